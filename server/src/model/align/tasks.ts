import { Alignments, type AlignmentsData } from '../../engine/align/alignments';
import { originsToAlignments, type DirectedCorpus, type Direction, type Origins } from '../../engine/align/direction';
import { createColumns, IbmEstimator, type IbmPass } from '../../engine/align/ibm/expectation';
import { indexOccurrences } from '../../engine/align/ibm/occurrences';
import { normalize, type Columns } from '../../engine/align/ibm/translationTable';
import { symmetrize, type Heuristic } from '../../engine/align/symmetrize';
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
