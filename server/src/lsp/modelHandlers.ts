import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { FoundModel } from './protocol';
import type { Server } from './server';

/** Bounds on the search, so that it stays quick in a home folder or a large repository. */
const MAX_DEPTH = 4;
const MAX_FOLDERS = 2000;

const PHRASE_TABLE_NAME = /^phrase-table(?!.*\.(?:cache|bin\w*|minphr)$)|\.phrases(?:\.gz)?$/;

export function registerModelHandlers(server: Server): void {
  server.onRequest('phrasebench/findModels', ({ folders }) => findModels(folders));
}

/** Breadth first, so that the models nearest the top come first and survive the bounds. */
async function findModels(roots: string[]): Promise<FoundModel[]> {
  const found: FoundModel[] = [];
  const queue = roots.map((folder) => ({ folder, depth: 0 }));
  for (const { folder, depth } of queue) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    const names = entries.map(({ name }) => name);
    if (names.includes('moses.ini')) {
      const ours = names.includes('model.json');
      found.push(ours ? { kind: 'folder', path: folder } : { kind: 'moses', path: join(folder, 'moses.ini') });
      continue;
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (!entry.isDirectory()) {
        if (PHRASE_TABLE_NAME.test(entry.name)) found.push({ kind: 'table', path });
      } else if (depth < MAX_DEPTH && queue.length < MAX_FOLDERS) {
        queue.push({ folder: path, depth: depth + 1 });
      }
    }
  }
  return found;
}
