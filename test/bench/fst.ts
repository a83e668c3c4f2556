// `fst decode` beside a pipeline of OpenFst's tools for each sentence. It needs `npm run build` and libfst-tools.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

const linesOf = (text: string) => text.replace(/\n$/, '').split('\n');

/** Runs a shell script. `cpuSeconds` is the user and system time of all its processes. */
async function timed(script: string, cwd: string, args: string[]) {
  const start = performance.now();
  const { stdout } = await promisify(execFile)('bash', ['-ec', `${script}\ntimes`, 'bash', ...args], { cwd });
  const seconds = (performance.now() - start) / 1000;
  const times = [...stdout.matchAll(/(\d+)m(\d+)[.,](\d+)s/g)];
  return { seconds, cpuSeconds: times.reduce((sum, [, m, s, part]) => sum + 60 * +m + Number(`${s}.${part}`), 0) };
}

// Both sides start from the text machines. OpenFst compiles and sorts them once, and then reads the binary forms.
const OPENFST = `
fstcompile --isymbols="$1/phrase-fst.isym" --osymbols="$1/ngram-fst.isym" "$1/phrase-fst.txt" | fstarcsort > phrases.fst
fstcompile --isymbols="$1/ngram-fst.isym" --osymbols="$1/ngram-fst.isym" "$1/ngram-fst.txt" | fstarcsort > lm.fst
for ((i = 0; i < $2; i++)); do
  fstcompile --acceptor $i.in | fstcompose - phrases.fst | fstcompose - lm.fst | fstshortestpath |
    fstprint --osymbols="$1/ngram-fst.isym" > $i.out
done`;
const PHRASEBENCH = `"$2" "$3" fst decode "$1/input.de" --phrases "$1/phrase-fst.txt" --lm "$1/ngram-fst.txt" --scores \\
  --threads "$4" > phrasebench.out 2> phrasebench.log`;

/** `folder` has the course's two machines, their symbols and `input.de`. Phrasebench's figures are the median run's. */
export async function benchmarkFstDecoding({
  folder = resolve(process.env.PHRASEBENCH_DATA ?? '', 'expected/course-fst'),
  threads = availableParallelism(),
  runs = 5,
} = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'phrasebench-bench-'));
  try {
    const read = (path: string) => linesOf(readFileSync(path, 'utf8'));
    const ids = new Map(read(join(folder, 'phrase-fst.isym')).map((line) => line.split(/[ \t]/) as [string, string]));
    const sentences = read(join(folder, 'input.de'));
    sentences.forEach((sentence, i) => {
      const labels = [...sentence.split(' '), '</s>'].map((word) => ids.get(word) ?? ids.get('<unk>'));
      const arcs = labels.map((label, at) => `${at} ${at + 1} ${label}\n`);
      writeFileSync(join(scratch, `${i}.in`), `${arcs.join('')}${labels.length}\n`);
    });

    const openFst = await timed(OPENFST, scratch, [folder, String(sentences.length)]);
    const ours = [];
    const args = [folder, process.execPath, resolve('dist/cli.js'), String(threads)];
    for (let run = 0; run < runs; run++) ours.push(await timed(PHRASEBENCH, scratch, args));
    const phrasebench = ours.sort((a, b) => a.seconds - b.seconds)[runs >> 1];

    const costs = read(join(scratch, 'phrasebench.out')).map((line) => parseFloat(line));
    sentences.forEach((_, i) => {
      const rows = read(join(scratch, `${i}.out`)).map((line) => line.split('\t'));
      const cost = rows.reduce((sum, row) => sum + Number(row[row.length > 2 ? 4 : 1] ?? 0), 0);
      if (rows.length > 1 && !(Math.abs(cost - costs[i]) < 0.01)) throw new Error(`The two differ on line ${i + 1}.`);
    });
    const [speedup, cpuSpeedup] = [openFst.seconds / phrasebench.seconds, openFst.cpuSeconds / phrasebench.cpuSeconds];
    return { sentences: sentences.length, threads, openFst, phrasebench, speedup, cpuSpeedup };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
