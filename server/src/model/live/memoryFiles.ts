/** The files in which a model keeps what users have taught it. Training neither reads nor writes them. */
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readAllLines } from '../../formats/io/lines';
import { writeTextFile } from '../../formats/io/sink';
import { fileSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import { asField, readTranslationList, withEntry, type ListedTranslation } from '../../formats/translationList';
import { alignPair } from '../align/alignPair';
import { loadAligner, type Aligner } from '../align/savedAligner';
import { MODEL_FILES } from '../folder/layout';
import type { Job } from '../job';
import type { ModelDescription } from '../translate/describeModel';
import { fileStamps } from '../translate/loadModel';
import type { TranslationSession } from '../translate/session';
import { linkByTable, linkGaps } from './linkCorrection';
import type { Correction, MemoryData } from './liveState';

export type MemoryKind = 'correction' | 'term';

const LISTS = {
  correction: { name: 'corrections.tsv', keyOf: (source: string) => source, dropsQuotes: false },
  term: { name: 'glossary.tsv', keyOf: (source: string) => source.toLowerCase(), dropsQuotes: true },
};

/** In words. A longer correction is still given back exactly, but teaches no phrases. */
const LONGEST_LEARNED = 200;

export function memoryPath({ configPath }: Pick<ModelDescription, 'configPath'>, kind: MemoryKind): string {
  return join(dirname(configPath), LISTS[kind].name);
}

/** Kept, because saving a table or a weight opens the model again. */
let latestAligner: { stamp: string; aligner: Aligner | null } | undefined;

/** Reads a model's corrections and glossary, as often as they change. Each correction is aligned only once. */
export class MemoryReader {
  private readonly learned = new Map<string, Omit<Correction, keyof ListedTranslation>>();
  private aligner: Aligner | null | undefined;

  /** `plainSession` gives a session that knows of no corrections. */
  constructor(
    private readonly model: ModelDescription,
    private readonly plainSession: () => TranslationSession,
  ) {}

  async read(job: Job): Promise<MemoryData> {
    const terms = await this.list('term', job);
    const corrections: Correction[] = [];
    let session: TranslationSession | undefined;
    for (const entry of await this.list('correction', job)) {
      const key = `${entry.source}\t${entry.target}`;
      const learned = this.learned.get(key) ?? (await this.learn(entry, (session ??= this.plainSession()), job));
      this.learned.set(key, learned);
      corrections.push({ ...entry, ...learned });
    }
    return { id: randomUUID(), corrections, terms };
  }

  private async list(kind: MemoryKind, job: Job): Promise<ListedTranslation[]> {
    const path = memoryPath(this.model, kind);
    return existsSync(path) ? readTranslationList(fileSource(path), LISTS[kind], job.notify) : [];
  }

  private async learn(
    entry: ListedTranslation,
    session: TranslationSession,
    job: Job,
  ): Promise<Omit<Correction, keyof ListedTranslation>> {
    // An unknown word stays whole, so that it is the word itself that is learned.
    const settings = { search: { unknownWords: 'copy' } } as const;
    const source = session.source(entry.source, settings);
    const [sourceWords, targetWords] = [[...source.words], session.targetWords(entry.target, source, settings)];
    if (Math.max(sourceWords.length, targetWords.length) > LONGEST_LEARNED) {
      return { sourceWords, targetWords, links: [] };
    }
    if (this.aligner === undefined) this.aligner = await this.loadAligner(job);
    const sure = this.aligner
      ? alignPair(this.aligner, sourceWords, targetWords)
      : linkByTable(sourceWords, targetWords, (word) => session.decoder(settings).finder.pairsOf(word));
    return { sourceWords, targetWords, links: linkGaps(sourceWords.length, targetWords.length, sure) };
  }

  private async loadAligner(job: Job): Promise<Aligner | null> {
    const path = join(dirname(this.model.configPath), MODEL_FILES.aligner);
    if (this.model.kind !== 'folder' || !existsSync(path)) return null;
    const stamp = path + fileStamps([path]);
    if (latestAligner?.stamp === stamp) return latestAligner.aligner;
    const aligner = await loadAligner(fileSource(path), job).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const message = `${error.notice.message} Corrections are aligned by the phrase table instead.`;
      job.notify({ ...error.notice, severity: 'warning', message });
      return null;
    });
    latestAligner = { stamp, aligner };
    return aligner;
  }
}

let writing: Promise<unknown> = Promise.resolve();

/** Writes a correction or a term into its file, in place of an older one for the same source. */
export function remember(
  model: Pick<ModelDescription, 'configPath'>,
  kind: MemoryKind,
  typed: { source: string; target: string },
  job: Job,
): Promise<{ path: string; line: number }> {
  const path = memoryPath(model, kind);
  const written = writing.then(async () => {
    const entry = { source: asField(typed.source), target: asField(typed.target) };
    if (entry.source === '' || entry.target === '') {
      throw new InputError({
        code: 'translation-list/empty-side',
        message: `A ${kind} needs both a source text and a translation.`,
        remedy: 'Give both.',
      });
    }
    const before = existsSync(path) ? await readAllLines(fileSource(path), job.notify) : [];
    const { lines, line } = withEntry(before, entry, LISTS[kind]);
    await writeTextFile(path, `${lines.join('\n')}\n`);
    return { path, line };
  });
  writing = written.catch(() => undefined);
  return written;
}
