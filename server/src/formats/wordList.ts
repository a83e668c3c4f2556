/** A word list: on each line a word, its count and, in a list of classes, the number of its class. */
import { IntList } from '../engine/base/sharedArrays';
import { splitTokens } from '../engine/text/tokens';
import { Vocabulary } from '../engine/text/vocabulary';
import type { WordList, WordListData } from '../engine/text/wordList';
import { ByteWriter } from './io/byteWriter';
import { forEachLine } from './io/lines';
import type { TextSource } from './io/textSource';
import { parseWholeNumber } from './numbers';
import { InputError, type Notify } from './problem';

const MOST_CLASSES = 1 << 16;

/** The most frequent word first. Words that never occur are left out. */
export function formatWordList({ vocabulary, counts, classes }: WordList): Uint8Array {
  const writer = new ByteWriter();
  const ids = Int32Array.from(counts.keys()).filter((id) => counts[id] > 0);
  for (const id of ids.sort((a, b) => counts[b] - counts[a] || a - b)) {
    writer.word(vocabulary, id);
    writer.text(classes.length > 0 ? `\t${counts[id]}\t${classes[id]}\n` : `\t${counts[id]}\n`);
  }
  return writer.take();
}

/** Of two lines for one word, the later counts. */
export async function readWordList(source: TextSource, hasClasses: boolean, notify: Notify): Promise<WordListData> {
  const vocabulary = new Vocabulary();
  const [counts, classes] = [new IntList(), new IntList()];
  await forEachLine(source, notify, (line, lineNumber) => {
    const [word, ...fields] = splitTokens(line);
    if (word === undefined) return;
    const [count, wordClass = 0] = fields.map((field) => parseWholeNumber(field));
    const isValid = count > 0 && count < 2 ** 31 && wordClass >= 0 && wordClass < MOST_CLASSES;
    if (fields.length !== (hasClasses ? 2 : 1) || !isValid) {
      throw new InputError({
        code: 'word-list/bad-line',
        file: source.name,
        line: lineNumber,
        message: 'This line is not an entry of a word list.',
        remedy: `Write the word, a tab and its count, from 1 up${hasClasses ? ', then a tab and the number of its class' : ''}.`,
      });
    }
    const id = vocabulary.add(word);
    if (id === counts.length) for (const list of hasClasses ? [counts, classes] : [counts]) list.push(0);
    counts.values[id] = count;
    if (hasClasses) classes.values[id] = wordClass;
  });
  return { vocabulary: vocabulary.share(), counts: counts.toShared(), classes: classes.toShared() };
}
