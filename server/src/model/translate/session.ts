import { Decoder, type Derivation, type SearchResult } from '../../engine/decode/decoder';
import type { Feature } from '../../engine/decode/feature';
import { minimumBayesRisk } from '../../engine/decode/minimumBayesRisk';
import type { PhraseLookup } from '../../engine/decode/phrasePair';
import { Scorer } from '../../engine/decode/scorer';
import { joinSentences, splitSentences, TextPipeline, type FinishedText } from '../../engine/text/textPipeline';
import { WordList } from '../../engine/text/wordList';
import type { SearchOptions } from '../../formats/decoderConfig';
import { learnedPhraseFeature } from '../live/learnedPhrases';
import { LiveModel } from '../live/liveModel';
import type { Correction, LiveState } from '../live/liveState';
import { finishLoosened, loosen } from '../live/rawText';
import { describeDerivation, outputWords, type Candidate } from './candidates';
import { kindOf } from './featureKinds';
import { weightsOf, type LoadedModel } from './loadModel';
import { requireTranslatableLine, requireTranslatableSentence } from './sentenceLimit';
import { sourceWords, type SourceRules, type SourceWords } from './sourceWords';

/** Changes to how a model decodes. */
export interface DecodeSettings {
  search?: Partial<SearchOptions>;
  /** The weights of all features, end to end. */
  weights?: readonly number[];
}

export interface LineRequest {
  line: string;
  /** The translation must begin with this text. */
  prefix?: string;
  /** The translation must be this text. */
  force?: string;
}

export interface OutputSettings {
  /** Gives up to this many different translations, with their feature values. */
  nBest?: number;
  /** Gives each candidate's phrases and links. Without it or `nBest`, a raw line is translated sentence by sentence. */
  alignment?: boolean;
}

export interface Translation {
  /** The chosen translation; empty when a forced one cannot be reached, and `score` is then -Infinity. */
  text: string;
  score: number;
  unknown: string[];
  /** With `nBest` or `alignment`. */
  candidates: Candidate[];
}

const POPS_PER_HYPOTHESIS = 4;
/**
 * For all threads together, so that more threads take little more memory. An option takes 500 to 800 bytes. Twice as
 * many save a tenth to a third of the time, but then each thread holds its own copy of nearly all of a small model.
 */
const CACHED_OPTIONS = 90_000;
/** How sharply minimum Bayes risk favours high scores, for weights of absolute sum 1. */
const MBR_SHARPNESS = 10;

/** A decoder, with the settings that it was made for. */
export interface Setup {
  decoder: Decoder;
  search: SearchOptions;
  /** Of the sizes of the weights that can be tuned. */
  weightSum: number;
}

/** So that moving a weight's slider does not make the next translation or suggestion rank its options again. */
const KEPT_SETUPS = 2;

/** Translates with one model on one thread. It remembers the options of recent phrases, so keep it between calls. */
export class TranslationSession {
  readonly text: TextPipeline;
  readonly tables: PhraseLookup[] = [];
  readonly features: Feature[];
  private readonly morphology: SourceRules['morphology'];
  private readonly live: LiveModel;
  /** By their settings, the latest last. */
  private readonly setups = new Map<string, Setup>();

  constructor(readonly model: LoadedModel) {
    this.text = new TextPipeline(model.text);
    const { morphology, sourceWords: list } = model;
    this.morphology = morphology && list && { ...morphology, list: new WordList(list) };
    this.features = model.features.map((config, i) => kindOf(config).create(config, model.data[i], this.tables));
    this.live = new LiveModel(model, this.tables, this.features, this.text);
    this.live.update(model.live);
  }

  /** Takes up edits, corrections and terms. */
  update(state: LiveState | undefined): void {
    if (this.live.update(state)) this.setups.clear();
  }

  /** The user's own translation of exactly this text. */
  correctionOf(text: string): Correction | undefined {
    return this.live.correctionOf(text);
  }

  /** A line as the pieces that are translated one by one, with what stands between them. */
  split(line: string): ReturnType<typeof splitSentences> | undefined {
    requireTranslatableLine(line);
    const { tokenized, sourceLanguage } = this.model.text;
    return tokenized || this.correctionOf(line) ? undefined : splitSentences(line, sourceLanguage);
  }

  translate(request: LineRequest, settings: DecodeSettings = {}, output: OutputSettings = {}): Translation {
    const { line, prefix, force } = request;
    const whole = output.nBest || output.alignment || prefix !== undefined || force !== undefined;
    const split = whole ? undefined : this.split(line);
    if (!split) return this.translateSentence(request, settings, output);
    const { sentences, separators } = split;
    const parts = sentences.map((sentence) => this.translateSentence({ line: sentence }, settings, output));
    return {
      text: joinSentences(
        parts.map(({ text }) => text),
        separators,
      ),
      score: parts.reduce((sum, { score }) => sum + score, 0),
      unknown: parts.flatMap(({ unknown }) => unknown),
      candidates: [],
    };
  }

  /** The decoder for these settings. Settings that were not used lately get a new one, with nothing remembered. */
  decoder(settings: DecodeSettings = {}): Decoder {
    return this.setUp(settings).decoder;
  }

  /** With `mayRecall`, a sentence that has been corrected can be translated only as it was then. */
  source(line: string, settings: DecodeSettings = {}, mayRecall = true): SourceWords {
    const { decoder, search, weightSum } = this.setUp(settings);
    const { glossary, learned, takesRawText } = this.live;
    const knows = (word: string): boolean => decoder.finder.optionsOf(word).length > 0 || !!glossary?.has(word);
    requireTranslatableLine(line);
    const typed = this.text.prepareSource(line);
    requireTranslatableSentence(line, typed.words.length);
    const prepared = takesRawText ? loosen(typed, this.text, knows) : typed;
    const rules: SourceRules = {
      finder: decoder.finder,
      unknownWords: search.unknownWords,
      weightScale: weightSum / 10,
      hasSlots: !this.model.text.tokenized,
      morphology: this.morphology,
    };
    const source = sourceWords(prepared, rules, glossary?.find(prepared));
    if (!learned) return source;
    const correction = mayRecall ? this.correctionOf(line) : undefined;
    if (correction) {
      const forced = [{ start: 0, end: source.words.length, target: correction.targetWords }];
      return { ...source, correction, forced, terms: [], allows: () => false };
    }
    return { ...source, allows: learned.allowsFor(source.words) };
  }

  /** The model's words for a user's translation of `source`, or for its beginning. */
  targetWords(text: string, source: SourceWords, settings: DecodeSettings = {}): string[] {
    const { takesRawText, languageModel } = this.live;
    if (!takesRawText) return this.text.prepareTarget(text, source.prepared);
    const offered = new Set<string>();
    this.decoder(settings)
      .finder.grid(source)
      .forEach((_start, _end, options) => options.forEach(({ pair }) => pair.target.forEach((w) => offered.add(w))));
    const knows = (word: string): boolean =>
      offered.has(word) || languageModel?.wordId(word) !== languageModel?.unknownWord;
    // Tokenised text is spelled alike on both sides.
    return loosen(this.text.prepareSource(text), this.text, knows).words;
  }

  /** Runs the search that a request calls for. The result is valid until the next one. */
  search(source: SourceWords, { prefix, force }: Omit<LineRequest, 'line'>, settings: DecodeSettings): SearchResult {
    const decoder = this.decoder(settings);
    if (force !== undefined) return decoder.force(source, this.targetWords(force, source, settings));
    if (prefix !== undefined) return decoder.continueFrom(source, this.targetWords(prefix, source, settings));
    return decoder.translate(source);
  }

  textOf(derivation: Derivation, source: SourceWords): string {
    return this.finish(derivation, source).text;
  }

  /** The text of a derivation, and where each of its words stands in it. */
  finish(derivation: Derivation, source: SourceWords): FinishedText {
    const { prepared, terms, correction } = source;
    const words = outputWords(derivation, source);
    if (correction) {
      const indent = prepared.line.slice(0, prepared.line.length - prepared.line.trimStart().length);
      const range = { start: indent.length, end: indent.length + correction.target.length };
      const text = indent + correction.target + prepared.line.slice(prepared.line.trimEnd().length);
      return { text, ranges: words.map(() => range) };
    }
    // A term is written as the glossary has it, even where that is the source word in another case.
    const isTerm = (at: number): boolean => terms.some(({ start, end }) => start <= at && at < end);
    const output = words.map((word) =>
      word.copiedFrom !== undefined && isTerm(word.copiedFrom) ? { word: word.word, alignedTo: word.copiedFrom } : word,
    );
    return finishLoosened(output, prepared, this.text);
  }

  /** The position of the translation to give, among derivations that are sorted best first. */
  choose(derivations: readonly Derivation[], settings: DecodeSettings): number {
    const { search, weightSum } = this.setUp(settings);
    if (search.mbr <= 1) return 0;
    const list = derivations.slice(0, search.mbr).map(({ segments, score }) => ({
      score,
      words: segments.flatMap(({ option }) => option.pair.target),
    }));
    return minimumBayesRisk(list, MBR_SHARPNESS / (weightSum || 1));
  }

  private translateSentence(request: LineRequest, settings: DecodeSettings, output: OutputSettings): Translation {
    const { search } = this.setUp(settings);
    const source = this.source(request.line, settings, request.prefix === undefined && request.force === undefined);
    const { nBest = 0 } = output;
    const derivations = this.search(source, request, settings).best(Math.max(1, nBest, search.mbr));
    if (derivations.length === 0) return { text: '', score: -Infinity, unknown: [], candidates: [] };

    const chosen = derivations[this.choose(derivations, settings)];
    const candidates = new Map<string, Candidate>();
    for (const derivation of nBest > 0 ? derivations.slice(0, nBest) : output.alignment ? [chosen] : []) {
      // Different words can still make the same text, as `Man` and `man` do at the start of a sentence.
      const text = this.textOf(derivation, source);
      const values = nBest > 0 ? Array.from(derivation.values().subarray(0, weightsOf(this.model).length)) : undefined;
      if (!candidates.has(text)) candidates.set(text, { text, ...describeDerivation(derivation, source), values });
    }
    const unknown = chosen.segments.flatMap(({ option: { pair } }) => (pair.kind === 'unknown' ? [pair.source] : []));
    return { text: this.textOf(chosen, source), score: chosen.score, unknown, candidates: [...candidates.values()] };
  }

  setUp(settings: DecodeSettings): Setup {
    const key = JSON.stringify([settings.search ?? {}, settings.weights]);
    const setup = this.setups.get(key) ?? this.newSetup(settings);
    this.setups.delete(key);
    this.setups.set(key, setup);
    if (this.setups.size > KEPT_SETUPS) this.setups.delete([...this.setups.keys()][0]);
    return setup;
  }

  private newSetup(settings: DecodeSettings): Setup {
    const given = Object.entries(settings.search ?? {}).filter(([, value]) => value !== undefined);
    const search: SearchOptions = { ...this.model.search, ...Object.fromEntries(given) };
    const weights = settings.weights ?? weightsOf(this.model);
    const isFixed = this.model.features.flatMap((feature) => feature.weights.map(() => feature.fixed));
    const weightSum = weights.reduce((sum, weight, i) => (isFixed[i] ? sum : sum + Math.abs(weight)), 0);
    const scorer = this.live.learned
      ? new Scorer([...this.features, learnedPhraseFeature], Float64Array.of(...weights, weightSum / 10))
      : new Scorer(this.features, Float64Array.from(weights));
    const decoder = new Decoder(this.live.tables, scorer, {
      stackSize: search.stackSize,
      popLimit: search.popLimit ?? search.stackSize * POPS_PER_HYPOTHESIS,
      beam: search.beam ?? Infinity,
      optionsPerSpan: search.optionsPerSpan || Infinity,
      distortionLimit: search.distortionLimit,
      cachedOptions: CACHED_OPTIONS / this.model.threads,
    });
    return { decoder, search, weightSum };
  }
}
