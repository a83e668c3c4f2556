import type { AlignerParameters, HmmAligner, IbmAligner } from '../../engine/align/aligner';
import { directed, DIRECTIONS, type Direction } from '../../engine/align/direction';
import { emptyJumpCounts, JUMP_BUCKETS, type JumpCounts } from '../../engine/align/hmm/jumps';
import { buildLexicon } from '../../engine/align/hmm/lexicon';
import { indexWords } from '../../engine/align/hmm/wordIndex';
import type { TranslationTable } from '../../engine/align/ibm/translationTable';
import { keyOf, SOURCE, TARGET } from '../../engine/align/pairTable';
import { IntList, shared, withRoom } from '../../engine/base/sharedArrays';
import { splitTokens } from '../../engine/text/tokens';
import { NO_WORD, Vocabulary } from '../../engine/text/vocabulary';
import { forEachLine } from '../io/lines';
import type { TextSource } from '../io/textSource';
import { parseNumber, parseWholeNumber } from '../numbers';
import { InputError, type Notify } from '../problem';
import { ALIGNER_MAGIC, ALIGNER_VERSION, NULL_WORD, SECTIONS, type Section } from './layout';

export interface AlignerFile {
  /** As written. */
  settings: Map<string, string>;
  parameters: AlignerParameters;
}

export function damagedAligner(file: string, message: string, line?: number): InputError {
  const remedy = 'Give an unchanged file that `phrasebench align --save-aligner` or `phrasebench train` wrote.';
  return new InputError({ code: 'aligner/damaged', file, line, message, remedy });
}

export async function readAlignerFile(source: TextSource, notify: Notify): Promise<AlignerFile> {
  const reader = new AlignerReader(source.name);
  await forEachLine(source, notify, (line, lineNumber) => reader.read(line, lineNumber));
  return reader.finish();
}

/** Word pairs with a number each. The null word is `NO_WORD`. */
class Entries {
  readonly given = new IntList();
  readonly generated = new IntList();
  values: Float32Array = new Float32Array(64);

  add(given: number, generated: number, value: number): void {
    this.values = withRoom(this.values, this.given.length + 1);
    this.values[this.given.length] = value;
    this.given.push(given);
    this.generated.push(generated);
  }
}

class AlignerReader {
  private readonly settings = new Map<string, string>();
  private readonly vocabularies = { source: new Vocabulary(), target: new Vocabulary() };
  private readonly wordCounts = { source: new IntList(), target: new IntList() };
  private readonly links = new Entries();
  private readonly tables = { forward: new Entries(), reverse: new Entries() };
  private readonly jumps: Record<Direction, number[]> = { forward: [], reverse: [] };
  private readonly sections: Section[] = [];
  private line: number | undefined;

  constructor(private readonly file: string) {}

  read(line: string, lineNumber: number): void {
    this.line = lineNumber;
    const fields = splitTokens(line);
    if (lineNumber === 1) return this.checkVersion(fields);
    if (fields.length === 0) return;
    if (fields.length === 1) return this.startSection(fields[0]);
    const section = this.sections.at(-1);
    const size = section?.endsWith('jumps')
      ? JUMP_BUCKETS
      : section === 'settings' || section?.endsWith('words')
        ? 2
        : 3;
    if (section === undefined || section === 'end') this.fail('This line is outside the sections.');
    if (fields.length !== size) this.fail(`A line of [${section}] has ${size} fields, and this has ${fields.length}.`);

    if (section === 'settings') this.settings.set(fields[0], fields[1]);
    else if (section === 'source-words') this.addWord('source', fields);
    else if (section === 'target-words') this.addWord('target', fields);
    else if (section === 'links') this.addLink(fields);
    else if (section === 'forward-table') this.addTranslation('forward', fields);
    else if (section === 'reverse-table') this.addTranslation('reverse', fields);
    else this.jumps[section === 'forward-jumps' ? 'forward' : 'reverse'].push(...fields.map((f) => this.number(f)));
  }

  finish(): AlignerFile {
    if (this.line === undefined) this.fail('This file is empty.');
    if (this.sections.at(-1) !== 'end') this.fail('The file is cut short: it has no [end].');
    this.line = undefined;
    return { settings: this.settings, parameters: this.settings.get('method') === 'hmm' ? this.hmm() : this.ibm() };
  }

  private checkVersion([magic, version = '']: string[]): void {
    if (magic !== ALIGNER_MAGIC || parseWholeNumber(version) < 1) this.fail('This is not a saved aligner.');
    if (parseWholeNumber(version) <= ALIGNER_VERSION) return;
    throw new InputError({
      code: 'aligner/newer-format',
      file: this.file,
      line: 1,
      message: `This aligner has format ${version}, and this Phrasebench reads up to ${ALIGNER_VERSION}.`,
      remedy: 'Update Phrasebench, or train the aligner again.',
    });
  }

  private startSection(heading: string): void {
    const section = SECTIONS.find((name) => heading === `[${name}]`);
    if (!section || this.sections.includes(section)) this.fail(`"${heading}" is not the start of a new section.`);
    this.sections.push(section);
  }

  private addWord(side: 'source' | 'target', [word, count]: string[]): void {
    if (this.vocabularies[side].add(word) !== this.wordCounts[side].length) this.fail(`"${word}" is listed twice.`);
    this.wordCounts[side].push(this.number(count));
  }

  private addLink([sourceWord, targetWord, count]: string[]): void {
    const source = this.vocabularies.source.idOf(sourceWord);
    const target = this.vocabularies.target.idOf(targetWord);
    if (source === NO_WORD) this.fail(`"${sourceWord}" is not in [source-words].`);
    if (target === NO_WORD) this.fail(`"${targetWord}" is not in [target-words].`);
    this.links.add(source, target, this.number(count));
  }

  private addTranslation(direction: Direction, [givenWord, generatedWord, probability]: string[]): void {
    const { given, generated } = directed(this.vocabularies, direction);
    const givenId = givenWord === NULL_WORD ? NO_WORD : given.add(givenWord);
    this.tables[direction].add(givenId, generated.add(generatedWord), this.number(probability));
  }

  private hmm(): HmmAligner {
    if (!this.sections.includes('links')) this.fail('The section [links] is missing.');
    const source = indexWords(this.vocabularies.source.share(), this.wordCounts.source.view(), SOURCE).index;
    const target = indexWords(this.vocabularies.target.share(), this.wordCounts.target.view(), TARGET).index;
    const { given, generated, values } = this.links;
    const lexicon = buildLexicon([source, target], (visit) => {
      for (let at = 0; at < given.length; at++) {
        const sourceKey = keyOf(source.words.ranks[given.values[at]], SOURCE);
        visit(sourceKey, keyOf(target.words.ranks[generated.values[at]], TARGET), values[at]);
      }
    });
    const jumps = { forward: this.jumpCounts('forward'), reverse: this.jumpCounts('reverse') };
    const [forward, reverse] = DIRECTIONS.map((direction) => this.number(this.setting(`${direction}-null`), 0.99));
    return { kind: 'hmm', model: { lexicon, jumps, nullProbabilities: { forward, reverse } } };
  }

  private jumpCounts(direction: Direction): JumpCounts {
    const { length } = emptyJumpCounts();
    if (this.jumps[direction].length !== length)
      this.fail(`[${direction}-jumps] needs ${length / JUMP_BUCKETS} lines.`);
    return Float64Array.from(this.jumps[direction]);
  }

  private ibm(): IbmAligner {
    const vocabularies = { source: this.vocabularies.source.share(), target: this.vocabularies.target.share() };
    const aligner: IbmAligner = { kind: 'ibm', vocabularies, directions: {} };
    for (const direction of DIRECTIONS) {
      if (!this.sections.includes(`${direction}-table`)) continue;
      const toNull = this.setting(`${direction}-null`);
      const tension = this.number(this.setting(`${direction}-tension`), 100);
      const { given, generated } = directed(this.vocabularies, direction);
      aligner.directions[direction] = {
        positions: { tension, nullProbability: toNull === 'uniform' ? toNull : this.number(toNull, 0.99) },
        table: toColumns(this.tables[direction], given.size, generated.size),
      };
    }
    return aligner;
  }

  private setting(name: string): string {
    return this.settings.get(name) ?? this.fail(`The setting ${name} is missing.`);
  }

  private number(text: string, most = 2 ** 31 - 1): number {
    const value = parseNumber(text);
    return value >= 0 && value <= most ? value : this.fail(`"${text}" is not a number from 0 to ${most}.`);
  }

  private fail(message: string): never {
    throw damagedAligner(this.file, message, this.line);
  }
}

function toColumns(entries: Entries, givenSize: number, generatedSize: number): TranslationTable {
  const { length } = entries.given;
  const starts = shared(Int32Array, generatedSize + 1);
  for (const word of entries.generated.view()) starts[word + 1]++;
  for (let word = 0; word < generatedSize; word++) starts[word + 1] += starts[word];
  const columns = { from: 0, starts, given: shared(Int32Array, length), counts: shared(Float32Array, length) };
  const next = starts.slice();
  for (let at = 0; at < length; at++) {
    const entry = next[entries.generated.values[at]]++;
    columns.given[entry] = entries.given.values[at] === NO_WORD ? givenSize : entries.given.values[at];
    columns.counts[entry] = entries.values[at];
  }
  return { columns: [columns], concentration: 0, scales: shared(Float64Array, givenSize + 1).fill(1) };
}
