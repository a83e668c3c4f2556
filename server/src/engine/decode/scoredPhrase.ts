/**
 * A phrase as an n-gram model sees it, scored with no history. In an option's notes it is its length, then for each
 * word: its id, the state after it, and the log10 probability of the words that follow it.
 */
import type { NumberList } from '../base/sharedArrays';
import type { NgramModel } from '../lm/ngramModel';

const WORD = 0;
const STATE = 1;
const REST = 2;
const WORD_WIDTH = 3;

/** Appends the phrase of these word ids to `notes`, and returns its log10 probability. */
export function notePhrase(model: NgramModel, words: readonly number[], notes: NumberList): number {
  notes.push(words.length);
  const first = notes.extend(words.length * WORD_WIDTH);
  const { values } = notes;
  let total = 0;
  for (let i = 0, at = first, state = model.emptyState; i < words.length; i++, at += WORD_WIDTH) {
    values[at + REST] = total += model.score(state, words[i]);
    values[at + WORD] = words[i];
    values[at + STATE] = state = model.nextState;
  }
  for (let at = first; at < notes.length; at += WORD_WIDTH) values[at + REST] = total - values[at + REST];
  return total;
}

/** Whether the phrase at `notes[start..]` has this word. */
export function hasWord(notes: Float64Array, start: number, word: number): boolean {
  for (let i = 0; i < notes[start]; i++) if (notes[start + 1 + i * WORD_WIDTH + WORD] === word) return true;
  return false;
}

/**
 * The log10 probability of the phrase at `notes[start..]` after `state`, and of `</s>` if it is the last.
 * Sets `model.nextState`.
 */
export function continueWith(
  model: NgramModel,
  state: number,
  notes: Float64Array,
  start: number,
  isLast: boolean,
): number {
  const end = start + 1 + (notes[start] | 0) * WORD_WIDTH;
  let log10 = 0;
  for (let at = start + 1; at < end; at += WORD_WIDTH) {
    log10 += model.score(state, notes[at + WORD] | 0);
    state = model.nextState;
    // Once the history has dropped out of the state, the remaining words score as they do with none.
    if (state === notes[at + STATE]) {
      log10 += notes[at + REST];
      state = notes[end - WORD_WIDTH + STATE] | 0;
      break;
    }
  }
  if (isLast) log10 += model.score(state, model.endWord);
  model.nextState = state;
  return log10;
}
