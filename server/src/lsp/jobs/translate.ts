import { searchOptions, type SearchOptions } from '../../formats/decoderConfig';
import { describeModel } from '../../model/translate/describeModel';
import { translateFile } from '../../model/translate/translateFile';
import type { EngineHost } from '../host/engineHost';
import { toFile } from './toFile';

export function registerTranslateJobs(host: EngineHost): void {
  host.onJob('phrasebench/describeModel', async ({ model }, job) => {
    const { tokenized, sourceLanguage, targetLanguage } = (await describeModel(model, {}, job.notify)).text;
    return { tokenized, sourceLanguage, targetLanguage };
  });

  host.onJob('phrasebench/translate', ({ model, lines, options }, job) =>
    host.models.use(model, job, async (translator) => {
      const translations = await translator.translate(lines, job, { search: searchChanges(options) });
      return translations.map(({ text, unknown }) => ({ text, unknown }));
    }),
  );

  host.onJob(
    'phrasebench/translateFile',
    toFile(({ model, source, options }, sink, job) =>
      host.models.use(model, job, (translator) =>
        translateFile(translator, { source, search: searchChanges(options) }, sink, job),
      ),
    ),
  );
}

/** The options that were given, checked. The rest must stay unset, so that the model's own values hold. */
export function searchChanges(options: Record<string, unknown> = {}): Partial<SearchOptions> {
  return Object.fromEntries(Object.entries(searchOptions.parse(options)).filter(([name]) => name in options));
}
