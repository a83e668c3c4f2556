import type { TextSource } from '../../formats/io/textSource';

/** The two-letter language that a name such as `train.de` or `corpus.pt-BR.txt.gz` ends in. */
export function languageOfFile({ path, name }: TextSource): string | undefined {
  const code = /[._-]([a-z]{2})(?:[-_][A-Z][A-Za-z]{1,3})?(?:\.txt)?(?:\.gz)?$/.exec(path ?? name)?.[1];
  if (code === undefined) return undefined;
  return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(code) === undefined ? undefined : code;
}
