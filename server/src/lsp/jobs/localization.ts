import { checkCorpus } from '../../model/bitext/checkCorpus';
import { readingsOf } from '../../model/bitext/readings';
import { fillEntries } from '../../model/localize/fillEntries';
import { translateTexts } from '../../model/localize/translateText';
import type { EngineHost } from '../host/engineHost';
import { searchChanges } from './translate';

export function registerLocalizationJobs(host: EngineHost): void {
  host.onJob('phrasebench/bitextReadings', ({ file }) => readingsOf(file));
  host.onJob('phrasebench/checkCorpus', checkCorpus);

  host.onJob('phrasebench/fill', ({ model, name, text, options }, job) =>
    host.models.use(model, job, (translator) =>
      fillEntries(translator, { name, text, search: searchChanges(options) }, job),
    ),
  );

  host.onJob('phrasebench/translateText', ({ model, texts, options }, job) =>
    host.models.use(model, job, (translator) =>
      translateTexts(translator, texts, { search: searchChanges(options) }, job),
    ),
  );
}
