import { collectSooner } from '../workers/garbage';
import type { LoadedModel } from './loadModel';
import { TranslationSession } from './session';

let latest: TranslationSession | undefined;

/** This worker thread's session for a model, kept from task to task so that its options stay ranked. */
export function threadSession(model: LoadedModel): TranslationSession {
  // The options that leave the cache would otherwise take more memory than those in it.
  if (!latest) collectSooner();
  if (latest?.model.id !== model.id) latest = new TranslationSession(model);
  latest.update(model.live);
  return latest;
}
