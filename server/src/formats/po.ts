/** The message catalogues of gettext. */
import type { GetTextTranslation } from 'gettext-parser';
import { readLines } from './io/lines';
import type { TextSource } from './io/textSource';
import { withoutAccelerators } from './pairs/accelerator';
import { closeness, isReversed } from './pairs/languages';
import { LeftOut, type BitextOptions, type Languages, type PairReader, type TextPair } from './pairs/pair';
import { InputError, type Notify } from './problem';

/** In characters. */
export const MAX_PO_ENTRY = 2_000_000;

export interface PoEntry {
  kind: 'header' | 'message' | 'obsolete';
  msgid: string;
  msgidPlural?: string;
  /** `msgstr`, or each `msgstr[n]`, with the first and last of its lines. All line numbers are 1-based. */
  forms: { text: string; line: number; lastLine: number }[];
  flags: string[];
  /** The line of `msgid`. */
  line: number;
  /** The line that has the flags or, if there are none, the line before which they belong. */
  flagLine: number;
}

const STRING = /^(?:(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)\s*)?"(.*)"$/s;
const C_ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', v: '\v' };

/** An entry as far as it has been read. */
interface Draft extends Omit<PoEntry, 'kind' | 'msgid' | 'msgidPlural'> {
  keyword?: string;
  text: string;
}

/** gettext-parser reads whole files and keeps no positions, so the lines are cut into entries here and it reads each. */
export async function* readPoEntries(
  batches: AsyncIterable<string[]> | Iterable<string[]>,
  file: string,
): AsyncGenerator<PoEntry[]> {
  const { po } = await import('gettext-parser');
  const fresh = (): Draft => ({ forms: [], flags: [], line: 0, flagLine: 0, text: '' });
  let draft = fresh();
  let entries: PoEntry[] = [];
  let number = 0;
  const refuse = (code: string, message: string, remedy: string, line = number): never => {
    throw new InputError({ code: `po/${code}`, file, line, message, remedy });
  };
  const finish = (): void => {
    const { forms, flags, line, flagLine, text } = draft;
    if (forms.length === 0)
      refuse('syntax', 'This entry has no msgstr.', 'Add the line msgstr "" to it.', line || number);
    const [parsed]: GetTextTranslation[] = Object.values(po.parse(text).translations['']);
    forms.forEach((form, i) => (form.text = parsed.msgstr[i]));
    const msgid = parsed.msgid.slice(1);
    entries.push({
      kind: msgid === '' ? 'header' : 'message',
      msgid,
      msgidPlural: parsed.msgid_plural,
      forms,
      flags,
      line,
      flagLine,
    });
    draft = fresh();
  };

  for await (const lines of batches) {
    for (const line of lines.map((each) => each.trim())) {
      number++;
      if (line === '') continue;
      if (draft.forms.length > 0 && /^(?:#|msgctxt|msgid\b)/.test(line)) finish();
      if (line.startsWith('#')) {
        if (line.startsWith('#,'))
          draft.flags = draft.flags
            .concat(
              line
                .slice(2, 1000)
                .trim()
                .split(/\s*,\s*/, 50),
            )
            .slice(0, 50);
        if (line.startsWith('#,')) draft.flagLine = number;
        else if (line.startsWith('#|')) draft.flagLine ||= number;
        else if (/^#~\s*msgid\b/.test(line)) {
          entries.push({ ...(draft = fresh()), kind: 'obsolete', msgid: '', line: number });
        }
        continue;
      }
      if (draft.text.length + line.length > MAX_PO_ENTRY) {
        const message = `This entry is longer than ${MAX_PO_ENTRY.toLocaleString('en-US')} characters.`;
        refuse('too-large', message, 'Split it into smaller messages.', draft.line || number);
      }
      const [, keyword, content] = STRING.exec(line) ?? [];
      if (content === undefined || /["\\]/.test(content.replace(/\\./gs, '')) || !follows(keyword, draft.keyword)) {
        const remedy = 'An entry is msgid "…" and then msgstr "…". Inside the quotes, write " as \\".';
        refuse('syntax', 'This line is not what a PO file has at this point.', remedy);
      }
      draft.keyword = keyword ?? draft.keyword;
      draft.flagLine ||= number;
      if (keyword === 'msgid') draft.line = number;
      if (keyword?.startsWith('msgstr')) draft.forms.push({ text: '', line: number, lastLine: number });
      else if (draft.forms.length > 0) draft.forms[draft.forms.length - 1].lastLine = number;
      // The parser keys plain objects by context and id, so it gets no context, and an id that cannot be `__proto__`.
      if (draft.keyword !== 'msgctxt')
        draft.text += `${keyword ?? ''} "${keyword === 'msgid' ? ':' : ''}${withRareEscapes(content)}"\n`;
    }
    yield entries;
    entries = [];
  }
  if (draft.keyword !== undefined) finish();
  yield entries;
}

/** Whether a keyword, or a string without one, may come after the keyword `previous`. */
function follows(keyword: string | undefined, previous: string | undefined): boolean {
  if (keyword === undefined) return previous !== undefined;
  if (keyword === 'msgctxt') return previous === undefined;
  if (keyword === 'msgid') return previous === undefined || previous === 'msgctxt';
  return keyword.startsWith('msgstr[') ? previous !== undefined && previous !== 'msgctxt' : previous === 'msgid';
}

/** Reads the escapes of control characters that the parser does not know. */
function withRareEscapes(content: string): string {
  return content.replace(/\\([0-3]?[0-7]{1,2}|x[\da-f]{1,2}|.)/gis, (escape, name: string) => {
    const code = /^x./.test(name) ? parseInt(name.slice(1), 16) : parseInt(name, 8);
    return C_ESCAPES[name] ?? (code < 0x20 ? String.fromCharCode(code) : escape);
  });
}

/** A field of the header, such as `Language`. */
export function headerField(header: PoEntry | undefined, name: string): string | undefined {
  return new RegExp(`^${name}:(.*)$`, 'im').exec(header?.forms[0].text ?? '')?.[1].trim() || undefined;
}

export function poLanguages(header: PoEntry | undefined): Languages {
  return { sourceLanguage: headerField(header, 'X-Source-Language'), targetLanguage: headerField(header, 'Language') };
}

/** The plural form for "one", and -1 in a language with a single form. Arabic and a few others put "zero" first. */
export function singularForm(header: PoEntry | undefined, forms: number): number {
  if (forms === 1) return -1;
  return /plural=[\s(]*n\s*==\s*0[\s)]*\?\s*0/.test(headerField(header, 'Plural-Forms') ?? '') ? 1 : 0;
}

/** Messages whose "translation" is the names of the translators. */
export const isCredits = ({ msgid }: PoEntry): boolean =>
  /^(?:translator[-_]credits|Your (?:names|emails))$/.test(msgid);

export async function* readPo(source: TextSource, options: BitextOptions, notify: Notify): PairReader {
  const leftOut = new LeftOut();
  let header: PoEntry | undefined;
  let reversed = options.swap ?? false;
  for await (const entries of readPoEntries(readLines(source, notify), source.name)) {
    const pairs: TextPair[] = [];
    for (const entry of entries) {
      const { kind, msgid, msgidPlural, forms, line } = entry;
      if (kind === 'header') {
        if (header) continue;
        header = entry;
        reversed = isReversed(poLanguages(header), options);
        requireLanguage(
          poLanguages(header).targetLanguage,
          reversed ? options.sourceLanguage : options.targetLanguage,
          source,
        );
      } else if (kind === 'obsolete') leftOut.add('obsolete', line);
      else if (forms.every(({ text }) => text.trim() === '')) leftOut.add('untranslated', line);
      else if (entry.flags.includes('fuzzy')) leftOut.add('fuzzy', line);
      else if (isCredits(entry)) leftOut.add('of credits', line);
      else {
        const singular = msgidPlural === undefined ? 0 : singularForm(header, forms.length);
        forms.forEach(({ text }, i) => {
          if (text.trim() === '') return;
          const [from, to] = withoutAccelerators(i === singular ? msgid : (msgidPlural ?? msgid), text);
          pairs.push(reversed ? { source: to, target: from, line } : { source: from, target: to, line });
        });
      }
    }
    const { sourceLanguage, targetLanguage } = poLanguages(header);
    yield reversed
      ? { pairs, sourceLanguage: targetLanguage, targetLanguage: sourceLanguage }
      : { pairs, sourceLanguage, targetLanguage };
  }
  leftOut.report(source.name, notify);
}

function requireLanguage(found: string | undefined, wanted: string | undefined, { name }: TextSource): void {
  if (!found || !wanted || closeness(found, wanted) > 0) return;
  throw new InputError({
    code: 'bitext/languages',
    file: name,
    message: `The header of this file says that its translations are in ${found}, not ${wanted}.`,
    remedy: 'Change --source-language and --target-language, or the Language line of the header.',
  });
}
