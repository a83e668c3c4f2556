/** One message of a catalogue on its way through a model, with everything that is not language held out of reach. */
import { scanTokens } from '../../engine/text/scanner';
import { putAccelerator, takeAccelerator, type Accelerator } from '../../formats/pairs/accelerator';

/** Something that must come through unchanged. */
export interface Code {
  text: string;
  /** A `boundary` stays where it is, and the text on each side of it is translated apart. */
  role: 'variable' | 'opening' | 'closing' | 'lone' | 'boundary';
  /** It is the file's own markup, and is not escaped when it is written. */
  isMarkup?: boolean;
}

export type Part = string | Code;

const PRINTF = String.raw`%(?:\d{1,2}\$|\([^()]{1,80}\))?[-+#0'I]{0,5}(?:\*(?:\d\$)?|\d{0,3})(?:\.(?:\*(?:\d\$)?|\d{0,3}))?(?:hh?|ll?|[Lqjzt])?(?:[A-Za-z@%]|<PRI\w{1,12}>)`;
/** Where a file says that a message is a printf format, every per cent sign begins a directive. */
const DIRECTIVE = new RegExp(PRINTF.replace("[-+#0'I]", "[-+#0'I ]"), 'g');
const LIKELY_DIRECTIVE = new RegExp(String.raw`%\w{3,40}%(?![a-z(])|%L?\d{1,2}(?![\d$.a-z])|(?<!\d)${PRINTF}`, 'g');
const ENTITY = /&[\w.#-]{1,80};/g;
/** Filled by position, so their order is their meaning. */
const POSITIONAL = /^(?:%(?!\d+\$|\(|\{|L?\d+$|\w+%$|%$)|\{(?:[:!].*)?\}$)/;
/** Line ends, columns, and the bar between Symfony's plural forms. */
const LAYOUT = /(\s*[\n\r\t|]\s*|\s{2,})/;
const MASK = /(\{\d+\}|<\/?x\d+\/?>)/;

/** ICU's choices hold keywords and text side by side, and are no work for a phrase table. */
export const hasChoices = (text: string): boolean =>
  /\{\s*\w+\s*,\s*(?:plural|select|selectordinal|choice)\s*,/.test(text);

export class Message {
  /** The lines that the model is to translate. */
  readonly lines: string[] = [];
  /** Text that stays, and in the place of each line the codes that it has, by their masks. */
  private readonly layout: (Part | Map<string, Code>)[] = [];
  private readonly accelerator?: Accelerator;

  /** `spaced` sets the masks off with spaces, for a model of tokenised text. */
  constructor(
    parts: readonly Part[],
    private readonly isPrintf: boolean,
    private readonly spaced: boolean,
  ) {
    const [only] = parts;
    if (parts.length === 1 && typeof only === 'string') {
      const { text, accelerator } = takeAccelerator(only);
      [parts, this.accelerator] = [[text], accelerator];
    }
    let run: Part[] = [];
    const endRun = (boundary: Part): void => {
      this.addRun(run);
      this.layout.push(boundary);
      run = [];
    };
    for (const part of parts.flatMap((each) => (typeof each === 'string' ? findCodes(each, isPrintf) : each))) {
      if (typeof part === 'string') part.split(LAYOUT).forEach((piece, i) => (i % 2 ? endRun(piece) : run.push(piece)));
      else if (part.role === 'boundary') endRun(part);
      else run.push(part);
    }
    endRun('');
  }

  /** The message with the translations of `lines` in it, or undefined if one of them has lost or gained a code. */
  assemble(translations: readonly string[]): Part[] | undefined {
    const parts: Part[] = [];
    let next = 0;
    for (const item of this.layout) {
      const filled = item instanceof Map ? this.unmask(translations[next++].trim(), item) : [item];
      if (!filled) return undefined;
      for (const part of filled) parts.push(part);
    }
    return this.accelerator ? withAccelerator(parts, this.accelerator) : parts;
  }

  private addRun(given: Part[]): void {
    const run = given.filter((part) => part !== '');
    if (!run.some((part) => typeof part === 'string' && /\p{L}/u.test(part))) {
      for (const part of run) this.layout.push(part);
      return;
    }
    const codes = new Map<string, Code>();
    const open: number[] = [];
    const masks = run.map((part, i) => {
      if (typeof part === 'string') return part;
      if (part.role === 'opening') open.push(i);
      const number = part.role === 'closing' ? (open.pop() ?? i) : i;
      const mask = { opening: `<x${i}>`, closing: `</x${number}>`, lone: `<x${i}/>` }[part.role as string] ?? `{${i}}`;
      codes.set(mask, part);
      return this.spaced ? ` ${mask} ` : mask;
    });
    // Old messages quote with a grave accent and an apostrophe, which a model would not see as a pair.
    const line = masks.join('').replace(/`([^`']{1,80})'/g, "'$1'");
    const [before, after] = [run[0], run[run.length - 1]].map((part) => (typeof part === 'string' ? part : ''));
    this.layout.push(
      before.slice(0, before.length - before.trimStart().length),
      codes,
      after.slice(after.trimEnd().length),
    );
    this.lines.push(line.trim().normalize('NFC'));
  }

  private unmask(translation: string, codes: Map<string, Code>): Part[] | undefined {
    const pieces = translation.split(MASK);
    const masks = pieces.filter((_, i) => i % 2);
    if (translation === '' || masks.toSorted().join() !== [...codes.keys()].sort().join()) return undefined;
    const inSource = [...codes.values()];
    const isTag = ({ role }: Code): boolean => role === 'opening' || role === 'closing';
    const isPositional = ({ role, text }: Code): boolean => role === 'variable' && POSITIONAL.test(text);
    const ordered = [isPositional, ...(isNested(masks) ? [] : [isTag])].map((test) => ({
      test,
      queue: inSource.filter(test).reverse(),
    }));
    return pieces.map((piece, i) => {
      const code = i % 2 ? codes.get(piece) : undefined;
      if (!code) return this.isPrintf ? piece.replaceAll('%', '%%') : piece;
      return ordered.find(({ test }) => test(code))?.queue.pop() ?? code;
    });
  }
}

function isNested(masks: string[]): boolean {
  const open: string[] = [];
  const tags = masks.filter((mask) => /^<.*\d>$/.test(mask));
  return (
    tags.every((tag) => (tag[1] === '/' ? open.pop() === tag.replace('/', '') : open.push(tag) > 0)) &&
    open.length === 0
  );
}

/** Cuts text at its placeholders: those of the text layer, entities, and the rarer directives of printf and strftime. */
function findCodes(text: string, isPrintf: boolean): Part[] {
  const found = [...text.matchAll(isPrintf ? DIRECTIVE : LIKELY_DIRECTIVE), ...text.matchAll(ENTITY)].map(
    ({ 0: code, index }) => ({
      start: index,
      end: index + code.length,
    }),
  );
  const spans = [...found, ...scanTokens(text).filter(({ kind }) => kind === 'placeholder')];
  const parts: Part[] = [];
  let at = 0;
  for (const { start, end } of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < at) continue;
    const code = text.slice(start, end);
    const tagRole = /\/>$|^<(?:br|hr|img)\b/i.test(code) ? 'lone' : code[1] === '/' ? 'closing' : 'opening';
    parts.push(text.slice(at, start), { text: code, role: code[0] === '<' ? tagRole : 'variable' });
    at = end;
  }
  return [...parts, text.slice(at)];
}

/** Only a message without markup has an accelerator, so it can become one string. */
function withAccelerator(parts: Part[], accelerator: Accelerator): Part[] {
  const words = parts.map((part) => (typeof part === 'string' ? part : '\0'.repeat(part.text.length))).join('');
  return [putAccelerator(textOf(parts), accelerator, (at) => words[at] !== '\0')];
}

export function textOf(parts: readonly Part[]): string {
  return parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');
}
