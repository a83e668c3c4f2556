import type { Range } from '../../engine/phrases/suffixArray';
import type { Side } from '../../engine/text/rawCorpus';
import { splitTokens } from '../../engine/text/tokens';
import { fileSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import type { Job } from '../job';
import { languageOfFile } from '../text/guessLanguage';
import { loadIndex, type CorpusFiles, type CorpusIndex } from './corpusIndex';
import { modelCorpus, originalsOf, otherSide, SIDES, type ModelCorpus } from './modelCorpus';
import { CounterpartFinder, countOf, GAP, groupOccurrences, span } from './occurrences';
import type { GroupedOccurrences, OccurrenceGroup, PhraseSearch } from './occurrences';
import { PhraseFinder } from './phraseFinder';
import { CorpusSpelling, type ShownWord } from './spelling';
import { groupOccurrencesTask } from './tasks';
import { TypedPlaceholders } from './typedPlaceholders';

/** Fewer occurrences than this are grouped sooner than a worker thread starts. */
const FEW_OCCURRENCES = 10_000;
const MOST_TRANSLATIONS = 200;

export interface ConcordanceQuery {
  phrase: string;
  /** The phrase is spelled as in a table, and must match to the letter. Otherwise it is text as people type it. */
  exact?: boolean;
  /** By default the side that `file` belongs to, or else the one in which the phrase is more frequent. */
  side?: Side;
  /** The path of the file that the phrase was taken from. */
  file?: string;
  /** The other side of a table entry, spelled as there. It is always among the translations, if only with count 0. */
  translation?: string;
  /** Lists only the occurrences that have this translation, if there is an alignment to tell. */
  only?: Pick<Translation, 'phrase' | 'consistent'>;
  skip?: number;
  limit: number;
}

export interface Translation {
  /** As tables spell it, with `…` for a gap. Empty for the occurrences without a link. */
  phrase: string;
  /** For people to read. */
  label: string;
  /** Whether these occurrences yield the phrase pair. If not, some word of it is also linked outside the pair. */
  consistent: boolean;
  count: number;
}

export interface ConcordanceLine extends Record<Side, ShownWord[]> {
  /** From 1. */
  line: number;
}

export interface ConcordanceResult {
  /** The words that were looked for, for people to read. */
  phrase: string;
  side: Side;
  occurrences: Record<Side, number>;
  /** The sentences that hold the phrase on `side`. */
  sentences: number;
  /** The most frequent first. Empty without an alignment. */
  translations: Translation[];
  /** How many rarer ones are left out. */
  moreTranslations: number;
  /** How many occurrences pass `only`; `lines` has one for each of them from `skip` on. */
  matches: number;
  lines: ConcordanceLine[];
}

export function filesOfModel({ source, target, alignment }: ModelCorpus): CorpusFiles {
  return {
    source: fileSource(source),
    target: fileSource(target),
    alignment: alignment === undefined ? undefined : fileSource(alignment),
  };
}

export async function requireModelCorpus(model: string): Promise<ModelCorpus> {
  const corpus = await modelCorpus(model);
  if (corpus) return corpus;
  throw new InputError({
    code: 'concordance/no-corpus',
    file: model,
    message: 'There is no training corpus here: only a model folder made by `phrasebench train` keeps one.',
    remedy: 'Name the tokenised files with --source, --target and --alignment instead of --model.',
  });
}

/** Finds the sentences of a parallel corpus that hold a phrase, and what it is aligned to in each. */
export class Concordance {
  private readonly finders: Record<Side, PhraseFinder>;
  /** Turning a page or changing the filter needs no new grouping. */
  private latest: { key: string; grouped: GroupedOccurrences } | undefined;

  private constructor(
    private readonly index: CorpusIndex,
    private readonly spelling: CorpusSpelling,
    private readonly placeholders: TypedPlaceholders,
    readonly files: CorpusFiles,
    /** The files that the model was trained on, where their lines still are those of the corpus. */
    readonly originals?: Record<Side, string>,
  ) {
    this.finders = { source: new PhraseFinder(index.source), target: new PhraseFinder(index.target) };
  }

  /** `model` is given when the files are its own. */
  static async open(files: CorpusFiles, model: ModelCorpus | undefined, job: Job): Promise<Concordance> {
    const [index, spelling, originals] = await Promise.all([
      loadIndex(files, model?.folder, job),
      CorpusSpelling.of(model, job.notify),
      model && originalsOf(model),
    ]);
    return new Concordance(index, spelling, new TypedPlaceholders(model), files, originals);
  }

  async search(query: ConcordanceQuery, job: Job): Promise<ConcordanceResult> {
    const found = { source: this.find(query, 'source'), target: this.find(query, 'target') };
    const occurrences = { source: countOf(found.source.ranges), target: countOf(found.target.ranges) };
    const side =
      query.side ??
      SIDES.find((each) => occurrences[each] > 0 && this.belongsTo(query.file, each)) ??
      (occurrences.target > occurrences.source ? 'target' : 'source');
    const { words, ranges } = found[side];
    const entry = splitTokens(query.translation ?? '');
    const wanted = entry.length > 0 ? this.finders[otherSide(side)].idsOf(entry) : undefined;
    const search: PhraseSearch = { index: this.index, side, length: words.length, ranges, wanted };
    const { positions, groupOf, groups, sentences } = await this.group(search, job);

    const all = groups.map((group) => this.translationOf(group, otherSide(side)));
    const { skip = 0, limit } = query;
    const only = this.index.alignments && query.only;
    const chosen = all.map((each) => !only || isSame(each, only));
    const matching = only ? positions.filter((_, i) => chosen[groupOf[i]]) : positions;
    const finder = new CounterpartFinder(search);
    const lines = await Promise.all(
      Array.from(matching.subarray(skip, skip + limit), (at) => this.lineAt(at, search, finder)),
    );

    const ranked = this.index.alignments ? all.toSorted((a, b) => b.count - a.count) : [];
    const translations = ranked.slice(0, MOST_TRANSLATIONS);
    const own = { phrase: entry.join(' '), label: this.spelling.label(entry), consistent: true, count: 0 };
    if (wanted && this.index.alignments && !translations.some((each) => isSame(each, own))) {
      translations.push(ranked.find((each) => isSame(each, own)) ?? own);
    }
    const moreTranslations = ranked.length - translations.filter(({ count }) => count > 0).length;
    const phrase = this.spelling.label(words);
    return { phrase, side, occurrences, sentences, translations, moreTranslations, matches: matching.length, lines };
  }

  private find({ phrase, exact }: ConcordanceQuery, side: Side): { words: string[]; ranges: Range[] } {
    const text = phrase.normalize('NFC').replace(/[\r\n]+/g, ' ');
    const finder = this.finders[side];
    const tried = exact
      ? [splitTokens(text)].map((words) => ({ words, ranges: finder.exactly(words) }))
      : this.spelling.readings(text, side).map((words) => ({ words, ranges: finder.loosely(words) }));
    return tried.find(({ ranges }) => ranges.length > 0) ?? tried[0];
  }

  private belongsTo(file: string | undefined, side: Side): boolean {
    if (file === undefined) return false;
    if (file === this.files[side].path || file === this.originals?.[side]) return true;
    const language = this.spelling.languageOf(side) ?? languageOfFile(this.files[side]);
    return language !== undefined && language === languageOfFile(fileSource(file));
  }

  private async group(search: PhraseSearch, job: Job): Promise<GroupedOccurrences> {
    const key = JSON.stringify({ ...search, index: undefined });
    if (this.latest?.key === key) return this.latest.grouped;
    const grouped =
      countOf(search.ranges) < FEW_OCCURRENCES
        ? groupOccurrences(search)
        : await job.run(groupOccurrencesTask, search, 'Counting translations');
    this.latest = { key, grouped };
    return grouped;
  }

  private translationOf({ words, consistent, count }: OccurrenceGroup, side: Side): Translation {
    const spelled = words.map((id) => (id === GAP ? '…' : this.finders[side].corpus.vocabulary.word(id)));
    return { phrase: spelled.join(' '), label: this.spelling.label(spelled), consistent, count };
  }

  private async lineAt(
    position: number,
    { side, length }: PhraseSearch,
    finder: CounterpartFinder,
  ): Promise<ConcordanceLine> {
    const sentence = finder.array.sentenceAt(position);
    const offset = finder.offsetAt(position, sentence);
    const [source, target] = SIDES.map((each) => splitTokens(this.finders[each].corpus.text(sentence)));
    const words = await this.placeholders.restore(sentence, { source, target });
    const line = {
      line: sentence + 1,
      source: this.spelling.show(words.source),
      target: this.spelling.show(words.target),
    };
    for (const at of span(offset, offset + length)) line[side][at].mark = 'linked';
    const { positions, linked } = finder.find(sentence, offset);
    for (const at of positions) line[otherSide(side)][at].mark = linked.includes(at) ? 'linked' : 'inside';
    return line;
  }
}

function isSame(a: Translation, b: NonNullable<ConcordanceQuery['only']>): boolean {
  return a.phrase === b.phrase && a.consistent === b.consistent;
}
