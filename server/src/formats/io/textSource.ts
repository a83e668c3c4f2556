/** Where text comes from. It is plain data, so it crosses threads and the LSP connection. */
export interface TextSource {
  /** What messages call it. */
  name: string;
  /** The file. With neither `path` nor `text`, the source is standard input. */
  path?: string;
  /** An editor's unsaved text, which is read in place of the file. */
  text?: string;
  /** Overrides detection of the encoding. */
  encoding?: string;
}

export function fileSource(path: string, encoding?: string): TextSource {
  return { name: path, path, encoding };
}

export function inlineSource(text: string, name = 'text'): TextSource {
  return { name, text };
}

export function standardInput(encoding?: string): TextSource {
  return { name: 'standard input', encoding };
}
