import { alphabetOf, EPSILON, NONE } from '../../engine/fst/arcTable';
import { Composition } from '../../engine/fst/composition';
import { Fst } from '../../engine/fst/fst';
import { inputMachine, type Reading } from '../../engine/fst/inputMachine';
import type { Machine } from '../../engine/fst/machine';
import { NegativeCycle } from '../../engine/fst/settleCycles';
import { ShortestPaths, type Path } from '../../engine/fst/shortestPaths';
import { splitTokens } from '../../engine/text/tokens';
import { IDENTITY_LABEL, OTHER_LABEL } from '../../formats/fst/labels';
import type { LoadedFst } from './loadFst';
import { describeArc, describePath, textOfLabel, type FstPath } from './paths';
import { searching } from './searchErrors';

export const SPLITS = ['auto', 'words', 'characters'] as const;
export type Split = (typeof SPLITS)[number];

export interface ApplySettings {
  /** How many paths to find; 1 if unset. */
  count?: number;
  /** `characters` takes the longest input label that fits, so `+Noun` is one token. */
  split?: Split;
}

export interface Stuck {
  /** How many tokens could be read. If it is all of them, no final state was reached. */
  read: number;
  /** The cheapest way to get that far. */
  path?: FstPath;
  /** Some of the tokens that could have come next. */
  expected: string[];
}

export interface ApplyResult {
  input: string;
  tokens: string[];
  /** Cheapest first. */
  paths: FstPath[];
  /** When there is no path. */
  stuck?: Stuck;
}

const MAX_EXPECTED = 10;

/** Runs inputs through one machine, on the calling thread. Keep it between inputs. */
export class InputRunner {
  private readonly fst: Fst;
  private readonly composition: Composition;
  private readonly search = new ShortestPaths();
  /** The input labels that each piece of text can be. */
  private readonly readings = new Map<string, Reading[]>();
  /** The labels that match a symbol which is on neither tape. */
  private readonly wildcards: Reading[] = [];
  private readonly longestLabel: number;
  private readonly readsCharacters: boolean;

  constructor(readonly loaded: LoadedFst) {
    const { symbols } = (this.fst = new Fst(loaded.data));
    this.composition = new Composition(loaded.data);
    alphabetOf(loaded.data.input, symbols.size).forEach((used, label) => {
      if (!used || label === EPSILON) return;
      const text = textOfLabel(symbols.word(label));
      const reading = { label, cost: 0 };
      if (text === IDENTITY_LABEL || text === OTHER_LABEL) this.wildcards.push(reading);
      else this.readings.set(text, [...(this.readings.get(text) ?? []), reading]);
    });
    const lengths = [...this.readings.keys()].map((text) => [...text].length);
    this.longestLabel = lengths.reduce((longest, length) => Math.max(longest, length), 1);
    const singles = lengths.filter((length) => length === 1).length;
    this.readsCharacters = !loaded.layout.integerLabels && singles * 2 >= lengths.length;
  }

  apply(input: string, { count = 1, split = 'auto' }: ApplySettings = {}): ApplyResult {
    const words = splitTokens(input);
    const isSpelledOut = words.length > 1 && !this.readings.has(' ') && words.some((word) => this.readings.has(word));
    const byCharacter = split === 'auto' ? this.readsCharacters && !isSpelledOut : split === 'characters';
    const tokens = byCharacter ? this.characters(input) : words;
    // Outputs of a machine that reads letters may be words, which must not run together.
    const separator = byCharacter && (split === 'characters' || tokens.length > 1) ? '' : ' ';
    const { name } = this.loaded;
    const locate = (arc: number): { file: string; line: number } => ({
      file: name,
      line: this.fst.data.line[this.search.graph.arcs.stored[arc]],
    });
    return searching(name, locate, () => {
      this.composition.reset(inputMachine(tokens.map((token) => this.readingsOf(token))));
      const paths = this.search.find(this.composition, count);
      if (paths.length === 0) return { input, tokens, paths: [], stuck: this.whereStuck(tokens, separator) };
      return { input, tokens, paths: paths.map((path) => this.describe(path, tokens, separator, true)) };
    });
  }

  private characters(input: string): string[] {
    const characters = [...(this.readings.has(' ') ? input : input.replace(/^[ \t]+|[ \t]+$/g, ''))];
    const tokens: string[] = [];
    for (let at = 0; at < characters.length;) {
      let length = Math.min(this.longestLabel, characters.length - at);
      while (length > 1 && !this.readings.has(characters.slice(at, at + length).join(''))) length--;
      tokens.push(characters.slice(at, (at += length)).join(''));
    }
    return tokens;
  }

  /** A token that nothing matches gets a label of its own, so that the epsilon arcs before it are still followed. */
  private readingsOf(token: string): Reading[] {
    const { symbols } = this.fst;
    const isWild = this.wildcards.length > 0 && symbols.idOf(token) <= EPSILON;
    return this.readings.get(token) ?? (isWild ? this.wildcards : [{ label: symbols.size, cost: 0 }]);
  }

  private describe(path: Path, tokens: readonly string[], separator: string, isComplete: boolean): FstPath {
    const arcs = path.arcs.map((arc) => describeArc(this.fst, this.search.graph.arcs.stored[arc]));
    arcs
      .filter(({ input }) => input !== '')
      .forEach((arc, position) => {
        if (arc.input === IDENTITY_LABEL && arc.output === IDENTITY_LABEL) arc.output = tokens[position];
        if (arc.input === IDENTITY_LABEL || arc.input === OTHER_LABEL) arc.input = tokens[position];
      });
    return describePath(this.fst, arcs, isComplete ? this.composition.rightState(path.lastState) : NONE, separator);
  }

  /** After a search that failed, and so has reached every state of the composition. */
  private whereStuck(tokens: readonly string[], separator: string): Stuck {
    const { composition, fst } = this;
    const states = Array.from({ length: composition.stateCount }, (_, state) => state);
    const read = states.reduce((most, state) => Math.max(most, composition.leftState(state)), 0);
    const expected = new Set<number>();
    for (const state of states.filter((reached) => composition.leftState(reached) === read)) {
      for (const arc of fst.arcsFrom(composition.rightState(state))) {
        if (expected.size === MAX_EXPECTED) break;
        if (fst.data.input[arc] !== EPSILON && fst.data.weight[arc] < Infinity) expected.add(fst.data.input[arc]);
      }
    }
    const stuck: Stuck = { read, expected: [...expected].map((label) => textOfLabel(fst.symbols.word(label))) };
    const asFarAsPossible: Machine = {
      start: composition.start,
      finalWeight: (state) => (composition.leftState(state) === read ? 0 : Infinity),
      expand: (state, arcs) => composition.leftState(state) < read && composition.expand(state, arcs),
    };
    try {
      const [path] = this.search.find(asFarAsPossible);
      return { ...stuck, path: path && this.describe(path, tokens, separator, false) };
    } catch (error) {
      if (error instanceof NegativeCycle) return stuck;
      throw error;
    }
  }
}
