import type { TextSource } from '../../formats/io/textSource';
import { translationFormatOf } from '../../formats/pairs/recognize';
import { InputError } from '../../formats/problem';

/** Stops a PO or XLIFF file, known by its first lines, from being translated line by line, which would destroy it. */
export function refuseCatalogue(firstLines: readonly string[], { name }: TextSource): void {
  const format = translationFormatOf(firstLines.slice(0, 1000).join('\n'));
  if (format !== 'po' && format !== 'xliff') return;
  throw new InputError({
    code: 'translate/catalogue',
    file: name,
    message: `This is ${format === 'po' ? 'a PO' : 'an XLIFF'} file, whose lines are not sentences.`,
    remedy: 'Use `phrasebench fill`, or Fill Untranslated Entries in the editor.',
  });
}
