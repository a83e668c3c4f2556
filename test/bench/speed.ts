// Training and decoding beside the C++ tools, with the settings of the standard Moses system.
import { availableParallelism } from 'node:os';
import { scratchFolder } from '../support';
import { medians, PEERS, printHeader, printRow, RUNS, shell, type Measure } from './measure';

const CORES = availableParallelism();
const CORPORA = { multi30k: ['train.de', 'train.en'], hansards: ['train.fr.gz', 'train.en.gz'] };

const format = (measure?: Measure) => measure && `${measure.seconds.toFixed(2)} s, ${measure.megabytes.toFixed(0)} MB`;
const header = () => printHeader('Work', 'Phrasebench', 'Peer', 'Times as fast');
const compare = (work: string, ours: Measure, peer?: Measure) =>
  printRow(work, format(ours), format(peer), peer && peer.seconds / ours.seconds);

async function compareThreads(work: string, script: (flag: string) => string, cwd: string) {
  const [one, two] = await medians([script('--threads 1'), script('--threads 2')], cwd);
  compare(`${work}, one thread`, one);
  compare(`${work}, two threads, with ${(two.megabytes / one.megabytes).toFixed(2)} times the memory`, two);
}

const SYMMETRIZE = '"$PEERS/bin/atools" -i forward -j reverse -c grow-diag-final-and > aligned.grow-diag-final-and';
const FAST_ALIGN = `"$PEERS/bin/fast_align" -i bitext -d -o -v > forward; "$PEERS/bin/fast_align" -i bitext -d -o -v -r > reverse; ${SYMMETRIZE}`;
const EFLOMAL = `"$PEERS/bin/eflomal-align" -s corpus.f -t corpus.e -f forward -r reverse --overwrite; ${SYMMETRIZE}`;
const LMPLZ = '"$PEERS/bin/lmplz" -o 5 -S 20% -T . < corpus.e > lm.arpa';
const MOSES = `rm -rf model; mkdir model; perl "$PEERS/mosesdecoder/scripts/training/train-model.perl" -root-dir "$PWD" -corpus "$PWD/corpus" -f f -e e \\
  -alignment-file "$PWD/aligned" -alignment grow-diag-final-and -reordering msd-bidirectional-fe -max-phrase-length 7 \\
  -score-options --GoodTuring -first-step 4 -last-step 7 -cores ${CORES} -parallel -external-bin-dir "$PEERS/bin" > moses.log 2>&1`;

export async function benchmarkTraining(corpus: keyof typeof CORPORA) {
  const cwd = scratchFolder();
  const [source, target] = CORPORA[corpus].map((name) => `"$DATA/${corpus}/${name}"`);
  await shell(
    `gzip -cdf ${source} > corpus.f; gzip -cdf ${target} > corpus.e; paste corpus.f corpus.e | sed 's/\\t/ ||| /' > bitext`,
    cwd,
  );
  header();

  const diagonal = 'phrasebench align corpus.f corpus.e --method diagonal --symmetrize grow-diag-final-and -o links';
  compare(`${corpus}: diagonal Model 2, against fast_align`, ...(await medians([diagonal, PEERS && FAST_ALIGN], cwd)));
  const [aligner, training, ...stages] = await medians(
    [
      'phrasebench align corpus.f corpus.e -o links',
      'rm -rf ours; phrasebench train corpus.f corpus.e --tokenized --no-tune --model ours',
      ...(PEERS ? [EFLOMAL, LMPLZ, MOSES] : []),
    ],
    cwd,
  );
  compare(`${corpus}: default aligner, against eflomal`, aligner, stages[0]);
  const whole = {
    seconds: stages.reduce((sum, { seconds }) => sum + seconds, 0),
    megabytes: Math.max(...stages.map(({ megabytes }) => megabytes)),
  };
  compare(`${corpus}: untuned training, against eflomal, lmplz and train-model.perl`, training, PEERS && whole);

  compare(
    `${corpus}: first translation from the cached model`,
    ...(await medians(['head -1 ours/held-out.source | phrasebench translate --model ours'], cwd, 5)),
  );
  await shell('tail -n 2000 corpus.f > input', cwd);
  const decoding = (flag: string) => `phrasebench translate input --model ours ${flag} -o output`;
  await compareThreads(`${corpus}: 2,000 sentences`, decoding, cwd);
}

/** Chosen on the dev set, to score a little better there than Moses2 does. */
const OUR_SEARCH = '--stack-size 30 --pop-limit 150 --beam 1.4';
const ours = (input: string, more = '') =>
  `phrasebench translate ${input} --model "$DATA/expected/moses-model/moses.ini" ${OUR_SEARCH} --scores ${more} > ours`;
const moses2 = (input: string, more = '') =>
  `"$PEERS/bin/moses2" -f moses.ini -search-algorithm 1 -cube-pruning-pop-limit 100 -threads ${CORES} ${more} < ${input} > peer`;

export async function benchmarkDecoding() {
  const cwd = scratchFolder({ empty: '' });
  await shell(`cp "$DATA/multi30k/test.de" test; head -n 10000 "$DATA/multi30k/train.de" > long`, cwd);
  if (PEERS) {
    const model = '"$DATA/expected/moses-model"';
    await shell(
      `gzip -cd ${model}/lm.arpa.gz > lm.arpa; "$PEERS/bin/build_binary" lm.arpa lm.bin; ln -s ${model}/*-table.gz .
       sed s/lm.arpa.gz/lm.bin/ ${model}/moses.ini > moses.ini`,
      cwd,
    );
  }
  const mean = async (scores: string) =>
    (await shell(`${scores} | awk '{ sum += $1 } END { printf "%.4f", sum / NR }'`, cwd)).stdout;
  // This also warms the caches.
  const means = async (input: string) => [
    await mean(`${ours(input)}; cut -f1 ours`),
    PEERS && (await mean(`${moses2(input, '-n-best-list best 1')}; awk '!seen[$1]++ { print $NF }' best`)),
  ];
  const both = (input: string, runs: number) => medians([ours(input), PEERS && moses2(input)], cwd, runs);
  header();
  printRow('Mean model score on the 1,000 test sentences', ...(await means('test')));
  compare('Those sentences, whole process, against Moses2', ...(await both('test', 3 * RUNS)));
  printRow('Mean model score on 10,000 training sentences', ...(await means('long')));
  const [loading, long] = [await both('empty', RUNS), await both('long', RUNS)];
  compare(
    'Those sentences, less loading',
    ...long.map((run, i) => run && { ...run, seconds: run.seconds - loading[i].seconds }),
  );
  for (const input of ['test', 'long']) await compareThreads(`The ${input} input`, (flag) => ours(input, flag), cwd);
}
