import { Casing } from './casing';
import { joinTokens, tokenizePlainly, tokenizeReversibly } from './reversible';

export interface TokenizeOptions {
  language?: string;
  lowercase?: boolean;
  /** `reversible` marks where spaces were missing, and `reverse` turns such tokens back into text. */
  mode?: 'plain' | 'reversible' | 'reverse';
}

/** A function from a line to its tokens with spaces between them, or back. */
export function lineTokenizer({ language, lowercase, mode = 'plain' }: TokenizeOptions): (line: string) => string {
  if (mode === 'reverse') return joinTokens;
  if (mode === 'reversible') return (line) => tokenizeReversibly(line).join(' ');
  const casing = new Casing(language);
  return (line) => {
    const tokens = tokenizePlainly(line).join(' ');
    return lowercase ? casing.lower(tokens) : tokens;
  };
}
