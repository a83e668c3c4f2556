// The BLEU tables of docs/quality.md. The figures do not depend on the machine.
import { scratchFolder } from '../support';
import { printHeader, printRow, shell } from './measure';

const SETS = {
  multi30k: { source: 'de', train: '--tokenized', score: '--tokenize none' },
  ted: { source: 'de', train: '--tokenized', score: '--tokenize none' },
  'tatoeba-zh': { source: 'zh', train: '', score: '--lowercase' },
};

/** Runs the commands on one corpus. They share a model folder, so a stage whose settings stay the same runs once. */
function experiments(name: keyof typeof SETS) {
  const { source, train, score } = SETS[name];
  const cwd = scratchFolder();
  const file = (part: string, language = 'en') => `"$DATA/${name}/${part}.${language}"`;
  const dev = `--dev-source ${file('dev', source)} --dev-reference ${file('dev')}`;
  const json = async (script: string) => JSON.parse((await shell(`${script} --json`, cwd)).stdout);
  return {
    cwd,
    /** Gives dev BLEU. With `pairs`, it trains on only the first so many. */
    async train(flags: string, pairs = 1e9) {
      await shell(
        `head -n ${pairs} ${file('train', source)} > train.${source}; head -n ${pairs} ${file('train')} > train.en`,
        cwd,
      );
      return (await json(`phrasebench train train.${source} train.en --model model ${train} ${dev} ${flags}`))
        .evaluation.bleu.score;
    },
    tune: (flags: string) =>
      json(
        `cp model/model.json saved; trap 'cp saved model/model.json' EXIT; phrasebench tune --model model ${dev} ${flags}`,
      ),
    bleu: async (part: string, flags = '') =>
      (
        await json(
          `phrasebench translate ${file(part, source)} --model model ${flags} | phrasebench score - ${file(part)} ${score}`,
        )
      ).bleu,
  };
}

/** Prints a row for each setting and a column for each corpus. */
async function table(
  title: string,
  names: (keyof typeof SETS)[],
  settings: string[],
  measure: (set, flags: string) => Promise<number | string>,
) {
  const sets = names.map(experiments);
  printHeader(title, ...names);
  for (const flags of settings) {
    const cells = [];
    for (const set of sets) cells.push(await measure(set, flags));
    printRow(flags ? `\`${flags}\`` : 'Default', ...cells);
  }
}

export async function measureDefaultSystem() {
  printHeader('Corpus', 'Dev', 'Test', 'Training, s', 'Of which tuning, s');
  for (const name of Object.keys(SETS)) {
    const set = experiments(name);
    const timed = async (flags: string) => {
      const start = performance.now();
      return { dev: await set.train(flags), seconds: (performance.now() - start) / 1000 };
    };
    // The second run finds every stage done but the weights.
    const tables = await timed('--no-tune --extra-features hierarchical-reordering pair-shape word-classes operations');
    const tuning = await timed('');
    printRow(name, tuning.dev, await set.bleu('test'), tables.seconds + tuning.seconds, tuning.seconds);
  }
}

export function measureStages() {
  const settings = [
    '',
    ...[3, 4].map((length) => `--max-length ${length}`),
    ...['none', 'kneser-ney', 'none --phrase-em 3'].map((method) => `--smoothing ${method}`),
    '--significance a+e',
    '--min-count 2',
    '--no-table',
    '--symmetrize grow-diag-final-and',
    '--null-word none',
    '--method diagonal --symmetrize grow-diag-final-and',
    ...['both', 'source', 'target', 'none'].map((side) => `--method model1 --null-word ${side}`),
  ];
  return table('Untuned dev BLEU', ['multi30k'], settings, (set, flags) => set.train(`--no-tune ${flags}`));
}

/** A narrow search and short lists, so that the many runs below take minutes and not an hour. */
const QUICK = { search: '--stack-size 15', tune: '--rounds 5 --n-best 40', train: '--tune-rounds 4 --tune-n-best 40' };

export function measureTuners() {
  const methods = ['expected-bleu', 'mira', 'mert', 'pro', 'perceptron'].map((method) => `--method ${method}`);
  return table('Dev BLEU: default weights, uniform → tuned', Object.keys(SETS), methods, async (set, flags) => {
    await set.train(`--no-tune ${QUICK.search}`);
    const [own, uniform, ...later] = (await set.tune(`${flags} --from-uniform ${QUICK.tune}`)).rounds;
    return `${own.toFixed(2)}, ${uniform.toFixed(2)} → ${Math.max(...later).toFixed(2)}`;
  });
}

export function measureFeatures() {
  const extras = ['pair-shape', 'word-classes', 'operations', 'hierarchical-reordering'];
  const settings = [
    '--extra-features none --no-split-compounds --unknown-words copy',
    '--extra-features none --no-split-compounds',
    '--extra-features none',
    ...extras.map((_, i) => `--extra-features ${extras.slice(0, i + 1).join(' ')}`),
  ];
  return table('Tuned dev BLEU', Object.keys(SETS), settings, (set, flags) =>
    set.train(`${QUICK.search} ${QUICK.train} ${flags}`),
  );
}

export async function measureUnknownWords() {
  const policies = ['copy', 'drop', 'segment'];
  printHeader('Untuned dev BLEU', ...policies);
  for (const name of ['multi30k', 'tatoeba-zh']) {
    const set = experiments(name);
    for (const pairs of [1000, undefined]) {
      await set.train(`--no-tune --no-split-compounds ${QUICK.search}`, pairs);
      const cells = [];
      for (const policy of policies) cells.push(await set.bleu('dev', `--unknown-words ${policy}`));
      printRow(`${name}, ${pairs ? 'first 1,000 pairs' : 'all'}`, ...cells);
    }
  }
}
