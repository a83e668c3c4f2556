/** Finding the two text files whose words an alignment links. */
import { basename, dirname, join } from 'node:path';
import { IntList } from '../../engine/base/sharedArrays';
import { splitTokens } from '../../engine/text/tokens';
import { AlignmentFileParser } from '../../formats/alignment/alignmentFile';
import { linkFits, type Link, type PairLengths } from '../../formats/alignment/links';
import { forEachLine } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import type { Loaded } from '../core/companions';
import type { Context } from '../core/rules';

/** The number of words on each line of a file. */
type Lengths = Loaded<Int32Array>;

export interface AlignedCorpus {
  /** The text that the first index of a link counts in, and the text of the second. */
  source: Lengths;
  target: Lengths;
  /** Another reading of the links, if one fits the sample and the given one does not. */
  likelyCause?: 'one-based' | 'swapped';
}

/** A side of a corpus ends in a language code, or in a word for its role. */
const SIDE =
  /^(.+)\.(?!(?:wa|gz|md|sh|py|js|tm|lm)(?:\.gz)?$)(?:[a-z]{2}(?:[-_][A-Za-z]{2,4})?|[ef]|src|tgt|trg|source|target)(?:\.gz)?$/;

/** Files that do not share the alignment's name are its corpus only if this share of the sampled pairs fits them. */
const FIT_WITHOUT_NAME = 0.98;
const PAIRS_WITHOUT_NAME = 20;

async function readLengths(source: TextSource): Promise<Int32Array> {
  const lengths = new IntList();
  await forEachLine(
    source,
    () => undefined,
    (line) => lengths.push(splitTokens(line).length),
  );
  return lengths.view();
}

export function lengthsOf({ source, target }: AlignedCorpus, pair: number): PairLengths | undefined {
  const exists = pair < source.value.length && pair < target.value.length;
  return exists ? { source: source.value[pair], target: target.value[pair] } : undefined;
}

export async function findCorpus(sample: readonly string[], context: Context): Promise<AlignedCorpus | undefined> {
  const { path, settings, companions } = context;
  const parser = new AlignmentFileParser();
  const sampled = sample.map((text) => parser.parse(text)).filter(({ links }) => links.length > 0);
  /** The share of the sampled lines whose links all fit. */
  const fit = (corpus: AlignedCorpus, base: number): number => {
    const fitting = sampled.filter(({ pair = 0, links }) => {
      const lengths = lengthsOf(corpus, pair);
      return lengths && links.every(({ source, target }: Link) => linkFits(source - base, target - base, lengths));
    });
    return sampled.length === 0 ? 1 : fitting.length / sampled.length;
  };
  const load = async (paths: string[]): Promise<AlignedCorpus[]> => {
    const [source, target] = await Promise.all(paths.map((side) => companions.load(side, readLengths)));
    return source && target
      ? [
          { source, target },
          { source: target, target: source },
        ]
      : [];
  };
  const diagnosed = (corpus: AlignedCorpus): AlignedCorpus => {
    if (fit(corpus, 0) === 1) return corpus;
    if (fit(corpus, 1) === 1) return { ...corpus, likelyCause: 'one-based' };
    return fit({ source: corpus.target, target: corpus.source }, 0) === 1
      ? { ...corpus, likelyCause: 'swapped' }
      : corpus;
  };

  if (settings.sourceCorpus !== undefined && settings.targetCorpus !== undefined) {
    const [given] = await load([settings.sourceCorpus, settings.targetCorpus]);
    return given && diagnosed(given);
  }
  // An A3 file holds its own sentences.
  if (path === undefined || parser.format === 'a3') return undefined;

  const byStem = new Map<string, string[]>();
  for (const name of await companions.list(dirname(path))) {
    const stem = SIDE.exec(name)?.[1];
    if (stem !== undefined && name !== basename(path)) byStem.set(stem, [...(byStem.get(stem) ?? []), name]);
  }
  const pairs = [...byStem].filter(([, names]) => names.length === 2).sort((a, b) => b[0].length - a[0].length);
  const named = pairs.find(([stem]) => basename(path).startsWith(`${stem}.`));
  const chosen = named ?? (pairs.length === 1 && sampled.length >= PAIRS_WITHOUT_NAME ? pairs[0] : undefined);
  if (chosen === undefined) return undefined;

  // Names do not say which side is first, so the links do. Where both orders fit, "de-en" in the name decides.
  const [stem, names] = chosen;
  const codes = names.map((name) => name.slice(stem.length + 1).replace(/\.gz$/, ''));
  if (basename(path).includes(`${codes[1]}-${codes[0]}`) || codes.join() === 'e,f') names.reverse();
  const orders = await load(names.map((name) => join(dirname(path), name)));
  const scored = orders.map((corpus) => ({ corpus, share: Math.max(fit(corpus, 0), fit(corpus, 1) === 1 ? 0.99 : 0) }));
  const [best] = scored.sort((a, b) => b.share - a.share);
  return best && (named || best.share >= FIT_WITHOUT_NAME) ? diagnosed(best.corpus) : undefined;
}
