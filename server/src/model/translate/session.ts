import { Decoder, type Derivation, type SearchResult } from '../../engine/decode/decoder';
import type { Feature } from '../../engine/decode/feature';
import { minimumBayesRisk } from '../../engine/decode/minimumBayesRisk';
import type { PhraseLookup } from '../../engine/decode/phrasePair';
import { Scorer } from '../../engine/decode/scorer';
import { joinSentences, splitSentences, TextPipeline } from '../../engine/text/textPipeline';
import { WordList } from '../../engine/text/wordList';
import type { SearchOptions } from '../../formats/decoderConfig';
import { describeDerivation, outputWords, type Candidate } from './candidates';
import { kindOf } from './featureKinds';
import { weightsOf, type LoadedModel } from './loadModel';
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
/** How sharply minimum Bayes risk favours high scores, for weights of absolute sum 1. */
const MBR_SHARPNESS = 10;

/** Translates with one model on one thread. It remembers the options of recent phrases, so keep it between calls. */
export class TranslationSession {
  readonly text: TextPipeline;
  readonly tables: PhraseLookup[] = [];
  readonly features: Feature[];
  private readonly morphology: SourceRules['morphology'];
  private current: { key: string; decoder: Decoder; search: SearchOptions; weightSum: number } | undefined;

  constructor(readonly model: LoadedModel) {
    this.text = new TextPipeline(model.text);
    const { morphology, sourceWords: list } = model;
    this.morphology = morphology && list && { ...morphology, list: new WordList(list) };
    this.features = model.features.map((config, i) => kindOf(config).create(config, model.data[i], this.tables));
  }

  translate(request: LineRequest, settings: DecodeSettings = {}, output: OutputSettings = {}): Translation {
    const { line, prefix, force } = request;
    const whole = output.nBest || output.alignment || prefix !== undefined || force !== undefined;
    if (whole || this.model.text.tokenized) return this.translateSentence(request, settings, output);
    const { sentences, separators } = splitSentences(line, this.model.text.sourceLanguage);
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

  /** The decoder for these settings. Asking for other settings makes a new one, with nothing remembered. */
  decoder(settings: DecodeSettings = {}): Decoder {
    return this.setUp(settings).decoder;
  }

  source(line: string, settings: DecodeSettings = {}): SourceWords {
    const { decoder, search, weightSum } = this.setUp(settings);
    return sourceWords(this.text.prepareSource(line), {
      finder: decoder.finder,
      unknownWords: search.unknownWords,
      weightScale: weightSum / 10,
      hasSlots: !this.model.text.tokenized,
      morphology: this.morphology,
    });
  }

  /** Runs the search that a request calls for. The result is valid until the next one. */
  search(source: SourceWords, { prefix, force }: Omit<LineRequest, 'line'>, settings: DecodeSettings): SearchResult {
    const decoder = this.decoder(settings);
    if (force !== undefined) return decoder.force(source, this.text.prepareTarget(force, source.prepared));
    if (prefix !== undefined) return decoder.continueFrom(source, this.text.prepareTarget(prefix, source.prepared));
    return decoder.translate(source);
  }

  textOf(derivation: Derivation, source: SourceWords): string {
    return this.text.finish(outputWords(derivation, source), source.prepared);
  }

  private translateSentence(request: LineRequest, settings: DecodeSettings, output: OutputSettings): Translation {
    const { search, weightSum } = this.setUp(settings);
    const source = this.source(request.line, settings);
    const { nBest = 0 } = output;
    const derivations = this.search(source, request, settings).best(Math.max(1, nBest, search.mbr));
    if (derivations.length === 0) return { text: '', score: -Infinity, unknown: [], candidates: [] };

    let chosen = derivations[0];
    if (search.mbr > 1) {
      const list = derivations.slice(0, search.mbr).map(({ segments, score }) => ({
        score,
        words: segments.flatMap(({ option }) => option.pair.target),
      }));
      chosen = derivations[minimumBayesRisk(list, Number(process.env.MBR ?? MBR_SHARPNESS) / (weightSum || 1))];
    }
    const candidates = new Map<string, Candidate>();
    for (const derivation of nBest > 0 ? derivations.slice(0, nBest) : output.alignment ? [chosen] : []) {
      // Different words can still make the same text, as `Man` and `man` do at the start of a sentence.
      const text = this.textOf(derivation, source);
      const values = nBest > 0 ? Array.from(derivation.values()) : undefined;
      if (!candidates.has(text)) candidates.set(text, { text, ...describeDerivation(derivation, source), values });
    }
    const unknown = chosen.segments.flatMap(({ option: { pair } }) => (pair.kind === 'unknown' ? [pair.source] : []));
    return { text: this.textOf(chosen, source), score: chosen.score, unknown, candidates: [...candidates.values()] };
  }

  private setUp(settings: DecodeSettings): NonNullable<TranslationSession['current']> {
    const key = JSON.stringify(settings);
    if (this.current?.key === key) return this.current;
    const given = Object.entries(settings.search ?? {}).filter(([, value]) => value !== undefined);
    const search: SearchOptions = { ...this.model.search, ...Object.fromEntries(given) };
    const weights = Float64Array.from(settings.weights ?? weightsOf(this.model));
    const decoder = new Decoder(this.tables, new Scorer(this.features, weights), {
      stackSize: search.stackSize,
      popLimit: search.popLimit ?? search.stackSize * POPS_PER_HYPOTHESIS,
      beam: search.beam ?? Infinity,
      optionsPerSpan: search.optionsPerSpan || Infinity,
      distortionLimit: search.distortionLimit,
    });
    const isFixed = this.model.features.flatMap((feature) => feature.weights.map(() => feature.fixed));
    const weightSum = weights.reduce((sum, weight, i) => (isFixed[i] ? sum : sum + Math.abs(weight)), 0);
    return (this.current = { key, decoder, search, weightSum });
  }
}
