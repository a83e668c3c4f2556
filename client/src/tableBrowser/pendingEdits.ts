import type { TableEdit } from '../../../server/src/model/browse/edits';

export const reversed = ({ before, after, line }: TableEdit): TableEdit => ({ before: after, after: before, line });

/**
 * The unsaved edits after one more step. Each entry has at most one, which leads from its text on disk to its text
 * now. A step names entries by their text, so its reverse undoes it even after a save.
 */
export function withStep(edits: readonly TableEdit[], step: TableEdit): TableEdit[] {
  const continued = edits.filter(
    ({ before, after }) => after === step.before && (after !== undefined || before === step.after),
  );
  const earlier = continued.find(({ line }) => line === step.line) ?? continued.at(0);
  const all = earlier
    ? edits.map((edit) => (edit === earlier ? { ...edit, after: step.after } : edit))
    : [step, ...edits];
  return all.filter(({ before, after }) => before !== after);
}
