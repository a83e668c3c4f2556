import { buildReport } from '../../model/report/buildReport';
import { exportReport } from '../../model/report/exportReport';
import { scoreFiles } from '../../model/score/scoreFiles';
import type { EngineHost } from '../host/engineHost';

export function registerScoreJobs(host: EngineHost): void {
  host.onJob('phrasebench/score', scoreFiles);

  host.onJob('phrasebench/report', ({ model, ...request }, job) =>
    model === undefined || request.source === undefined
      ? buildReport(request, job)
      : host.models.use(model, job, (translator) => buildReport(request, job, translator)),
  );

  host.onJob('phrasebench/exportReport', ({ report, format, output }) => exportReport(report, format, output));
}
