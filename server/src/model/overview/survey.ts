/** Finds the models and corpora under some folders, by their names alone. */
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { languageOfFile } from '../text/guessLanguage';

export interface FoundModel {
  /** A model folder, another toolkit's moses.ini, or a phrase table on its own. */
  kind: 'folder' | 'moses' | 'table';
  path: string;
}

export interface FoundCorpus {
  /** What its files' names have in common. */
  name: string;
  folder: string;
  /** One for each language, or a single file that holds both sides. */
  files: { path: string; language?: string }[];
}

/** Bounds on the search, so that it stays quick in a home folder or a large repository. */
const MAX_DEPTH = 4;
const MAX_FOLDERS = 2000;

const PHRASE_TABLE_NAME = /^phrase-table(?!.*\.(?:cache|bin\w*|minphr)$)|\.phrases(?:\.gz)?$/;
const BITEXT_NAME = /\.(?:bitext|tmx|xlf|xliff|po)(?:\.gz)?$/i;
const LANGUAGE_ENDING = /[._-][a-z]{2}(?:[-_][A-Z][A-Za-z]{1,3})?(?:\.txt)?(?:\.gz)?$/;
/** Language codes that more often end the names of programs. A corpus needs one language that is not among them. */
const ALSO_CODE = new Set(['am', 'as', 'cs', 'el', 'in', 'mk', 'ml', 'mo', 'pl', 'ps', 'pt', 'sc', 'sh', 'so', 'ts']);

/** Breadth first, so that what is nearest the top comes first and survives the bounds. */
export async function survey(roots: string[]): Promise<{ models: FoundModel[]; corpora: FoundCorpus[] }> {
  const models: FoundModel[] = [];
  const corpora: FoundCorpus[] = [];
  const queue = roots.map((folder) => ({ folder, depth: 0 }));
  for (const { folder, depth } of queue) {
    const all = await readdir(folder, { withFileTypes: true }).catch(() => []);
    const entries = all.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
    const files = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
    // Other tools have a model.json too, and a model without tables has no moses.ini.
    const ours = files.includes('model.json') && (files.includes('moses.ini') || files.includes('corpus.align'));
    if (ours || files.includes('moses.ini')) {
      models.push(ours ? { kind: 'folder', path: folder } : { kind: 'moses', path: join(folder, 'moses.ini') });
      if (!ours) corpora.push(...corporaAmong(folder, files));
      continue;
    }
    corpora.push(...corporaAmong(folder, files));
    for (const name of files)
      if (PHRASE_TABLE_NAME.test(name)) models.push({ kind: 'table', path: join(folder, name) });
    for (const { name } of entries.filter((entry) => entry.isDirectory())) {
      if (depth < MAX_DEPTH && queue.length < MAX_FOLDERS) queue.push({ folder: join(folder, name), depth: depth + 1 });
    }
  }
  return { models, corpora };
}

function corporaAmong(folder: string, names: string[]): FoundCorpus[] {
  const bitexts: FoundCorpus[] = [];
  const byStem = new Map<string, FoundCorpus['files']>();
  for (const name of names) {
    const path = join(folder, name);
    const language = languageOfFile({ name });
    if (BITEXT_NAME.test(name)) {
      bitexts.push({ name, folder, files: [{ path }] });
    } else if (language !== undefined) {
      const stem = name.replace(LANGUAGE_ENDING, '');
      byStem.set(stem, [...(byStem.get(stem) ?? []), { path, language }]);
    }
  }
  const parallel = [...byStem].filter(([, files]) => {
    const languages = new Set(files.map(({ language }) => language ?? ''));
    return languages.size > 1 && [...languages].some((language) => !ALSO_CODE.has(language));
  });
  return [...parallel.map(([stem, files]) => ({ name: stem || basename(folder), folder, files })), ...bitexts];
}
