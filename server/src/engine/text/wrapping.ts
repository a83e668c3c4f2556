/** Text whose sentences run over line ends, as in mail, comments and Markdown. */
import { isUnspaced, isWideMark } from './scripts';

/** Lines that belong together, as one line. */
export interface Passage {
  text: string;
  /** The length of each line's words. */
  lengths: number[];
  /** What stood before each line: the line end, the indent, and a comment sign or bullet. */
  gaps: string[];
}

const MARGIN = /^(?:(?:\/\/+|#+|>+|--|[-*•]|\d{1,2}[.)])\s+)*/;
const COMMENT = /^(?:\/\/+|#|>+|--)$|^\s+\*$/;
const ENDS_SENTENCE = /[.!?:…。！？：؟।]["'\p{Pe}\p{Pf}\p{Pi}]*$/u;
/** In columns. A shorter line was ended on purpose. */
const NARROWEST = 30;

const widthOf = (text: string): number => text.length + (text.match(/[\u2e80-\ud7ff\uff00-\uffef]/g)?.length ?? 0);
const isWide = (character: string): boolean => isUnspaced(character) || isWideMark(character);

/** Cuts text into lines, and joins those that were only wrapped. `tail` is what follows the last. */
export function unwrap(text: string, joins: boolean): { passages: Passage[]; tail: string } {
  let end = 0;
  const blocks: { gap: string; words: string }[][] = [];
  for (const { 0: line, index } of text.matchAll(/\S(?:[^\r\n]*\S)?/g)) {
    const start = index + (joins ? (MARGIN.exec(line)?.[0].length ?? 0) : 0);
    const gap = text.slice(end, start);
    const margin = gap.slice(gap.lastIndexOf('\n') + 1).trimEnd();
    const continues =
      joins && gap.split('\n').length === 2 && (margin === '' || COMMENT.test(margin.trim()) || COMMENT.test(margin));
    if (!continues || blocks.length === 0) blocks.push([]);
    blocks[blocks.length - 1].push({ gap, words: text.slice(start, (end = index + line.length)) });
  }

  const passages: Passage[] = [];
  for (const block of blocks) {
    const width = block.reduce((most, { words }) => Math.max(most, widthOf(words)), 0);
    // A list of labels or headings has no stops, and each of its lines stands alone.
    const isProse = block.some(({ words }) => ENDS_SENTENCE.test(words.slice(-10)));
    block.forEach(({ gap, words }, i) => {
      const above = block[i - 1]?.words ?? '';
      const isFull =
        widthOf(above) >= NARROWEST && widthOf(above) + Math.min(20, words.split(' ', 1)[0].length) >= 0.85 * width;
      const runsOn =
        i > 0 &&
        isProse &&
        !ENDS_SENTENCE.test(above.slice(-10)) &&
        (isFull || /^\p{Ll}/u.test(words) || above.endsWith(','));
      if (!runsOn) return void passages.push({ text: words, lengths: [words.length], gaps: [gap] });
      const passage = passages[passages.length - 1];
      passage.text += (isWide(above.slice(-1)) && isWide(words) ? '' : ' ') + words;
      passage.lengths.push(words.length);
      passage.gaps.push(gap);
    });
  }
  return { passages, tail: text.slice(end) };
}

/** Lays a translation out on the lines of its source, each with the same share of the text. */
export function rewrap(translation: string, { lengths, gaps }: Passage): string {
  const breaks: number[] = [];
  for (let i = 1; lengths.length > 1 && i < translation.length; i++) {
    if (translation[i] === ' ' || (/\p{sc=Han}|\p{sc=Hiragana}/u.test(translation[i]) && isWide(translation[i - 1])))
      breaks.push(i);
  }
  const scale = translation.length / lengths.reduce((sum, length) => sum + length, 0);
  let text = '';
  let [start, next, ideal] = [0, 0, 0];
  for (let line = 0; line < lengths.length && start < translation.length; line++) {
    ideal += lengths[line] * scale;
    while (Math.abs(breaks[next + 1] - ideal) < Math.abs(breaks[next] - ideal)) next++;
    const end = line + 1 < lengths.length ? (breaks[next++] ?? translation.length) : translation.length;
    text += gaps[line] + translation.slice(start, end).trim();
    start = end;
  }
  return text || gaps[0];
}
