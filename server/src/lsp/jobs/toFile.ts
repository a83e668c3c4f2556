import { writeFileWhole, type Sink } from '../../formats/io/sink';
import type { Job } from '../../model/job';
import type { ToFile } from '../protocol';

/** Makes a job of a stage that writes to a sink. A failure or a cancel leaves any earlier file whole. */
export function toFile<Request, Result>(
  stage: (request: Request, sink: Sink, job: Job) => Promise<Result>,
): (request: Request & ToFile, job: Job) => Promise<Result> {
  return (request, job) => writeFileWhole(request.output, (sink) => stage(request, sink, job));
}
