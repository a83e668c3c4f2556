import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import type { Job } from '../job';
import type { DecodeSettings } from '../translate/session';
import type { Translator } from '../translate/translator';
import { readExactText } from './exactText';
import { fillEntries, type FillResult } from './fillEntries';
import { applyEdits } from './gaps';

/** Writes a PO or XLIFF file with its untranslated entries filled, and all its other bytes as they were. */
export async function fillFile(
  translator: Translator,
  source: TextSource,
  settings: DecodeSettings,
  sink: Sink,
  job: Job,
): Promise<FillResult> {
  const { text, encoding, encode } = await readExactText(source, job.notify);
  const result = await fillEntries(translator, { ...settings, name: source.name, text, encoding }, job);
  await sink.write(encode(applyEdits(text, result.edits)));
  return result;
}
