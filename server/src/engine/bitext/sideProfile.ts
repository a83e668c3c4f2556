/** What the corpus check keeps of one side: a few numbers for each line, and not its text. */
import { hashPair } from '../base/hash';
import { IntList } from '../base/sharedArrays';
import { CorpusBuilder, type CorpusData } from '../text/corpus';
import { scanTokens } from '../text/scanner';
import { UNSPACED } from '../text/scripts';

export interface SideProfile {
  /** The different stems of each line. */
  stems: CorpusData;
  /** In characters, without the space around the line. */
  lengths: Int32Array;
  /** Words and marks. It is exact only for lines that may be too long. */
  tokens: Int32Array;
  /** Two independent hashes of each line. */
  hashes: [Int32Array, Int32Array];
  /** For the lines that have any, sorted. */
  placeholders: Map<number, string[]>;
  numbers: Map<number, string[]>;
}

const STEM_LENGTH = 5;
const WORD = new RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{M}])+`, 'gu');
const NUMBER = /\d+(?:[.,:]\d+|[ \u00a0\u202f]\d{3}(?!\d))*/g;
/** Placeholders that a program fills in or reads. The attributes of a tag may be translated, so only its name counts. */
const STRICT = /^(?:[%{]|[$#]\{|<\/?[\w:.-]+)/;

export class SideProfiler {
  private readonly stems = new CorpusBuilder('minimal');
  private readonly lengths = new IntList();
  private readonly tokens = new IntList();
  private readonly hashes = [new IntList(), new IntList()];
  private readonly placeholders = new Map<number, string[]>();
  private readonly numbers = new Map<number, string[]>();

  constructor(private readonly maxTokens: number) {}

  add(written: string): void {
    const [line, number] = [written.trim(), this.lengths.length];
    const words = line.toLowerCase().match(WORD) ?? [];
    this.stems.addLine([...new Set(words.map((word) => word.slice(0, STEM_LENGTH)))].join(' '));
    this.lengths.push(line.length);

    let [first, second] = [1, 2];
    for (let i = 0; i < line.length; i++) {
      first = Math.imul(first ^ line.charCodeAt(i), 0x01000193);
      second = hashPair(second, line.charCodeAt(i));
    }
    this.hashes[0].push(first);
    this.hashes[1].push(second);

    const scanned = line.length > this.maxTokens || /[%{<]/.test(line) ? scanTokens(line) : undefined;
    this.tokens.push(scanned?.length ?? words.length);
    const codes = (scanned ?? []).filter(
      ({ kind, text }) => kind === 'placeholder' && text !== '%%' && STRICT.test(text),
    );
    if (codes.length > 0) this.placeholders.set(number, copied(codes.map(({ text }) => nameOf(text))));
    const numbers = codes.length > 0 ? undefined : line.match(NUMBER);
    if (numbers) this.numbers.set(number, copied(numbers));
  }

  finish(): SideProfile {
    const { placeholders, numbers } = this;
    const [lengths, tokens, first, second] = [this.lengths, this.tokens, ...this.hashes].map((list) => list.toShared());
    return { stems: this.stems.finish(), lengths, tokens, hashes: [first, second], placeholders, numbers };
  }
}

/** A translation may number the `%s` of its source to reorder them. */
function nameOf(code: string): string {
  return code.startsWith('<') ? `${STRICT.exec(code)?.[0]}>` : code.replace(/^%\d+\$/, '%');
}

/** A slice would keep its whole block of the file in memory. */
function copied(texts: string[]): string[] {
  return texts.sort().map((text) => Buffer.from(text).toString());
}
