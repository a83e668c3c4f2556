/** "1 line", "1,200 lines". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

const words = new Intl.Segmenter(undefined, { granularity: 'word' });

/** Chinese, Japanese and Korean characters are about twice as wide as Latin ones. */
const widthOf = (text: string): number => text.length + (text.match(/[\u2e80-\ud7ff\uff00-\uffef]/g)?.length ?? 0);

/** The lines of `text` that are not blank, each cut between words into rows of about `width` characters. */
export function wrap(text: string, width: number): string[] {
  return text.split(/\r?\n/).flatMap((line) => {
    const rows = [''];
    for (const { segment, isWordLike } of words.segment(line)) {
      if (isWordLike && widthOf(rows[rows.length - 1] + segment) > width) rows.push('');
      rows[rows.length - 1] += segment;
    }
    return rows.map((row) => row.trim()).filter((row) => row !== '');
  });
}
