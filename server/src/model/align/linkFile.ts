/** Loads an alignment file in any format, and works out why its links do not fit the corpus when they don't. */
import { AlignmentsBuilder, linkSource, linkTarget, packLink } from '../../engine/align/alignments';
import type { AlignmentsData } from '../../engine/align/alignments';
import type { GoldAlignments } from '../../engine/align/errorRate';
import { IntList } from '../../engine/base/sharedArrays';
import { AlignmentFileParser } from '../../formats/alignment/alignmentFile';
import { checkLink, linkFits, outOfRange, type Link, type PairLengths } from '../../formats/alignment/links';
import { forEachLine } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import { counted, InputError, noticeOf, type Notice, type Notify } from '../../formats/problem';

export interface LinkOrder {
  /** The file has the target position first. */
  swapLinks?: boolean;
  /** Its `i-j` links count from 1. A3 and NAACL files always do, and ignore this. */
  oneBased?: boolean;
}

export interface LinkFileRequest extends LinkOrder {
  source: TextSource;
  /** The `starts` of the corpus that the links must fit. */
  starts?: { source: Int32Array; target: Int32Array };
  /** A gold standard may cover only the first pairs, and its sure links are kept apart. */
  gold?: boolean;
}

const READINGS = [false, true].flatMap((oneBased) => [false, true].map((swapLinks) => ({ oneBased, swapLinks })));
/** With this many pairs, a 0-based file is all but certain to link some first word. */
const PAIRS_TO_EXPECT_ZERO = 20;

export async function readLinkFile(request: LinkFileRequest, notify: Notify): Promise<GoldAlignments> {
  const { source, starts, gold, swapLinks = false, oneBased = false } = request;
  const file = source.name;
  const corpusSize = starts && starts.source.length - 1;
  const parser = new AlignmentFileParser();
  const [possible, sure] = [new UnorderedLinks(), new UnorderedLinks()];
  /** The ways to read the file that no link has ruled out. */
  const fitting = READINGS.map(() => true);
  let misfit: Notice | undefined;
  let pairCount = 0;
  let sawZero = false;

  const lineCount = await forEachLine(source, notify, (line, lineNumber) => {
    const { pair, links, problems } = parser.parse(line);
    if (problems.length > 0) throw new InputError(noticeOf(problems[0], file, lineNumber));
    if (pair === undefined) return;
    // Blank lines after the last pair of the corpus, or after the last link of a gold standard, are not pairs.
    if (links.length > 0 || (!gold && pair < (corpusSize ?? Infinity))) pairCount = Math.max(pairCount, pair + 1);
    if (pair >= (corpusSize ?? Infinity)) return;
    const lengths = starts && {
      source: starts.source[pair + 1] - starts.source[pair],
      target: starts.target[pair + 1] - starts.target[pair],
    };
    const base = oneBased && parser.format === 'links' ? 1 : 0;
    for (const link of links) {
      const problem = checkLink(link) ?? (base && Math.min(link.source, link.target) === 0 ? zeroIn(link) : undefined);
      if (problem) throw new InputError(noticeOf(problem, file, lineNumber));
      sawZero ||= link.source === 0 || link.target === 0;
      if (lengths) {
        for (let i = 0; i < READINGS.length; i++) {
          fitting[i] &&= fits(link, READINGS[i].swapLinks, Number(READINGS[i].oneBased), lengths);
        }
        if (!fits(link, swapLinks, base, lengths)) {
          const written = parser.format === 'a3' ? `to word ${link.target + 1}` : line.slice(link.start, link.end);
          misfit ??= noticeOf(outOfRange(written, link, lengths), file, lineNumber);
        }
      }
      const [first, second] = [link.source - base, link.target - base];
      const packed = swapLinks ? packLink(second, first) : packLink(first, second);
      possible.add(pair, packed);
      if (gold && link.sure) sure.add(pair, packed);
    }
  });

  if (parser.midRecord) {
    const [message, remedy] = ['The file ends in the middle of a sentence pair.', 'Copy or make it again.'];
    throw new InputError({ code: 'alignment/truncated', file, line: lineCount, message, remedy });
  }
  // A NAACL file has no line for a pair without links.
  const mayBeShort = gold || parser.format === 'naacl';
  if (corpusSize !== undefined && (pairCount > corpusSize || (pairCount < corpusSize && !mayBeShort))) {
    throw new InputError({
      code: 'alignment/pair-count',
      file,
      message: `This aligns ${counted(pairCount, 'sentence pair')}, but the corpus has ${counted(corpusSize, 'pair')}.`,
      remedy: 'Give the alignment that was made from these two files; a pair without links needs an empty line.',
    });
  }
  if (misfit) {
    const reading = READINGS.find(({ oneBased }, i) => fitting[i] && (!oneBased || parser.format === 'links'));
    throw new InputError({ ...misfit, ...(reading && explainReading(reading, { swapLinks, oneBased })) });
  }
  if (parser.format === 'links' && !oneBased && !sawZero && pairCount >= PAIRS_TO_EXPECT_ZERO) {
    const [message, remedy] = ['No link has position 0, so the file may be 1-based.', 'If so, add --one-based.'];
    notify({ code: 'alignment/maybe-one-based', severity: 'warning', file, message, remedy });
  }
  const size = gold ? pairCount : (corpusSize ?? pairCount);
  return { possible: possible.finish(size), sure: sure.finish(gold ? size : 0) };
}

function fits({ source, target }: Link, swap: boolean, base: number, lengths: PairLengths): boolean {
  return swap ? linkFits(target - base, source - base, lengths) : linkFits(source - base, target - base, lengths);
}

function zeroIn({ start, end }: Link): ReturnType<typeof checkLink> {
  const [message, remedy] = ['This link has position 0, so the file is not 1-based.', 'Leave out --one-based.'];
  return { code: 'alignment/not-one-based', severity: 'error', start, end, message, remedy };
}

function explainReading(right: Required<LinkOrder>, given: Required<LinkOrder>): Pick<Notice, 'code' | 'remedy'> {
  const causes: string[] = [];
  const changes: string[] = [];
  if (right.oneBased && !given.oneBased) {
    causes.push('is 1-based');
    changes.push('add --one-based');
  }
  if (right.swapLinks !== given.swapLinks) {
    causes.push(`has the ${right.swapLinks ? 'target' : 'source'} index first`);
    changes.push(`${right.swapLinks ? 'add' : 'leave out'} --swap-links`);
  }
  return {
    code: right.oneBased && !given.oneBased ? 'alignment/one-based' : 'alignment/swapped',
    remedy: `Every link fits if the file ${causes.join(' and ')}: ${changes.join(' and ')}.`,
  };
}

/** Links whose pairs may come in any order, as in NAACL files and the joined parts of an MGIZA run. */
class UnorderedLinks {
  private readonly pairs = new IntList();
  private readonly links = new IntList();
  private ordered = true;

  add(pair: number, link: number): void {
    if (this.pairs.length > 0 && pair < this.pairs.values[this.pairs.length - 1]) this.ordered = false;
    this.pairs.push(pair);
    this.links.push(link);
  }

  finish(size: number): AlignmentsData {
    const [pairs, links] = [this.pairs.view(), this.links.view()];
    const order = this.ordered ? undefined : pairs.map((_, i) => i).sort((a, b) => pairs[a] - pairs[b]);
    const builder = new AlignmentsBuilder();
    for (let i = 0; i < pairs.length; i++) {
      const at = order ? order[i] : i;
      while (builder.size < pairs[at]) builder.endPair();
      builder.add(linkSource(links[at]), linkTarget(links[at]));
    }
    while (builder.size < size) builder.endPair();
    return builder.finish();
  }
}
