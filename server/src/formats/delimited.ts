/** Parallel text in the columns of a TSV or CSV file. */
import type { Options } from 'csv-parse';
import { chooseColumns, isText, type Row } from './delimitedColumns';
import { readLines } from './io/lines';
import type { TextSource } from './io/textSource';
import type { BitextOptions, PairReader, TextPair } from './pairs/pair';
import { readHead } from './pairs/recognize';
import { counted, InputError, LineTally, type Notify } from './problem';

/** In characters. Only a quote that is never closed makes a row so long. */
export const MAX_ROW_LENGTH = 2_000_000;
const SAMPLE_ROWS = 500;

interface Dialect {
  delimiter: string;
  quote: '"' | false;
}

export async function* readDelimited(source: TextSource, options: BitextOptions, notify: Notify): PairReader {
  const dialect = await dialectOf(source, options);
  const sample: Row[] = [];
  for await (const rows of readRows(source, dialect, () => undefined)) {
    sample.push(...rows.slice(0, SAMPLE_ROWS - sample.length));
    if (sample.length === SAMPLE_ROWS) break;
  }
  const { columns, firstLine, width, languages } = chooseColumns(sample, options, source.name, notify);
  const ragged = new LineTally();
  // Sentences seldom hold tabs, so in TSV a further cell may well be a credit or a note.
  const isStray = (cell: string): boolean =>
    dialect.delimiter === '\t' ? !options.columns && isText(cell) : cell.trim() !== '';
  for await (const rows of readRows(source, dialect, notify)) {
    const pairs: TextPair[] = [];
    for (const { cells, line } of rows) {
      if (line < firstLine) continue;
      // Its text has been cut at a delimiter, and there is no telling where.
      if (cells.slice(width).some(isStray)) ragged.add(line);
      else pairs.push({ source: cells[columns[0]] ?? '', target: cells[columns[1]] ?? '', line });
    }
    yield { pairs, ...languages };
  }
  if (ragged.count > 0) {
    notify({
      code: 'bitext/extra-cells',
      severity: 'warning',
      file: source.name,
      line: ragged.lines[0],
      message: `Left out ${counted(ragged.count, 'row')} with more than ${width} cells (${ragged}).`,
      remedy:
        dialect.delimiter === '\t'
          ? 'Remove the tabs inside sentences or, if these cells are notes, give --columns.'
          : `Put double quotes around each text that holds "${dialect.delimiter}".`,
    });
  }
}

/** The delimiter that gives the most rows of one width. */
async function dialectOf(source: TextSource, { format, columns }: BitextOptions): Promise<Dialect> {
  const head = (await readHead(source)).replace(/\r\n?/g, '\n');
  const { parse } = await import('csv-parse/sync');
  const rowsOf = (options: Options): string[][] =>
    parse(head, {
      relax_column_count: true,
      skip_empty_lines: true,
      skip_records_with_error: true,
      to: SAMPLE_ROWS,
      ...options,
    });
  const isNamedSo = /\.[ct]sv(?:\.gz)?$/i.test(source.name);
  const scored = (format === 'tsv' ? ['\t'] : ['\t', ';', ',', '|']).map((delimiter) => {
    const rows = rowsOf({ delimiter, relax_quotes: true }).filter((row) => row.join('').trim() !== '');
    const rowsByWidth = new Map<number, number>();
    for (const row of rows) {
      const isPair = (isNamedSo ? row : row.filter((cell) => cell.trim() !== '')).length > 1;
      if (isPair) rowsByWidth.set(row.length, (rowsByWidth.get(row.length) ?? 0) + 1);
    }
    const even = Math.max(0, ...rowsByWidth.values());
    // In prose a space follows a comma; in a table it seldom does.
    const tight = rows.filter((row) => row.slice(1).some((cell) => !cell.startsWith(' '))).length;
    const isTable =
      delimiter === '\t' || isNamedSo || columns !== undefined || tight >= even / 2 || even === rows.length;
    return { delimiter, share: isTable && even > 0 ? even / rows.length : 0 };
  });
  const { delimiter, share } = scored.reduce((best, next) => (next.share > best.share ? next : best));
  if (format !== 'tsv' && share < 0.5) {
    throw new InputError({
      code: 'bitext/unknown-format',
      file: source.name,
      message:
        head.trim() === '' ? 'This file is empty.' : 'This file does not seem to hold both a source and a target.',
      remedy: 'Give two parallel files, or one of `source ||| target` lines, TSV, CSV, TMX, XLIFF or PO.',
    });
  }
  return { delimiter, quote: delimiter !== '\t' || hasQuotedCells(head) ? '"' : false };
}

/** Spreadsheets quote the cells of a TSV file, and corpora do not: there a quote belongs to the sentence. */
function hasQuotedCells(head: string): boolean {
  const whole = head.slice(0, head.lastIndexOf('\n') + 1) || head;
  const quoted = /(?<=^|\t)"(?:[^"]|""){0,5000}"(?=\t|$)/gm;
  const cells = whole.match(quoted) ?? [];
  const rest = whole.replace(quoted, '');
  if (cells.length === 0 || /(?:^|\t)"/m.test(rest)) return false;
  return (
    !/[^\t\n]/.test(rest.replace(/[\d.]/g, '')) ||
    (!rest.includes('"') && cells.some((cell) => /""|[,;\t\n]/.test(cell)))
  );
}

/** The rows that are not blank. */
async function* readRows(source: TextSource, { delimiter, quote }: Dialect, notify: Notify): AsyncGenerator<Row[]> {
  let line = 1;
  const rows: Row[] = [];
  const add = (cells: string[]): null => {
    const isHint = line === 1 && cells[0].startsWith('sep=');
    if (!isHint && cells.some((cell) => cell.trim() !== '')) rows.push({ cells, line });
    line += quote ? cells.join('').split('\n').length : 1;
    return null;
  };
  const take = (): Row[] => rows.splice(0);
  if (!quote) {
    for await (const lines of readLines(source, notify)) {
      for (const text of lines) add(text.split(delimiter));
      yield take();
    }
    return;
  }

  const { parse } = await import('csv-parse');
  const settings = { relax_quotes: true, relax_column_count: true, max_record_size: MAX_ROW_LENGTH };
  const parser = parse({ delimiter, record_delimiter: '\n', on_record: add, ...settings });
  const failed = new Promise<Error>((resolve) => parser.on('error', resolve));
  const send = async (write: (done: (error?: Error | null) => void) => void): Promise<void> => {
    if (!(await Promise.race([failed, new Promise(write)]))) return;
    throw new InputError({
      code: 'bitext/open-quote',
      file: source.name,
      line,
      message: `This row has a quote that is never closed, or is longer than ${MAX_ROW_LENGTH.toLocaleString('en-US')} characters.`,
      remedy: 'Close the quote. Inside quotes, write a double quote twice.',
    });
  };
  for await (const lines of readLines(source, notify)) {
    await send((done) => parser.write(`${lines.join('\n')}\n`, done));
    yield take();
  }
  await send((done) => parser.end(done));
  yield take();
}
