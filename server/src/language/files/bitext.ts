import { splitTokens, tokenEnd } from '../../engine/text/tokens';
import { parseBitextLine } from '../../formats/bitext';
import { counted } from '../../formats/problem';
import { typedPrefix } from '../core/completion';
import { hoverOf, strong } from '../core/markdown';
import { span, touches } from '../core/ranges';
import type { FormatSupport } from '../core/support';

export const bitextSupport: FormatSupport = {
  sampleLines: 0,
  rules: () => ({
    key: '',
    width: 0,
    read: (text) => parseBitextLine(text).problems,
    startPass: () => ({ add: () => undefined }),
  }),

  /** Gives a word's index, which is what alignments refer to. */
  hover({ lines }, { line, character }) {
    const text = lines[line];
    const { sourceStart, sourceEnd, targetStart, targetEnd } = parseBitextLine(text);
    const inSource = touches(character, sourceStart, sourceEnd);
    if (!inSource && !touches(character, targetStart, targetEnd)) return undefined;
    const [from, to] = inSource ? [sourceStart, sourceEnd] : [targetStart, targetEnd];
    const start = character - typedPrefix(text, character, from).length;
    const end = tokenEnd(text, start, to);
    if (start === end) return undefined;
    const [sourceWords, targetWords] = [
      splitTokens(text, sourceStart, sourceEnd),
      splitTokens(text, targetStart, targetEnd),
    ];
    return hoverOf(
      span(line, start, end),
      `${strong(text.slice(start, end))} is ${inSource ? 'source' : 'target'} word ${splitTokens(text, from, start).length}, counting from 0.`,
      `This pair has ${counted(sourceWords.length, 'source word')} and ${counted(targetWords.length, 'target word')}.`,
    );
  },
};
