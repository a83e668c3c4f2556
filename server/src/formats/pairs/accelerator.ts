/** The mark before a menu item's keyboard letter: `&File` on Windows and in Qt, `_File` in GTK, `~File` in LibreOffice. */

export interface Accelerator {
  marker: string;
  letter: string;
}

const LONGEST_LABEL = 80;

/** Takes the marker out of a label. `R&D`, `&amp;` and `my_file` have none. */
export function takeAccelerator(label: string): { text: string; accelerator?: Accelerator } {
  if (label.length > LONGEST_LABEL) return { text: label };
  for (const match of label.matchAll(/(?<![^\s("'-])(\p{L}*)([&_~])(\p{L}+)(?=$|[\s.,:?!…)"'/-])/gu)) {
    const [, before, marker, after] = match;
    const at = match.index + before.length;
    const text = label.slice(0, at) + label.slice(at + 1);
    if (text.replace(/ & |&&/g, '').includes(marker)) continue;
    const word = before + after;
    const isLabel =
      marker === '&'
        ? before === '' || /^\p{Lu}?\p{Ll}+$/u.test(word)
        : /^\P{L}*\p{Lu}/u.test(text) && (before === '' || /^\p{Lu}\p{Ll}+$/u.test(word));
    if (isLabel) return { text, accelerator: { marker, letter: [...after][0] } };
  }
  return { text: label };
}

/** Both sides of a pair without their markers, which would cut words in two. */
export function withoutAccelerators(source: string, target: string): [string, string] {
  const { text, accelerator } = takeAccelerator(source);
  if (!accelerator) return [source, target];
  const { marker } = accelerator;
  return [text, target.replace(new RegExp(` ?\\(${marker}\\w\\)|${marker}(?=\\p{L})`, 'u'), '')];
}

/**
 * Marks the same letter in a translation, at the start of a word if possible, or else its first letter.
 * Scripts that are typed through an input method get the letter in brackets, as in `ファイル(&F)`.
 * `isFree` says whether a position is in the words, and not in a placeholder.
 */
export function putAccelerator(text: string, { marker, letter }: Accelerator, isFree: (at: number) => boolean): string {
  const letters = [...text.matchAll(/[\p{Lu}\p{Ll}\p{sc=Arabic}\p{sc=Hebrew}]/gu)].filter(({ index }) => isFree(index));
  const same = letters.filter(([found]) => found.toLowerCase() === letter.toLowerCase());
  const at = (same.find(({ index }) => !/\p{L}/u.test(text.charAt(index - 1))) ?? same.at(0) ?? letters.at(0))?.index;
  if (at !== undefined) return text.slice(0, at) + marker + text.slice(at);
  return text.replace(/(?:\.{3}|[…:：])?\s*$/, (ending) => `(${marker}${letter.toUpperCase()})${ending}`);
}
