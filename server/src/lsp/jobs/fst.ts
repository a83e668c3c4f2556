import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { detectFstLayout } from '../../formats/fst';
import type { FstSource } from '../../formats/fst/readFst';
import { firstLines } from '../../formats/io/firstLines';
import { fileSource } from '../../formats/io/textSource';
import { DETECTION_LINES, detectFormat } from '../../language/core/detect';
import { symbolFileName } from '../../language/fst/symbolFiles';
import { fstFromLanguageModel, fstFromPhrases, fstFromText, saveFst, type FstOutput } from '../../model/fst/buildFst';
import { runCourse } from '../../model/fst/course';
import { decodeFile, loadFstModel } from '../../model/fst/decode';
import { writeLattice } from '../../model/fst/lattice';
import { loadFst, loadFstFile } from '../../model/fst/loadFst';
import { composeFsts, machineOfPaths } from '../../model/fst/operations';
import { FstView } from '../../model/fst/view/fstView';
import type { Job } from '../../model/job';
import type { EngineHost } from '../host/engineHost';
import type { ToFstFile } from '../protocol';
import { toFile } from './toFile';
import { searchChanges } from './translate';

/** Makes a job of a stage that writes a machine. */
function toFstFile<Request, Result>(
  stage: (request: Request, output: FstOutput, job: Job) => Promise<Result>,
): (request: Request & ToFstFile, job: Job) => Promise<Result> {
  return toFile((request: Request & ToFstFile, fst, job) =>
    stage(request, { fst, inputSymbols: request.inputSymbols, outputSymbols: request.outputSymbols }, job),
  );
}

export function registerFstJobs(host: EngineHost): void {
  host.onJob('phrasebench/fst/material', async ({ source }) => {
    const format = detectFormat(await firstLines(source, DETECTION_LINES), { name: basename(source.name) });
    return format === 'fst' ? null : format === 'arpa' ? 'arpa' : format === 'phrase-table' ? 'phrases' : 'text';
  });
  host.onJob(
    'phrasebench/fst/build',
    toFstFile(({ source, material }, output, job) =>
      material === 'phrases'
        ? fstFromPhrases({ source }, output, job)
        : (material === 'arpa' ? fstFromLanguageModel : fstFromText)(source, output, job),
    ),
  );
  host.onJob(
    'phrasebench/fst/decode',
    toFile(async (request, sink, job) =>
      decodeFile(await loadFstModel(request.phrases, request.languageModel, job), request, sink, job),
    ),
  );
  host.onJob(
    'phrasebench/fst/compose',
    toFstFile(async ({ first, second }, output, job) =>
      composeFsts(await loadFst(first, job), await loadFst(second, job), output, job),
    ),
  );
  host.onJob(
    'phrasebench/fst/lattice',
    toFstFile(({ model, line, options }, output, job) =>
      host.models.use(model, job, (translator) =>
        writeLattice(translator, line, { search: searchChanges(options) }, output, job),
      ),
    ),
  );
  host.onJob('phrasebench/fst/course', runCourse);
  registerViewJobs(host);
}

function registerViewJobs(host: EngineHost): void {
  const views = new Map<string, FstView>();
  host.onJob('phrasebench/fst/openView', async ({ view, source, kind, line }, job) => {
    const file = await loadFstFile(await withSymbols({ source, kind, skipBadLines: true }), job);
    job.throwIfCancelled();
    const opened = new FstView(file, source.name, line);
    views.set(view, opened);
    return { description: opened.description, scene: opened.scene({ centre: { line } }) };
  });
  host.onJob('phrasebench/fst/queryView', async ({ view, query }, job) => views.get(view)?.answer(query, job) ?? null);
  host.onJob('phrasebench/fst/savePaths', async (request, job) => {
    const view = views.get(request.view);
    if (!view) return null;
    const machine = machineOfPaths((await view.paths(request.paths, job)).paths);
    return toFstFile((_, output) => saveFst(machine, output, job, view.loaded.layout.integerLabels))(request, job);
  });
  host.onJob('phrasebench/fst/closeView', async ({ view }) => void views.delete(view));
}

/** Labels that are integers get their names from the symbol tables beside the file, as they do in hovers. */
async function withSymbols(request: FstSource): Promise<FstSource> {
  const { source, kind } = request;
  if (source.path === undefined) return request;
  const [folder, name] = [dirname(source.path), basename(source.path)];
  const siblings = await readdir(folder).catch(() => []);
  const [inputSymbols, outputSymbols] = (['input', 'output'] as const).map((tape) => {
    const table = symbolFileName(name, tape, siblings);
    return table === undefined ? undefined : fileSource(join(folder, table));
  });
  if (!inputSymbols && !outputSymbols) return request;
  const { integerLabels } = detectFstLayout(await firstLines(source, DETECTION_LINES), kind);
  return integerLabels ? { ...request, inputSymbols, outputSymbols } : request;
}
