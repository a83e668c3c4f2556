import { createScanner } from 'jsonc-parser';

export const MAX_JSON_DEPTH = 100;

/** JSON text, cut where it nests too deeply. The parser recurses, and so reports an error there and does not overflow. */
export function withinDepth(text: string): string {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const mark = text[scanner.getTokenOffset()];
    if (mark === '[' || mark === '{') closers.push(mark === '[' ? ']' : '}');
    else if (mark === closers.at(-1)) closers.pop();
    if (closers.length > MAX_JSON_DEPTH) return text.slice(0, scanner.getTokenOffset());
  }
  return text;
}
