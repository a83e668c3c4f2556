import type { AlignerParameters } from '../../engine/align/aligner';
import type { AlignmentsData } from '../../engine/align/alignments';
import type { Direction } from '../../engine/align/direction';
import { decodeLinks } from '../../engine/align/hmm/agreement';
import type { FeaturedCorpus } from '../../engine/align/hmm/lexicon';
import { featuresOf } from '../../engine/align/hmm/wordIndex';
import { applyIbm } from '../../engine/align/ibm/applyModel';
import { SOURCE, TARGET } from '../../engine/align/pairTable';
import { symmetrize } from '../../engine/align/symmetrize';
import { CorpusBuilder, type CorpusData, type ParallelCorpusData } from '../../engine/text/corpus';
import { linkChoiceOf, type AlignOptions } from './options';
import type { Aligner } from './savedAligner';

/**
 * Aligns one sentence pair on the calling thread, with the options that the aligner was trained with.
 * The words are spelled as in the model's files, that is, escaped. The links are made by `packLink`, and ascending.
 */
export function alignPair(
  { parameters, options }: Aligner,
  source: readonly string[],
  target: readonly string[],
): Int32Array {
  const linksOf = linker(parameters, options, { source: oneSentence(source), target: oneSentence(target) });
  const choice = linkChoiceOf(options);
  if (choice === 'posterior' || choice === 'forward' || choice === 'reverse') return linksOf(choice).links;
  return symmetrize(linksOf('forward'), linksOf('reverse'), choice).links;
}

function linker(
  parameters: AlignerParameters,
  { maxSentenceLength: maxLength, linkThreshold }: AlignOptions,
  text: ParallelCorpusData,
): (kind: Direction | 'posterior') => AlignmentsData {
  // `linkChoiceOf` asks only an HMM for its posterior.
  if (parameters.kind === 'ibm') return (kind) => applyIbm(parameters, text, kind as Direction, maxLength);
  const { model } = parameters;
  const { indexes } = model.lexicon;
  const corpus: FeaturedCorpus = {
    ...text,
    features: [
      featuresOf(text.source.vocabulary, indexes[SOURCE]),
      featuresOf(text.target.vocabulary, indexes[TARGET]),
    ],
  };
  const { links } = decodeLinks({ corpus, model, maxLength, from: 0, to: 1 }, linkThreshold);
  return (kind) => links[kind];
}

function oneSentence(words: readonly string[]): CorpusData {
  const builder = new CorpusBuilder();
  builder.addIds(words.map((word) => builder.vocabulary.add(word)));
  return builder.finish();
}
