import type { AlignerParameters, IbmAligner } from '../../engine/align/aligner';
import { Alignments, type AlignmentsData } from '../../engine/align/alignments';
import { originsToAlignments, type DirectedCorpus, type Direction, type Origins } from '../../engine/align/direction';
import { decodeLinks, expectLinks, type HmmPass } from '../../engine/align/hmm/agreement';
import { buildLexicon, visitLinks, type FeaturedCorpus, type Lexicon } from '../../engine/align/hmm/lexicon';
import { seedLinks, type SoftLinks } from '../../engine/align/hmm/softLinks';
import { countWords, featuresOf, indexWords, stemCorpus, type WordIndex } from '../../engine/align/hmm/wordIndex';
import { applyIbm } from '../../engine/align/ibm/applyModel';
import { createColumns, IbmEstimator, type IbmPass } from '../../engine/align/ibm/expectation';
import { indexOccurrences } from '../../engine/align/ibm/occurrences';
import { normalize, type Columns } from '../../engine/align/ibm/translationTable';
import { lexicalTable, prunedParameters, type WordTable } from '../../engine/align/wordTable';
import { SOURCE, type Side } from '../../engine/align/pairTable';
import { symmetrize, type Heuristic } from '../../engine/align/symmetrize';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import type { VocabularyData } from '../../engine/text/vocabulary';
import { readAlignerFile } from '../../formats/aligner/read';
import { writeWordCounts, writeWordTable } from '../../formats/aligner/write';
import type { TextSource } from '../../formats/io/textSource';
import { writeAlignmentLines } from '../../formats/alignment/links';
import { ByteWriter } from '../../formats/io/byteWriter';
import { defineTask } from '../workers/task';
import { readLinkFile, type LinkFileRequest } from './linkFile';

interface Range {
  from: number;
  to: number;
}

export const readLinksTask = defineTask('align.readLinks', (request: LinkFileRequest, { notify }) =>
  readLinkFile(request, notify),
);

export const formatLinksTask = defineTask('align.formatLinks', (input: Range & { alignments: AlignmentsData }) => {
  const writer = new ByteWriter();
  writeAlignmentLines(writer, new Alignments(input.alignments), input.from, input.to);
  return writer.take();
});

export const symmetrizeTask = defineTask(
  'align.symmetrize',
  (input: Range & { forward: AlignmentsData; reverse: AlignmentsData; heuristic: Heuristic }) =>
    symmetrize(input.forward, input.reverse, input.heuristic, input.from, input.to),
);

export const originsToLinksTask = defineTask(
  'align.originsToLinks',
  (input: { origins: Origins; starts: Int32Array; direction: Direction }) =>
    originsToAlignments(input.origins, input.starts, input.direction),
);

export const indexOccurrencesTask = defineTask(
  'align.indexOccurrences',
  (input: { corpus: DirectedCorpus; maxLength: number }) => indexOccurrences(input.corpus, input.maxLength),
);

export const createColumnsTask = defineTask(
  'align.createColumns',
  (input: Range & Pick<IbmPass, 'corpus' | 'occurrences'>) =>
    createColumns(input.corpus, input.occurrences, input.from, input.to),
);

export const ibmExpectTask = defineTask('align.ibmExpect', (input: { pass: IbmPass; columns: Columns }) =>
  new IbmEstimator(input.pass).expect(input.columns),
);

export const ibmNormalizeTask = defineTask(
  'align.ibmNormalize',
  (input: { columns: Columns[]; givenSize: number; concentration: number }) =>
    normalize(input.columns, input.givenSize, input.concentration),
);

export const ibmDecodeTask = defineTask(
  'align.ibmDecode',
  (input: { pass: IbmPass; columns: Columns; origins: Origins }) =>
    new IbmEstimator(input.pass).decode(input.columns, input.origins),
);

export const indexWordsTask = defineTask(
  'align.indexWords',
  ({ corpus, side, maxLength }: { corpus: ParallelCorpusData; side: Side; maxLength: number }) => {
    const text = side === SOURCE ? corpus.source : corpus.target;
    const { index, features } = indexWords(text.vocabulary, countWords(corpus, side, maxLength), side);
    return { index, features, stems: stemCorpus(text, index, features) };
  },
);

export const seedLinksTask = defineTask(
  'align.seedLinks',
  (input: Range & { corpus: ParallelCorpusData; forward: Origins; reverse: Origins }) =>
    seedLinks(input.corpus, input.forward, input.reverse, input.from, input.to),
);

export const buildLexiconTask = defineTask(
  'align.buildLexicon',
  ({ corpus, indexes, links }: { corpus: FeaturedCorpus; indexes: Lexicon['indexes']; links: SoftLinks[] }) =>
    buildLexicon(indexes, (visit) => links.forEach((part) => visitLinks(corpus, part, visit))),
);

export const hmmExpectTask = defineTask('align.hmmExpect', expectLinks);

export const hmmDecodeTask = defineTask('align.hmmDecode', (input: HmmPass & { threshold: number }) =>
  decodeLinks(input, input.threshold),
);

export const wordFeaturesTask = defineTask(
  'align.wordFeatures',
  (input: { vocabulary: VocabularyData; index: WordIndex }) => featuresOf(input.vocabulary, input.index),
);

export const applyIbmTask = defineTask(
  'align.applyIbm',
  (input: { aligner: IbmAligner; corpus: ParallelCorpusData; direction: Direction; maxLength: number }) =>
    applyIbm(input.aligner, input.corpus, input.direction, input.maxLength),
);

export const wordTableTask = defineTask(
  'align.wordTable',
  (input: { parameters: AlignerParameters; direction: Direction; kind: 'lexical' | 'saved' }) =>
    (input.kind === 'lexical' ? lexicalTable : prunedParameters)(input.parameters, input.direction),
);

export const formatWordTableTask = defineTask(
  'align.formatWordTable',
  (input: Range & { table: WordTable; kind: 'lexical' | 'saved' }) => {
    const writer = new ByteWriter();
    writeWordTable(writer, input.table, input.from, input.to, input.kind);
    return writer.take();
  },
);

export const formatWordCountsTask = defineTask('align.formatWordCounts', (index: WordIndex) => {
  const writer = new ByteWriter();
  writeWordCounts(writer, index.words);
  return writer.take();
});

export const readAlignerTask = defineTask('align.readAligner', (source: TextSource, { notify }) =>
  readAlignerFile(source, notify),
);
