import { packLink } from '../../../server/src/engine/align/alignments';
import { Random } from '../../../server/src/engine/base/random';
import { Decoder } from '../../../server/src/engine/decode/decoder';
import { distortion } from '../../../server/src/engine/decode/features/distortion';
import { LanguageModelFeature } from '../../../server/src/engine/decode/features/languageModel';
import { LexicalReordering } from '../../../server/src/engine/decode/features/lexicalReordering';
import { phrasePenalty, unknownWordPenalty, wordPenalty } from '../../../server/src/engine/decode/features/penalties';
import { tableScores } from '../../../server/src/engine/decode/features/tableScores';
import { Scorer } from '../../../server/src/engine/decode/scorer';
import { NgramModel } from '../../../server/src/engine/lm/ngramModel';
import { readArpa } from '../../../server/src/formats/arpa/readArpa';
import { inlineSource } from '../../../server/src/formats/io/textSource';

export const NO_PRUNING = { stackSize: Infinity, popLimit: Infinity, beam: Infinity, optionsPerSpan: Infinity };

/** A tiny model, as a decoder and as the plain definitions that `allDerivations` scores with. */
export async function randomModel(seed: number, distortionLimit: number, hierarchical = false) {
  const random = new Random(seed);
  const log = () => -Math.round(1000 + 3000 * random.next()) / 1024;
  const words = (alphabet, most) =>
    Array.from({ length: 1 + random.below(most) }, () => alphabet[random.below(alphabet.length)]);

  const pairs = new Map();
  for (let i = 0; i < 14; i++) {
    const [source, target] = [words('abc', 2).join(' '), words('xyz', 2)];
    const reordering = random.next() < 0.8 ? Array.from({ length: 6 }, log) : undefined;
    const pair = { kind: 'table', source, target, scores: [log(), log()], links: [packLink(0, 0)], count: 0, line: 0 };
    pairs.set(`${source}|${target}`, { ...pair, reordering });
  }
  const pairsOf = (source) => [...pairs.values()].filter((pair) => pair.source === source);

  const ngrams = new Map(['<s>', '</s>', '<unk>', 'x', 'y', 'z'].map((word) => [word, [log(), log() / 4]]));
  for (const order of [2, 3]) {
    for (const history of [...ngrams.keys()].filter((ngram) => ngram.split(' ').length === order - 1)) {
      for (const word of ['x', 'y', 'z', '</s>']) {
        if (random.next() < 0.5 && !/<\/s>|<unk>/.test(history))
          ngrams.set(`${history} ${word}`, [log() / 2, order < 3 ? log() / 4 : 0]);
      }
    }
  }
  const sections = [1, 2, 3].map((order) => [...ngrams].filter(([ngram]) => ngram.split(' ').length === order));
  const arpa = [
    '\\data\\',
    ...sections.map((entries, i) => `ngram ${i + 1}=${entries.length}`),
    ...sections.flatMap((entries, i) => [
      `\\${i + 1}-grams:`,
      ...entries.map(([ngram, [p, b]]) => `${p}\t${ngram}${i < 2 ? `\t${b}` : ''}`),
    ]),
    '\\end\\',
  ];
  const lm = new NgramModel(await readArpa(inlineSource(arpa.join('\n')), () => undefined));

  const weights = [...Array.from({ length: 12 }, () => random.next() - 0.2), 1];
  const type = { hierarchical, orientations: 'msd', backward: true, forward: true } as const;
  const features = [
    tableScores('table', 2, 0),
    new LanguageModelFeature('lm', lm),
    distortion('distortion'),
    new LexicalReordering('reordering', type, (pair) => pair.reordering),
    wordPenalty('words'),
    phrasePenalty('phrases'),
    unknownWordPenalty('unknown'),
  ];
  const scorer = new Scorer(features, Float64Array.from(weights));
  const decoder = (limits = {}) =>
    new Decoder([{ maxSourceLength: 2, pairsOf }], scorer, { ...NO_PRUNING, distortionLimit, ...limits });
  return { decoder, pairsOf, ngrams, weights, distortionLimit, hierarchical, sentence: words('aabbccd', 5) };
}

/** Every derivation of the model's sentence, best first, scored straight from the definitions. */
export function allDerivations(model) {
  const { sentence, distortionLimit: limit } = model;
  const found = [];
  const extend = (steps, covered) => {
    const firstGap = covered.indexOf(false);
    if (firstGap < 0) return void found.push(scored(model, steps));
    for (let start = firstGap; start < sentence.length; start++) {
      for (let end = start + 1; end <= sentence.length && !covered[end - 1]; end++) {
        const jump = Math.abs(start - (steps.at(-1)?.end ?? 0));
        if (limit >= 0 && (jump > limit || (start > firstGap && end - firstGap > limit))) continue;
        const pairs = model.pairsOf(sentence.slice(start, end).join(' '));
        if (pairs.length === 0 && end === start + 1)
          pairs.push({ target: [sentence[start]], scores: [0, 0], unknown: true });
        for (const pair of pairs)
          extend(
            [...steps, { start, end, pair }],
            covered.map((done, i) => done || (i >= start && i < end)),
          );
      }
    }
  };
  extend(
    [],
    sentence.map(() => false),
  );
  return found.sort((a, b) => b.score - a.score);
}

function scored({ ngrams, weights, hierarchical }, steps) {
  const logProbability = (history, word) =>
    ngrams.get([...history, word].join(' '))?.[0] ??
    (ngrams.get(history.join(' '))?.[1] ?? 0) + logProbability(history.slice(1), word);
  const words = steps.flatMap(({ pair }) => pair.target);
  const padded = ['<s>', ...words.map((word) => (ngrams.has(word) ? word : '<unk>')), '</s>'];
  const values = new Array(13).fill(0);
  for (let i = 1; i < padded.length; i++)
    values[2] += Math.LN10 * logProbability(padded.slice(Math.max(0, i - 2), i), padded[i]);
  steps.forEach((step, i) => {
    const last = steps[i - 1] ?? { start: 0, end: 0 };
    const towards = (block) => (step.start === block.end ? 0 : step.end === block.start ? 1 : 2);
    const backward = towards(hierarchical && i > 0 ? topBlock(steps.slice(0, i)) : last);
    const between = (other) =>
      other.start >= Math.min(last.end, step.end) && other.end <= Math.max(last.start, step.start);
    const forward = !hierarchical
      ? towards(last)
      : steps.slice(0, i).some(between)
        ? 2
        : Number(step.start < last.start);
    values[0] += step.pair.scores[0];
    values[1] += step.pair.scores[1];
    values[3] -= Math.abs(step.start - last.end);
    values[4 + backward] += step.pair.reordering?.[backward] ?? 0;
    values[7 + forward] += last.pair?.reordering?.[3 + forward] ?? 0;
    values[12] -= step.pair.unknown ? 100 : 0;
  });
  [values[10], values[11]] = [-words.length, steps.length];
  return { text: words.join(' '), values, score: values.reduce((sum, value, i) => sum + value * weights[i], 0) };
}

/** The top of a shift-reduce parser's stack after these steps. */
function topBlock(steps) {
  const stack = [];
  for (let { start, end } of steps) {
    while (stack.at(-1)?.end === start || stack.at(-1)?.start === end) {
      const below = stack.pop();
      [start, end] = [Math.min(start, below.start), Math.max(end, below.end)];
    }
    stack.push({ start, end });
  }
  return stack.at(-1);
}
