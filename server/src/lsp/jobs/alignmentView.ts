import { Companions } from '../../language/core/companions';
import { DEFAULT_SETTINGS } from '../../language/core/settings';
import { findCorpus } from '../../language/files/alignedCorpus';
import { findAlignmentFiles, type FindRequest, type FoundFiles } from '../../model/alignmentView/findFiles';
import { PairReader } from '../../model/alignmentView/pairReader';
import { trainAligner } from '../../model/alignmentView/trainAligner';
import type { EngineHost } from '../host/engineHost';

export function registerAlignmentViewJobs(host: EngineHost): void {
  const reader = new PairReader();
  host.onJob('phrasebench/findAlignmentFiles', findFiles);
  host.onJob('phrasebench/alignedPair', (request, job) => reader.read(request, job));
  host.onJob('phrasebench/toggleLink', (request) => reader.toggle(request, request.pair, request.link));
  host.onJob('phrasebench/trainAligner', trainAligner);
}

export function findFiles(request: FindRequest): Promise<FoundFiles> {
  const companions = new Companions();
  return findAlignmentFiles(request, async (path, sample) => {
    const corpus = await findCorpus(sample, { path, settings: DEFAULT_SETTINGS, companions });
    return corpus && { source: corpus.source.path, target: corpus.target.path };
  });
}
