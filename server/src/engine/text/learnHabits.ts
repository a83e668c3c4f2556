import { FREE, withoutJoiners } from './attachment';
import { Casing, forEachSentenceStart, isCapitalised, roleOf } from './casing';
import { Corpus } from './corpus';
import type { ScannedText } from './rawCorpus';
import { learnAttachment, spacingFor, type SpacingHabits } from './spacing';
import { UNNUMBERED } from './spelling';
import type { TextModelData } from './textModel';

type Habits = Omit<TextModelData, 'tokenized' | 'escaping' | 'sourceLanguage' | 'targetLanguage' | 'wholeWords'>;

/** Learns how a language uses capitals and spaces, from its scanned text. */
export function learnHabits(text: ScannedText, language?: string): Habits {
  const corpus = new Corpus(text.corpus);
  const words = Array.from({ length: corpus.vocabulary.size }, (_, id) => corpus.vocabulary.word(id));
  const counts = corpus.wordCounts();
  const uses = (pattern: RegExp): number =>
    words.reduce((sum, word, id) => sum + (pattern.test(word) ? counts[id] : 0), 0);
  return {
    apostrophe: uses(/\p{L}’|’\p{L}/u) > uses(/\p{L}'|'\p{L}/u) ? '’' : "'",
    ...learnCapitals(corpus, words, counts, new Casing(language)),
    spacing: learnSpacing(words, counts, text.noBreakSpaces),
    spaceBetweenScripts: text.scriptChanges.spaced >= text.scriptChanges.joined,
  };
}

/** A word seen this often at the start of a sentence and never elsewhere is not a name. */
const STARTS_OF_A_COMMON_WORD = 3;

/** A word's capital is its own if it mostly has one inside sentences, where nothing else calls for it. */
function learnCapitals(
  corpus: Corpus,
  words: string[],
  counts: Int32Array,
  casing: Casing,
): Pick<Habits, 'capitalizedWords' | 'capitalizeSentences'> {
  const roles = words.map((word) => roleOf(withoutJoiners(word).text.replace(UNNUMBERED, '')));
  const starts = new Int32Array(words.length);
  for (let sentence = 0; sentence < corpus.size; sentence++) {
    const offset = corpus.starts[sentence];
    forEachSentenceStart(
      corpus.length(sentence),
      (i) => roles[corpus.words[offset + i]],
      (i) => starts[corpus.words[offset + i]]++,
    );
  }

  // `destroyed` shows that `Destroy`, seen only at a start, is no name.
  const stems = new Set(words.flatMap((word) => (/^\p{Ll}{5}/u.test(word) ? stemsOf(word) : [])));
  const looksLikeName = (word: string, id: number): boolean =>
    starts[id] < STARTS_OF_A_COMMON_WORD && !stemsOf(casing.lower(word)).some((stem) => stems.has(stem));

  const kept: string[] = [];
  let capitalStarts = 0;
  let otherStarts = 0;
  words.forEach((word, id) => {
    if (/^[\p{Ll}\p{Lo}]/u.test(word)) otherStarts += starts[id];
    else if (/^\p{Lu}/u.test(word)) capitalStarts += starts[id];
    if (!isCapitalised(word)) return;
    const inside = counts[id] - starts[id];
    const small = counts[corpus.vocabulary.idOf(casing.lower(word))] ?? 0;
    if (inside > small || (small === 0 && looksLikeName(word, id))) kept.push(word);
  });
  return { capitalizedWords: kept.sort().join('\n'), capitalizeSentences: capitalStarts > otherStarts / 2 };
}

/** The word less an ending of up to two letters, if enough of it is left to tell it by. */
function stemsOf(word: string): string[] {
  return [word, word.slice(0, -1), word.slice(0, -2)].filter((stem) => stem.length >= 6);
}

function learnSpacing(words: string[], counts: Int32Array, noBreakSpaces: Map<string, number>): SpacingHabits {
  const uses = new Map<string, number[]>();
  words.forEach((word, id) => {
    const { text, attachment } = withoutJoiners(word);
    if (word.startsWith(UNNUMBERED) || !/^[\p{P}\p{S}]|['’]$/u.test(text) || /^(?:--|_)\w/.test(text)) return;
    const byAttachment = uses.get(text) ?? [0, 0, 0, 0];
    byAttachment[attachment] += counts[id];
    uses.set(text, byAttachment);
  });

  const habits: SpacingHabits = new Map();
  for (const [text, byAttachment] of [...uses].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const spacing = spacingFor(learnAttachment(text, byAttachment));
    const isUsual = (key: string): boolean => (noBreakSpaces.get(key) ?? 0) > byAttachment[FREE] / 2;
    for (const space of ['\u00a0', '\u202f']) {
      if (spacing.before !== '' && isUsual(space + text)) spacing.before = space;
      if (spacing.after !== '' && isUsual(text + space)) spacing.after = space;
    }
    habits.set(text, spacing);
  }
  return habits;
}
