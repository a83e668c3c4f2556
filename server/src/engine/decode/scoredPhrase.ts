import type { NgramModel } from '../lm/ngramModel';

/** A phrase as an n-gram model sees it, scored with no history. */
export interface ScoredPhrase {
  words: number[];
  /** The state after each word. */
  states: number[];
  /** `rest[i]` is the log10 probability of the words from `i` on. */
  rest: number[];
}

export function scorePhrase(model: NgramModel, words: number[]): ScoredPhrase {
  const states = new Array<number>(words.length);
  const rest = new Array<number>(words.length + 1).fill(0);
  for (let i = 0, state = model.emptyState; i < words.length; i++) {
    rest[i] = model.score(state, words[i]);
    states[i] = state = model.nextState;
  }
  for (let i = words.length - 1; i >= 0; i--) rest[i] += rest[i + 1];
  return { words, states, rest };
}

/** The log10 probability of a phrase after `state`, and of `</s>` if it is the last. Sets `model.nextState`. */
export function continueWith(model: NgramModel, state: number, phrase: ScoredPhrase, isLast: boolean): number {
  const { words, states } = phrase;
  let log10 = 0;
  for (let i = 0; i < words.length; i++) {
    log10 += model.score(state, words[i]);
    state = model.nextState;
    // Once the history has dropped out of the state, the remaining words score as they do with none.
    if (state === states[i]) {
      log10 += phrase.rest[i + 1];
      state = states[words.length - 1];
      break;
    }
  }
  if (isLast) log10 += model.score(state, model.endWord);
  model.nextState = state;
  return log10;
}
