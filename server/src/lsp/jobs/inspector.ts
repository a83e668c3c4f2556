import { explain, sentencesOf } from '../../model/explain/explain';
import { memoryPath, remember } from '../../model/live/memoryFiles';
import { saveWeights } from '../../model/live/saveWeights';
import { suggest } from '../../model/live/suggest';
import { describeModel } from '../../model/translate/describeModel';
import type { EngineHost } from '../host/engineHost';
import { searchChanges } from './translate';

export function registerInspectorJobs(host: EngineHost): void {
  host.onJob('phrasebench/explain', ({ model, text, sentence = 0, weights, whyNot, options }, job) =>
    host.models.use(model, job, ({ session }) => {
      const sentences = sentencesOf(session, text);
      const request = { sentence: sentences[sentence] ?? sentences[0] ?? '', weights, whyNot };
      const explanation = explain(session, { ...request, search: searchChanges(options) });
      return { sentences, explanation, canSaveWeights: session.model.kind !== 'table' };
    }),
  );

  host.onJob('phrasebench/saveWeights', ({ model, weights }, job) => saveWeights(model, weights, job));

  host.onJob('phrasebench/editTable', ({ path, removed, added }, job) =>
    host.models.edit(path, { removed, added }, job),
  );

  host.onJob('phrasebench/remember', async ({ model, kind, source, target }, job) => {
    const place = await remember(await describeModel(model, {}, () => undefined), kind, { source, target }, job);
    // It is learned now, so that the next translation need not wait, and a mistake elsewhere in the file is told now.
    await host.models.use(model, job, () => undefined);
    return place;
  });

  host.onJob('phrasebench/memoryFiles', async ({ model }) => {
    const description = await describeModel(model, {}, () => undefined);
    return { correction: memoryPath(description, 'correction'), term: memoryPath(description, 'term') };
  });

  host.onJob('phrasebench/suggest', ({ model, source, typed, options }, job) =>
    host.models.use(model, job, async ({ session }) => {
      // Keystrokes that came during the last search have cancelled all requests but the latest; let those cancels in.
      await new Promise((resume) => setImmediate(resume));
      job.throwIfCancelled();
      return suggest(session, source, typed, { search: searchChanges(options) });
    }),
  );
}
