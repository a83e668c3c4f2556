import { closeness } from '../../formats/pairs/languages';
import { LeftOut } from '../../formats/pairs/pair';
import { declaredEncoding, translationFormatOf } from '../../formats/pairs/recognize';
import { counted, InputError } from '../../formats/problem';
import type { Job } from '../job';
import type { DecodeSettings } from '../translate/session';
import type { Translator } from '../translate/translator';
import type { Gap, TextEdit } from './gaps';
import { hasChoices, Message, textOf } from './message';
import { findPoGaps } from './poGaps';
import { findXliffGaps } from './xliffGaps';

export interface FillRequest extends DecodeSettings {
  /** What messages call the file. */
  name: string;
  text: string;
  /** The encoding that the result will be saved in. Unset, it is the one that the text declares. */
  encoding?: string;
}

export interface FillResult {
  edits: TextEdit[];
  filled: number;
  /** The untranslated entries that could not be filled. A warning gives the causes. */
  unfilled: number;
}

/** The edits that fill the untranslated entries of a PO or XLIFF file, and mark them for review. */
export async function fillEntries(translator: Translator, request: FillRequest, job: Job): Promise<FillResult> {
  const { name: file, text, search } = request;
  const head = text.slice(0, 1 << 18).replace(/^\ufeff/, '');
  const format = translationFormatOf(head);
  if (format !== 'po' && format !== 'xliff') {
    const remedy = 'Plain text is translated by `phrasebench translate`, or by Translate File in the editor.';
    throw new InputError({ code: 'fill/unknown-format', file, message: 'This is not a PO or XLIFF file.', remedy });
  }
  const encoding = request.encoding ?? (await declaredEncoding(head)) ?? 'utf-8';
  const iconv = (await import('iconv-lite')).default;
  const canWrite = (piece: string): boolean =>
    /^utf/i.test(encoding) || iconv.decode(iconv.encode(piece, encoding), encoding) === piece;
  const all = await (format === 'po' ? findPoGaps(text, file) : findXliffGaps(text, file, job.notify, canWrite));

  const model = translator.model.text;
  const leftOut = new LeftOut();
  const gaps = inLanguage(all, model.targetLanguage, file, leftOut).filter(({ messages, line }) => {
    const isIcu = messages.some((parts) => hasChoices(textOf(parts)));
    if (isIcu) leftOut.add('with ICU choices', line);
    return !isIcu;
  });
  if (model.tokenized && gaps.length > 0) {
    const message = 'The model is for tokenised text, so it will not know words with capitals or punctuation.';
    job.notify({ code: 'fill/tokenized-model', severity: 'warning', message, remedy: 'Train one on raw text.' });
  }
  const messages = gaps.map((gap) => gap.messages.map((parts) => new Message(parts, gap.isPrintf, model.tokenized)));
  const lines = [...new Set(messages.flat().flatMap((message) => message.lines))];
  const translated = await translator.translate(lines, job, { search });
  const translations = new Map(lines.map((line, i) => [line, translated[i].text]));

  const edits: TextEdit[] = [];
  gaps.forEach((gap, i) => {
    const forms = messages[i].map((message) =>
      message.assemble(message.lines.map((line) => translations.get(line) ?? '')),
    );
    if (!forms.every((parts) => parts !== undefined))
      return leftOut.add('whose translation lost a placeholder or was empty', gap.line);
    const changes = gap.fill(forms);
    if (changes.every((change) => canWrite(change.text))) edits.push(...changes);
    else
      leftOut.add(
        `whose translation cannot be written in ${encoding}, which needs the file converted to UTF-8`,
        gap.line,
      );
  });
  if (leftOut.count > 0) {
    const message = `Left ${counted(leftOut.count, 'entry', 'entries')} empty: ${leftOut}.`;
    job.notify({ code: 'fill/left-empty', severity: 'warning', file, message });
  }
  return { edits, filled: all.length - leftOut.count, unfilled: leftOut.count };
}

/** The gaps that want the model's language. If there is none such, it is the wrong model. */
function inLanguage(gaps: Gap[], language: string | undefined, file: string, leftOut: LeftOut): Gap[] {
  const wanted = [...new Set(gaps.map(({ targetLanguage }) => targetLanguage))];
  const foreign = new Set(wanted.filter((code) => code && language && closeness(code, language) === 0));
  if (foreign.size > 0 && foreign.size === wanted.length) {
    throw new InputError({
      code: 'fill/wrong-language',
      file,
      message: `This file is to be translated into ${wanted.join(', ')}, but the model translates into ${language}.`,
      remedy: 'Choose another model, or correct the language in the file or in model.json.',
    });
  }
  for (const { targetLanguage, line } of gaps)
    if (foreign.has(targetLanguage)) leftOut.add('for another language', line);
  return gaps.filter(({ targetLanguage }) => !foreign.has(targetLanguage));
}
