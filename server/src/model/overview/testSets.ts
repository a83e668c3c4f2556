import { join } from 'node:path';
import { MODEL_FILES } from '../folder/layout';
import { MANIFEST_FILE, readManifest } from '../folder/manifest';
import { hasSeenHeldOut, HELD_OUT_STAGE } from '../train/heldOut';
import type { ModelStatus } from './modelStatus';
import type { FoundCorpus } from './survey';

/** Parallel files that a model can be tuned or scored on. */
export interface TestSet {
  /** The dev files that it was trained with, the pairs that training held out, or a corpus in its two languages. */
  kind: 'dev' | 'held-out' | 'corpus';
  source: string;
  references: string[];
  /** Whether the model's tables were made from these sentences too, so that its scores on them say nothing. */
  seen: boolean;
}

export async function testSets(model: string, status: ModelStatus, corpora: FoundCorpus[]): Promise<TestSet[]> {
  const pathsOf = (...roles: string[]): string[] =>
    status.inputs.flatMap(({ role, path, state }) => (roles.includes(role) && path && state !== 'missing' ? path : []));
  const sets: TestSet[] = [];
  const [[devSource], devReferences] = [pathsOf('devSource'), pathsOf('devReferences')];
  if (devSource && devReferences.length > 0) {
    sets.push({ kind: 'dev', source: devSource, references: devReferences, seen: false });
  }
  const heldOut = status.stages.find(({ name }) => name === HELD_OUT_STAGE);
  if (heldOut?.files.every(({ state }) => state !== 'missing')) {
    const [source, reference] = [MODEL_FILES.heldOutSource, MODEL_FILES.heldOutReference].map((name) =>
      join(model, name),
    );
    const seen = await readManifest(join(model, MANIFEST_FILE)).then(hasSeenHeldOut, () => false);
    sets.push({ kind: 'held-out', source, references: [reference], seen });
  }
  const used = pathsOf('source', 'devSource');
  for (const { files } of corpora) {
    const [source, reference] = [status.sourceLanguage, status.targetLanguage].map(
      (wanted) => files.find(({ language }) => language !== undefined && language === wanted?.slice(0, 2))?.path,
    );
    if (!source || !reference || source === reference || used.includes(source)) continue;
    sets.push({ kind: 'corpus', source, references: [reference], seen: false });
  }
  return sets.sort((a, b) => Number(a.seen) - Number(b.seen));
}
