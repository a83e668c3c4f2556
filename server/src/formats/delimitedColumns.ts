/** Finds the two text columns of a table, and the title and header above them. */
import { findLanguage, languageOfHeading } from './pairs/languages';
import type { BitextOptions, Languages } from './pairs/pair';
import { InputError, type Notify } from './problem';

export interface Row {
  cells: string[];
  /** 1-based. */
  line: number;
}

export interface ColumnChoice {
  /** Source and target, from 0. */
  columns: [number, number];
  /** The line on which the pairs begin. */
  firstLine: number;
  /** The number of cells in a row. */
  width: number;
  languages: Languages;
}

const SOURCE_HEADING = /^(?:source|src|original|msgid|input|quelle|quelltext|ausgangstext)(?:$|[ _(-])/i;
const TARGET_HEADING =
  /^(?:target|tgt|trg|translat(?:ion|ed)|msgstr|output|reference|ziel|zieltext|übersetzung)(?:$|[ _(-])/i;
const OTHER_HEADING =
  /^(?:#|nr?\.?|no\.|index|key|context|location|comments?|notes?|description|credits?|attribution|licen[cs]e|author|status|score|date|url|file|(?:.*[ _-])?(?:id|lang|language))$/i;

/** Numbers, dates, keys such as `menu.file.open` or `btnOk`, addresses and credits. */
const NOT_TEXT =
  /^(?:\P{L}*|[!-~]*(?:\d|_|[a-z]\.[a-z]|[a-z][A-Z]|:\/\/)[!-~]*|(?:CC[- ]?(?:BY|0)|©|Copyright|Attribution).*)$/u;

export function chooseColumns(rows: Row[], options: BitextOptions, file: string, notify: Notify): ColumnChoice {
  const refuse = (message: string): never => {
    const remedy = 'Name the source and target with --columns, as in --columns 2,3.';
    throw new InputError({ code: 'bitext/columns', file, message, remedy });
  };
  const width = commonest(rows.map(({ cells }) => cells.length).filter((length) => length > 1));
  if (width === undefined) return refuse('No row of this file has two columns.');
  const top = rows.findIndex(({ cells }) => filled(cells).length > 1);
  const headerAt = findHeader(rows, Math.max(0, top), options);
  const header = headerAt < 0 ? [] : rows[headerAt].cells.map((cell) => cell.trim());
  // A first row such as `hello<TAB>` is a pair that lacks a side, but one with no delimiter at all is a title.
  const first = headerAt >= 0 ? headerAt + 1 : rows.findIndex(({ cells }) => cells.length > 1);
  const body = rows.slice(first);

  const all = Array.from({ length: Math.min(width, 1000) }, (_, i) => i);
  const codes = header.map((heading) => (OTHER_HEADING.test(heading) ? undefined : languageOfHeading(heading)));
  const describe = (i: number): string => (header[i] ? `${i + 1} (${header[i].slice(0, 40)})` : `${i + 1}`);
  let columns: number[];
  let isGuess = false;
  if (options.columns) {
    columns = options.columns.map((name) => {
      const i = /^\d+$/.test(name)
        ? Number(name) - 1
        : header.findIndex((each) => each.toLowerCase() === name.toLowerCase());
      return i >= 0 && i < width
        ? i
        : refuse(`There is no column ${name}; the columns are ${all.map(describe).join(', ')}.`);
    });
    if (columns[0] === columns[1]) refuse('The source and the target cannot be the same column.');
    if (options.swap) columns.reverse();
  } else {
    const named = all.filter((i) => codes[i] !== undefined);
    const unnamed = all.filter((i) => !OTHER_HEADING.test(header[i] ?? ''));
    const roles = [SOURCE_HEADING, TARGET_HEADING].map((role) => unnamed.find((i) => role.test(header[i] ?? '')) ?? -1);
    const texts = unnamed.filter((i) => holdsText(body, i));
    const candidates = named.length > 1 ? named : !roles.includes(-1) ? roles : width === 2 ? all : texts;
    if (candidates.length < 2) refuse('Fewer than two columns of this file seem to hold sentences.');

    const from = findLanguage(codes, options.sourceLanguage);
    const to = findLanguage(codes, options.targetLanguage, from);
    const missing = (from < 0 && options.sourceLanguage) || (to < 0 && options.targetLanguage);
    if (named.length > 1 && missing)
      refuse(`No column is headed ${missing}; there are ${named.map(describe).join(', ')}.`);
    const rest = candidates.filter((i) => i !== from && i !== to);
    columns = [from, to].map((i) => (i >= 0 ? i : rest.splice(0, 1)[0]));
    if (options.swap && from < 0 && to < 0) columns.reverse();
    isGuess = rest.length > 0 && (from < 0 || to < 0);
  }

  const passedOver = first > 0 ? ` The pairs begin on line ${body[0]?.line ?? rows[first - 1].line + 1}.` : '';
  notify({
    code: 'bitext/columns',
    severity: isGuess ? 'warning' : 'information',
    file,
    message: `Of ${width} columns, ${describe(columns[0])} was taken as the source and ${describe(columns[1])} as the target.${passedOver}`,
    remedy: isGuess ? 'Other columns hold text too; choose with --columns.' : undefined,
  });
  return {
    columns: [columns[0], columns[1]],
    firstLine: first > 0 ? rows[first - 1].line + 1 : 1,
    width,
    languages: { sourceLanguage: codes[columns[0]], targetLanguage: codes[columns[1]] },
  };
}

const filled = (cells: string[]): string[] => cells.map((cell) => cell.trim()).filter((cell) => cell !== '');

/** The position of the header among the rows, or -1. `top` is the first row with two cells; a title may have two too. */
function findHeader(rows: Row[], top: number, { header, columns }: BitextOptions): number {
  if (header === false) return -1;
  const isHeading = (cell: string): boolean =>
    cell.split(' ').length <= 3 &&
    ([SOURCE_HEADING, TARGET_HEADING, OTHER_HEADING].some((pattern) => pattern.test(cell)) ||
      languageOfHeading(cell) !== undefined);
  const looksLikeHeader = ({ cells }: Row): boolean => new Set(filled(cells.slice(0, 50)).filter(isHeading)).size > 1;
  if (looksLikeHeader(rows[top])) return top;
  const below = rows.slice(top + 1);
  // Lower down it takes more, since `German` and `Deutsch` may well be a pair.
  const namesSides = ({ cells }: Row): boolean =>
    new Set(cells.slice(0, 50).flatMap((cell) => languageOfHeading(cell) ?? [])).size > 1 ||
    [SOURCE_HEADING, TARGET_HEADING].every((role) => cells.some((cell) => role.test(cell) && isHeading(cell)));
  const underTitle = below.slice(0, 2).findIndex(namesSides);
  if (underTitle >= 0) return top + 1 + underTitle;
  const isWordOverNumbers = (cell: string, i: number): boolean =>
    /\p{L}/u.test(cell) && below.length > 1 && below.every(({ cells }) => /^[\d.,-]+$/.test(cells[i] ?? ''));
  const isNamed = columns?.some((name) => !/^\d+$/.test(name));
  return header || isNamed || rows[top].cells.some(isWordOverNumbers) ? top : -1;
}

export const isText = (cell: string): boolean => cell.length > 300 || !NOT_TEXT.test(cell.trim());

function holdsText(rows: Row[], column: number): boolean {
  const cells = filled(rows.map((row) => row.cells[column] ?? ''));
  const texts = cells.filter(isText);
  // A column of language codes or labels repeats itself.
  const isVaried = cells.length < 3 || new Set(cells).size > Math.min(20, Math.max(1, cells.length / 5));
  return texts.length > cells.length / 2 && isVaried;
}

function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0)?.[0];
}
