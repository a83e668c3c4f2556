import { writeFileSync } from 'node:fs';
import type { Random } from '../../server/src/engine/base/random';
import { readAllLines } from '../../server/src/formats/io/lines';
import { fileSource, inlineSource } from '../../server/src/formats/io/textSource';
import { InputError } from '../../server/src/formats/problem';
import type { Reader } from './readers';

const PIECES = [
  ...[
    '',
    ' ',
    '\t',
    '\n',
    '\r',
    '|||',
    ' ||| ',
    '-',
    '=',
    '#',
    '"',
    '\\',
    '[',
    ']',
    '({',
    '})',
    '<',
    '>',
    '&',
    ':',
    ',',
  ],
  ...['0', '-1', '7', '65536', '2147483648', '99999999999999999999', '1e999', '-inf', 'NaN', '0,5', '0-0', '1e-400'],
  ...['__proto__', 'constructor', '<s>', '</s>', '<unk>', '<eps>', '\\end\\', '--', 'null', '{}', '[]'],
  ...['\0', '\u00a0', '\u0301', '\u2028', '\ufeff', '😀', '\ud83d', 'İ'],
];

function mutated(text: string, random: Random) {
  const parts = text.split([/(?<=\n)/, /\b/, /(\s+)/][random.below(3)]);
  const [at, other] = [random.below(parts.length), parts[random.below(parts.length)]];
  const piece = PIECES[random.below(PIECES.length)];
  const changes = [[piece], [piece], [parts[at], piece], [other], [other, parts[at]], []];
  if (random.below(20) === 0) return text.slice(0, random.below(text.length + 1));
  parts.splice(at, 1, ...changes[random.below(changes.length)]);
  return parts.join('');
}

/** Reads one mutation of `sample`, now and then as damaged bytes in the file `scratch`. Throws if the reader is at fault. */
export async function fuzzOnce(reader: Reader, sample: string, random: Random, scratch: string) {
  let text = sample;
  for (let changes = 1 + random.below(4); changes > 0; changes--) text = mutated(text, random);
  let source = inlineSource(text);
  if (random.below(25) === 0) {
    const bytes = Buffer.from(text, (['utf8', 'latin1', 'utf16le'] as const)[random.below(3)]);
    bytes[random.below(bytes.length + 1)] = random.below(256);
    writeFileSync(scratch, bytes);
    source = fileSource(scratch);
  }
  try {
    const findings = (await reader.read(source))?.['findings'] ?? [];
    const lines = findings.length > 0 ? await readAllLines(source, () => undefined) : [];
    for (const { line, start, end, code } of findings) {
      const fits = start >= 0 && start <= end && end <= (lines[line] ?? '').length && line >= 0 && line <= lines.length;
      if (!fits) throw new Error(`${code} at ${line}:${start}-${end} is outside its line.`);
    }
  } catch (cause) {
    if (!(cause instanceof InputError)) throw new Error(`${reader.name} fails on ${JSON.stringify(text)}`, { cause });
  }
}
