export interface UnknownWord {
  word: string;
  count: number;
  /** The 1-based lines that hold it. */
  lines: number[];
}

/** Tallies the unknown words of each line of a text: the most frequent first, and then in order of appearance. */
export function tallyUnknownWords(unknownByLine: readonly (readonly string[])[]): UnknownWord[] {
  const tally = new Map<string, UnknownWord>();
  unknownByLine.forEach((words, index) => {
    for (const word of words) {
      const entry = tally.get(word) ?? { word, count: 0, lines: [] };
      tally.set(word, entry);
      entry.count++;
      if (entry.lines.at(-1) !== index + 1) entry.lines.push(index + 1);
    }
  });
  return [...tally.values()].sort((a, b) => b.count - a.count);
}
