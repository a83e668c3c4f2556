import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Translator } from '../../../server/src/model/translate/translator';
import { inJob, scratchFolder } from '../../support';

const EXAMPLE = ['model.json', 'moses.ini', 'phrase-table', 'reordering-table', 'lm.arpa'];

export const exampleFiles = () =>
  Object.fromEntries(EXAMPLE.map((name) => [name, readFileSync(join('examples', name), 'utf8')]));

/** A copy of the example model, of tokenised text, with more files or other ones. */
export const exampleModel = (files = {}) => scratchFolder({ ...exampleFiles(), ...files });

export async function open(path: string, options = {}) {
  const { result } = await inJob((job) => Translator.open(path, job, options));
  onTestFinished(() => result.close());
  return result;
}

export const textOf = (translator: Translator, line: string) => translator.session.translate({ line }).text;

const NOUNS = { Hund: 'dog', Mann: 'man', Vogel: 'bird', Junge: 'boy' };
const VERBS = { schläft: 'sleeps', singt: 'sings', wartet: 'waits', spielt: 'plays' };
const PLACES = { 'im Garten': 'in the garden', 'im Haus': 'in the house', 'in Berlin': 'in Berlin', heute: 'today' };

/** Raw parallel text, to train on in a moment. */
export function rawCorpus() {
  const pairs = Object.entries(NOUNS).flatMap(([noun, n]) =>
    Object.entries(VERBS).flatMap(([verb, v]) =>
      Object.entries(PLACES).map(([place, p]) => [`Der ${noun} ${verb} ${place}.\n`, `The ${n} ${v} ${p}.\n`]),
    ),
  );
  return { 'train.de': pairs.map(([source]) => source).join(''), 'train.en': pairs.map(([, t]) => t).join('') };
}
