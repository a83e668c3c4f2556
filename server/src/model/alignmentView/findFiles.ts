/** Finds the files that belong with an alignment, or with a text. */
import { readdir } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import type { Side } from '../../engine/text/rawCorpus';
import { detectAlignmentFormat } from '../../formats/alignment/alignmentFile';
import { parseAlignmentLine } from '../../formats/alignment/links';
import { firstLines } from '../../formats/io/firstLines';
import { fileSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import { modelCorpus, originalsOf, type ModelCorpus } from '../concordance/modelCorpus';
import type { AlignmentFiles } from './files';

const SAMPLE_LINES = 500;
const LINK_FILE = /(?:^|[._-])(?:align(?:ed|ments?)?|links|wa|gold|A3|fwd|forward|rev|reverse)(?:$|[._-])/i;
const MARKS = {
  forward: /(?:^|[._-])(?:forward|fwd)(?=$|[._-])/i,
  reverse: /(?:^|[._-])(?:reverse|rev|backward|bwd)(?=$|[._-])/i,
  gold: /(?:^|[._-])(?:gold|wa)(?=$|[._-])/i,
};

type Texts = Record<Side, string>;

/** The language service's way to find the texts of an alignment from its first lines. */
export type CorpusOf = (alignment: string, sample: string[]) => Promise<Texts | undefined>;

export interface FindRequest {
  /** An alignment file or a text. Without it, the model's own corpus is meant. */
  file?: string;
  /** A model that may have been trained on `file`. */
  model?: string;
  /** Texts that the user has paired. */
  pairs?: Texts[];
}

export interface FoundFiles {
  files: AlignmentFiles<string>;
  /** Whether there is enough to show a sentence pair. */
  complete: boolean;
  /** For a model's corpus: the files that it was trained on, which have the same lines. */
  originals?: Texts;
}

export async function findAlignmentFiles(request: FindRequest, corpusOf: CorpusOf): Promise<FoundFiles> {
  const { file, model, pairs = [] } = request;
  const own = file === undefined ? undefined : await modelCorpus(file);
  if (own && [own.source, own.target, own.alignment].includes(file)) return ofModel(own);
  if (file === undefined) {
    const corpus = model === undefined ? undefined : await modelCorpus(model);
    return corpus ? ofModel(corpus) : { files: {}, complete: false };
  }

  const beside = await filesIn(dirname(file));
  const textsOf = async (alignment: string, sample: string[]): Promise<Texts | undefined> =>
    alignedByCommand(alignment, beside) ??
    (await corpusOf(alignment, sample)) ??
    pairs.find(({ source }) => firstName(source) === firstName(alignment));

  const sample = await linkSample(file);
  if (sample) {
    const texts = await textsOf(file, sample);
    const isA3 = sample.some((line) => detectAlignmentFormat(line) === 'a3');
    const files = { ...texts, ...(await layersBeside(file, beside)), alignment: file };
    return { files, complete: isA3 || texts !== undefined };
  }

  const isMarked = (path: string): number => Number(Object.values(MARKS).some((mark) => mark.test(basename(path))));
  const candidates = beside.filter((path) => path !== file && LINK_FILE.test(basename(path)));
  for (const alignment of candidates.sort((a, b) => isMarked(a) - isMarked(b))) {
    const links = await linkSample(alignment);
    const texts = links && (await textsOf(alignment, links));
    if (texts?.source !== file && texts?.target !== file) continue;
    return { files: { ...texts, ...(await layersBeside(alignment, beside)), alignment }, complete: true };
  }
  const corpus = model === undefined ? undefined : await modelCorpus(model);
  const trained = corpus && (await ofModel(corpus));
  if (trained?.originals && Object.values(trained.originals).includes(file)) return trained;
  const paired = pairs.find(({ source, target }) => source === file || target === file);
  return { files: paired ?? {}, complete: paired !== undefined };
}

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries.flatMap((entry) => (entry.isDirectory() ? [] : [join(folder, entry.name)])).sort();
}

async function ofModel(corpus: ModelCorpus): Promise<FoundFiles> {
  const { folder, source, target, alignment, aligner } = corpus;
  const layers = await layersBeside(alignment ?? source, await filesIn(folder));
  const files = { aligner, ...layers, source, target, alignment };
  return { files, complete: true, originals: await originalsOf(corpus) };
}

/** The first lines of a file, if they are mostly links. An empty file counts if it is named like an alignment. */
async function linkSample(path: string): Promise<string[] | undefined> {
  const sample = await firstLines(fileSource(path), SAMPLE_LINES).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!sample) return undefined;
  const filled = sample.filter((line) => /[^ \t]/.test(line));
  if (filled.length === 0) return LINK_FILE.test(basename(path)) ? sample : undefined;
  if (detectAlignmentFormat(filled[0]) !== 'links') return sample;
  const links = filled
    .map((line) => parseAlignmentLine(line))
    .filter((line) => line.links.length > line.problems.length);
  return links.length > filled.length / 2 ? sample : undefined;
}

const firstName = (path: string): string => basename(path).split('.')[0];

/** The Align command writes `train.de-en.align` for `train.de` and `train.en`, and `a-b.align` for `a.txt` and `b.txt`. */
function alignedByCommand(alignment: string, beside: readonly string[]): Texts | undefined {
  const name = /^(.+?)(?:-\d+)?\.align$/.exec(basename(alignment))?.[1];
  if (name === undefined) return undefined;
  const texts = beside.map((path) => ({ path, ...parse(basename(path).replace(/\.gz$/, '')) }));
  for (const source of texts.filter((text) => text.path !== alignment && name.startsWith(text.name))) {
    const named = texts.filter(
      ({ name: stem, ext }) =>
        name === (ext === source.ext ? `${source.name}-${stem}` : `${source.name}${source.ext}-${ext.slice(1)}`),
    );
    const target = named.find((text) => text.name === source.name) ?? (named.length === 1 ? named[0] : undefined);
    if (target) return { source: source.path, target: target.path };
  }
  return undefined;
}

/** Files such as `train.forward.align` and `train.gold`, which begin like the alignment and say what they hold. */
async function layersBeside(alignment: string, beside: readonly string[]): Promise<AlignmentFiles<string>> {
  const files: AlignmentFiles<string> = {};
  const kin = beside.filter((path) => path !== alignment && firstName(path) === firstName(alignment));
  for (const role of ['forward', 'reverse', 'gold'] as const) {
    const marked = kin.filter((path) => MARKS[role].test(basename(path)));
    // With several, the name does not say which language pair or run is meant.
    if (marked.length === 1 && (await linkSample(marked[0]))) files[role] = marked[0];
  }
  const aligner = kin.find((path) => /[._-]aligner(?:\.txt)?(?:\.gz)?$/.test(path));
  return aligner === undefined ? files : { ...files, aligner };
}
