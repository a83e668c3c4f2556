import { BleuReferences } from './bleu';
import { MARKUP_13A, metricTokens, type Tokenization } from './tokenizers';

export interface MarkedToken {
  /** The range in the line as it was given, in UTF-16 code units. */
  start: number;
  end: number;
  /** The order, 1 to 4, of the longest n-gram that holds this token and that BLEU counts as a match; 0 if none does. */
  order: number;
}

/** Text made from a line. Unit i of it came from the line's range `starts[i]..ends[i]`. */
interface Traced {
  text: string;
  starts: number[];
  ends: number[];
}

/** BLEU's tokens of a hypothesis, each with its place and how well it matches the references. */
export function markMatches(
  hypothesis: string,
  references: readonly string[],
  tokenization: Tokenization,
): MarkedToken[] {
  const tokens = metricTokens(hypothesis, tokenization);
  const orders = new BleuReferences(references.map((line) => metricTokens(line, tokenization))).matchOrders(tokens);
  let traced = traceCase(hypothesis, tokenization.lowercase);
  if (tokenization.tokenize === '13a') for (const [from, to] of MARKUP_13A) traced = traceReplace(traced, from, to);

  // All that is left of tokenising is spacing, so the tokens follow one another in the traced text.
  let end = 0;
  return tokens.map((token, index) => {
    const start = traced.text.indexOf(token, end);
    end = start + token.length;
    return { start: traced.starts[start], end: traced.ends[end - 1], order: orders[index] };
  });
}

/** Lower-casing can lengthen a character: "İ" becomes two. */
function traceCase(line: string, lowercase: boolean): Traced {
  const traced: Traced = { text: lowercase ? line.toLowerCase() : line, starts: [], ends: [] };
  let start = 0;
  for (const character of line) {
    for (let units = (lowercase ? character.toLowerCase() : character).length; units > 0; units--) {
      traced.starts.push(start);
      traced.ends.push(start + character.length);
    }
    start += character.length;
  }
  return traced;
}

function traceReplace({ text, starts, ends }: Traced, from: string, to: string): Traced {
  if (!text.includes(from)) return { text, starts, ends };
  const traced: Traced = { text: text.replaceAll(from, to), starts: [], ends: [] };
  for (let at = 0; at < text.length;) {
    const [read, written] = text.startsWith(from, at) ? [from.length, to.length] : [1, 1];
    for (let i = 0; i < written; i++) {
      traced.starts.push(starts[at]);
      traced.ends.push(ends[at + read - 1]);
    }
    at += read;
  }
  return traced;
}
