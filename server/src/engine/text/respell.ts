/** The second half of reading raw text, which needs the habits that the first half made it possible to learn. */
import { withoutJoiners } from './attachment';
import { Casing, forEachSentenceStart, isAllCapitals, isCapitalised, roleOf, type Role } from './casing';
import { Corpus, CorpusBuilder, type CorpusData, type ParallelCorpusData } from './corpus';
import { escapeToken } from './escape';
import { SlotNames } from './placeholders';
import { piecesOf } from './rareWords';
import { dropUsualJoiners } from './spacing';
import { UNNUMBERED } from './spelling';
import { wordSet, type TextModelData } from './textModel';

/** What is worked out once for each type of word. */
interface WordType {
  scanned: string;
  role: Role;
  hasSmallLetters: boolean;
  /** The model's word inside a sentence, and at the start of one. */
  inside: string;
  atStart: string;
}

/** Turns the words of `spellTarget` into the model's: truecased, with only the joiners that tell something. */
export class TargetSpeller {
  private readonly capitalized: Set<string>;
  private readonly casing: Casing;

  constructor(private readonly model: TextModelData) {
    this.capitalized = wordSet(model.capitalizedWords);
    this.casing = new Casing(model.targetLanguage);
  }

  typeOf(scanned: string): WordType {
    const inside = this.modelWord(scanned);
    const borrowsCapital = isCapitalised(scanned) && !this.capitalized.has(scanned);
    return {
      scanned,
      role: roleOf(withoutJoiners(scanned).text.replace(UNNUMBERED, '')),
      hasSmallLetters: /[\p{Ll}\p{Lo}]/u.test(scanned) && !scanned.startsWith(UNNUMBERED),
      inside,
      atStart: borrowsCapital ? this.modelWord(this.casing.lower(scanned)) : inside,
    };
  }

  sentence(types: readonly WordType[], slots: SlotNames): string[] {
    const words = types.map((type) => type.inside);
    if (this.isShouted(types)) {
      types.forEach(({ scanned }, i) => {
        const small = this.casing.lower(scanned);
        const name = this.casing.capitalise(small);
        words[i] = this.modelWord(this.capitalized.has(name) ? name : small);
      });
    } else {
      forEachSentenceStart(
        types.length,
        (i) => types[i].role,
        (i) => (words[i] = types[i].atStart),
      );
    }
    types.forEach(({ scanned }, i) => {
      if (scanned.startsWith(UNNUMBERED)) words[i] = slots.slotOf(scanned.slice(1));
    });
    return words;
  }

  private isShouted(types: readonly WordType[]): boolean {
    if (types.some((type) => type.hasSmallLetters)) return false;
    return isAllCapitals(types.map(({ scanned }) => (scanned.startsWith(UNNUMBERED) ? '' : scanned)).join(' '));
  }

  private modelWord(scanned: string): string {
    const word = scanned.replace(/(?<=\p{L})['’]|['’](?=\p{L})/gu, this.model.apostrophe);
    return escapeToken(dropUsualJoiners(word, this.model.spacing), this.model.escaping);
  }
}

/** The model's word for a word of `spellSource`. */
export function sourceWord(scanned: string, slots: SlotNames, model: TextModelData): string {
  return scanned.startsWith(UNNUMBERED) ? slots.slotOf(scanned.slice(1)) : escapeToken(scanned, model.escaping);
}

type SentenceSpeller = (sentence: number, slots: SlotNames) => string[];

function typesOf<T>({ vocabulary }: Corpus, describe: (word: string) => T): T[] {
  return Array.from({ length: vocabulary.size }, (_, id) => describe(vocabulary.word(id)));
}

function sourceSpeller(corpus: Corpus, model: TextModelData): SentenceSpeller {
  const wholeWords = wordSet(model.wholeWords);
  const pieces = typesOf(corpus, (word) => piecesOf(word, wholeWords));
  return (sentence, slots) => {
    const words: string[] = [];
    for (const id of corpus.sentence(sentence))
      for (const piece of pieces[id]) words.push(sourceWord(piece, slots, model));
    return words;
  };
}

function targetSpeller(corpus: Corpus, model: TextModelData): SentenceSpeller {
  const speller = new TargetSpeller(model);
  const types = typesOf(corpus, (word) => speller.typeOf(word));
  return (sentence, slots) =>
    speller.sentence(
      Array.from(corpus.sentence(sentence), (id) => types[id]),
      slots,
    );
}

/** Spells the sides of each sentence in turn, so that they share their slots. */
function respell(size: number, sides: SentenceSpeller[]): CorpusData[] {
  const builders = sides.map(() => new CorpusBuilder());
  for (let sentence = 0; sentence < size; sentence++) {
    const slots = new SlotNames();
    builders.forEach((builder, side) =>
      builder.addIds(sides[side](sentence, slots).map((word) => builder.vocabulary.add(word))),
    );
  }
  return builders.map((builder) => builder.finish());
}

export function respellParallel(scanned: ParallelCorpusData, model: TextModelData): ParallelCorpusData {
  const sides = [sourceSpeller(new Corpus(scanned.source), model), targetSpeller(new Corpus(scanned.target), model)];
  const [source, target] = respell(scanned.source.starts.length - 1, sides);
  return { source, target };
}

export function respellTarget(scanned: CorpusData, model: TextModelData): CorpusData {
  return respell(scanned.starts.length - 1, [targetSpeller(new Corpus(scanned), model)])[0];
}
