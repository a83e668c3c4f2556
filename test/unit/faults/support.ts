import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileSource } from '../../../server/src/formats/io/textSource';
import { trainModel } from '../../../server/src/model/train/trainModel';
import { Translator } from '../../../server/src/model/translate/translator';
import { cliScript, inJob, scratchFolder } from '../../support';
import { toyCorpus } from '../model/support';

/** Two corpora whose models have no target word in common, so that a mixture of them shows in any translation. */
const { source, target } = toyCorpus(40);
const CORPORA = { source, old: target, new: target.toUpperCase() };
export const SENTENCE = source.split('\n')[0];
export const EXPECTED = { old: CORPORA.old.split('\n')[0], new: CORPORA.new.split('\n')[0] };

/** A folder with the corpora, and the place for a model. Its paths have spaces and letters beyond ASCII. */
export function project(files = {}) {
  const name = 'mein Büro 模型';
  const all = Object.entries({ ...CORPORA, ...files }).map(([file, text]) => [join(name, file), text]);
  const folder = join(scratchFolder(Object.fromEntries(all)), name);
  const model = join(folder, 'model');
  const request = (version: string, more = {}) => ({
    source: fileSource(join(folder, 'source')),
    target: fileSource(join(folder, version)),
    model,
    options: { tokenized: true, tune: false, align: { method: 'model1' as const } },
    ...more,
  });
  return {
    folder,
    model,
    request,
    train: (version: string, more = {}, options = {}) =>
      inJob((job) => trainModel(request(version, more), job), options),
    trainArguments: (version: string) => [
      ...['train', join(folder, 'source'), join(folder, version), '--model', model],
      ...'--tokenized --no-tune --method model1 --threads 1'.split(' '),
    ],
  };
}

export async function translated(model: string, line = SENTENCE, options = {}) {
  const { result } = await inJob(async (job) => {
    const translator = await Translator.open(model, job);
    return translator.translate([line], job).finally(() => translator.close());
  }, options);
  return result[0].text;
}

/** The code of the notice with which some work is refused. */
export const refusalOf = (work: Promise<unknown>) =>
  work.then(
    () => 'none',
    (error) => error.notice?.code ?? error,
  );

/** The temporary files and locks under a folder. */
export const litterIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.tmp$|[\\/]lock/.test(name));

/** Flags for Node that run the statement `fault` just before a file is renamed to a path that matches. */
export function beforeRename(pattern: RegExp, fault = 'process.kill(process.pid, "SIGKILL")') {
  const script = join(scratchFolder(), 'fault.cjs');
  writeFileSync(
    script,
    `const fs = require('node:fs/promises'), { rename } = fs;
     fs.rename = async (from, to) => { if (${pattern}.test(to.replaceAll('\\\\', '/'))) ${fault}; return rename(from, to); };`,
  );
  return ['--require', script];
}

/** Starts the command line, with its standard input left open. */
export function start(
  args: string[],
  { node = [], script = cliScript, ...options }: Record<string, unknown> & { node?: string[]; script?: string } = {},
) {
  const child = spawn(process.execPath, [...node, script, ...args], options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => undefined);
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  return { child, ended };
}
