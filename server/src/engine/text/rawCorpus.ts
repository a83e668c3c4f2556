import { Casing } from './casing';
import { CorpusBuilder, type CorpusData } from './corpus';
import { scanTokens, type Token } from './scanner';
import { isUnspaced } from './scripts';
import { spellSource, spellTarget } from './spelling';
import { skipBlanks, tokenEnd } from './tokens';

export type Side = 'source' | 'target';

/** One side of a corpus as `spellSource` or `spellTarget` gives it, with the spaces that its words do not show. */
export interface ScannedText {
  corpus: CorpusData;
  /** How often a mark had a no-break space beside it. The key is the two as they stood, such as `\u00a0?`. */
  noBreakSpaces: Map<string, number>;
  /** How often a word of an unspaced script met one of another script with a space between them, and without. */
  scriptChanges: { spaced: number; joined: number };
}

/**
 * Lines in which a token, or its spelling, may depend on what lies beyond a space: placeholders that can hold spaces,
 * unusual spaces, and every script from Thai on but Vietnamese and common marks.
 */
const NEEDS_CONTEXT = /[{<`\u00a0\u0e00-\u1dff\u2000-\u200f\u2028-\u202f\u2e80-\uabff\ud800-\uffff]/;
const HAS_QUOTE = /["'“”„‟«»‘’‚‹›]/;
const NO_BREAK_SPACE = /^[\u00a0\u202f]$/;
const CACHE_SIZE = 1 << 19;

/** Scans raw lines. Most text is the same few stretches between spaces over and over, so each is scanned once. */
export class RawCorpusBuilder {
  private readonly builder = new CorpusBuilder();
  private readonly cache = new Map<string, number[]>();
  private readonly noBreakSpaces = new Map<string, number>();
  private readonly scriptChanges = { spaced: 0, joined: 0 };
  private readonly casing: Casing;

  constructor(
    private readonly side: Side,
    language?: string,
  ) {
    this.casing = new Casing(language);
  }

  addLine(line: string): void {
    this.builder.addIds((NEEDS_CONTEXT.test(line) ? undefined : this.fromCache(line)) ?? this.scanWhole(line));
  }

  finish(): ScannedText {
    return { corpus: this.builder.finish(), noBreakSpaces: this.noBreakSpaces, scriptChanges: this.scriptChanges };
  }

  private fromCache(line: string): number[] | undefined {
    const ids: number[] = [];
    for (let from = skipBlanks(line, 0, line.length); from < line.length;) {
      const to = tokenEnd(line, from, line.length);
      const stretch = line.slice(from, to);
      const known = this.cache.get(stretch) ?? this.scanStretch(stretch);
      if (!known) return undefined;
      for (const id of known) ids.push(id);
      from = skipBlanks(line, to, line.length);
    }
    return ids;
  }

  private scanStretch(stretch: string): number[] | undefined {
    const tokens = scanTokens(stretch);
    if (this.side === 'source' && tokens.some(({ kind, text }) => kind === 'mark' && HAS_QUOTE.test(text)))
      return undefined;
    const ids = this.idsOf(tokens);
    if (this.cache.size >= CACHE_SIZE) this.cache.clear();
    // A slice would keep the whole block of the file that it was cut from in memory.
    this.cache.set(structuredClone(stretch), ids);
    return ids;
  }

  private scanWhole(line: string): number[] {
    const tokens = scanTokens(line);
    if (this.side === 'target') for (let i = 1; i < tokens.length; i++) this.countGap(line, tokens[i - 1], tokens[i]);
    return this.idsOf(tokens);
  }

  private idsOf(tokens: Token[]): number[] {
    const words = this.side === 'source' ? spellSource(tokens, this.casing) : spellTarget(tokens);
    return words.map((word) => this.builder.vocabulary.add(word));
  }

  private countGap(line: string, left: Token, right: Token): void {
    const gap = line.slice(left.end, right.start);
    if (left.kind !== 'mark' && right.kind !== 'mark') {
      if (isUnspaced(left.text) !== isUnspaced(right.text)) this.scriptChanges[gap === '' ? 'joined' : 'spaced']++;
    } else if (NO_BREAK_SPACE.test(gap)) {
      const key = right.kind === 'mark' ? gap + right.text : left.text + gap;
      this.noBreakSpaces.set(key, (this.noBreakSpaces.get(key) ?? 0) + 1);
    }
  }
}
