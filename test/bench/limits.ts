// How each parser's CPU time grows with its input: with the lines of a file, and with a long run of one thing in a line.
import { inlineSource } from '../../server/src/formats/io/textSource';
import { InputError } from '../../server/src/formats/problem';
import { READERS, type Reader } from '../support/readers';

/** Runs that make a careless regular expression or a scan from the start go quadratic. */
const RUNS = [
  ' ',
  'a',
  'a ',
  'A. ',
  '1',
  '1 ',
  '0-0 ',
  '.',
  'a.',
  'a-',
  '<',
  '<a ',
  '{',
  '{0} ',
  '(',
  '"',
  "a'",
  '%',
  '||| ',
  'a= ',
  '&',
  '[',
  '\\',
  '\u0301\u0316',
  '語',
  'a@',
  '\r',
];
/** Below this the clock says more than the code does. */
const LEAST_MILLISECONDS = 2;

async function cpuMilliseconds(reader: Reader, text: string) {
  const before = process.cpuUsage();
  await reader.read(inlineSource(text)).catch((error) => error instanceof InputError || Promise.reject(error));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function shapesOf({ sample }: Reader): [string, (size: number) => string][] {
  const middle = sample.indexOf('\n', sample.length / 3);
  const lineStart = sample.lastIndexOf('\n', middle - 1) + 1;
  const insert = (at: number, run: string) => (size: number) =>
    `${sample.slice(0, at)}${run.repeat(size / run.length)}x${sample.slice(at)}`;
  return [
    ['lines', (size) => sample.repeat((10 * size) / sample.length + 1)],
    ...RUNS.flatMap((run): ReturnType<typeof shapesOf> => [
      [`${JSON.stringify(run)} at a start`, insert(lineStart, run)],
      [`${JSON.stringify(run)} at an end`, insert(middle, run)],
    ]),
  ];
}

/** For each reader, the shapes whose cost grows most when `size` characters become ten times as many. */
export async function benchLimits(size = 2000, onReader = (_name: string, _worst: unknown) => undefined) {
  const figures = {};
  for (const reader of READERS) {
    const all = [];
    for (const [shape, make] of shapesOf(reader)) {
      const measure = async () => {
        const [large, small] = [
          await cpuMilliseconds(reader, make(10 * size)),
          await cpuMilliseconds(reader, make(size)),
        ];
        return {
          shape,
          milliseconds: Math.round(large),
          growth: Math.round(large / Math.max(small, LEAST_MILLISECONDS)),
        };
      };
      const first = await measure();
      // The compiler and the garbage collector spoil single readings.
      all.push(first.growth > 15 && first.milliseconds < 500 ? await measure() : first);
    }
    figures[reader.name] = all.sort((a, b) => b.growth - a.growth).filter(({ growth }, i) => i === 0 || growth > 25);
    onReader(reader.name, figures[reader.name]);
  }
  return figures;
}
