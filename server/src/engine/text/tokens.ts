/** Tokenised text is split at ASCII spaces and tabs only: `\s` and `trim()` would also cut `10\u00a0km` in two. */

export function isBlank(unit: number): boolean {
  return unit === 0x20 || unit === 0x09;
}

/** The first position from `start` that is not blank, or `end`. */
export function skipBlanks(text: string, start: number, end: number): number {
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  return start;
}

/** The end of the token that begins at `start`. */
export function tokenEnd(text: string, start: number, end: number): number {
  while (start < end && !isBlank(text.charCodeAt(start))) start++;
  return start;
}

export function splitTokens(text: string, start = 0, end = text.length): string[] {
  const tokens: string[] = [];
  for (let from = skipBlanks(text, start, end); from < end;) {
    const to = tokenEnd(text, from, end);
    tokens.push(text.slice(from, to));
    from = skipBlanks(text, to, end);
  }
  return tokens;
}
