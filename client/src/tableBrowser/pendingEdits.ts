import type { TableEdit } from '../../../server/src/model/browse/edits';

export const reversed = ({ before, after, line }: TableEdit): TableEdit => ({ before: after, after: before, line });

/**
 * The unsaved edits after one more step. Each entry has at most one, which leads from its text on disk to its text
 * now. A step names entries by their text, so its reverse undoes it even after a save.
 */
export function withStep(edits: readonly TableEdit[], step: TableEdit): TableEdit[] {
  const onItsLine = ({ line }: TableEdit): boolean => line !== undefined && line === step.line;
  const fitting = edits.filter(({ after }) => after === step.before);
  const earlier = fitting.find(onItsLine) ?? (step.before === undefined ? undefined : fitting.at(0));
  const merged = earlier ? { ...earlier, after: step.after } : step;
  const all = earlier ? edits.map((edit) => (edit === earlier ? merged : edit)) : [step, ...edits];
  // Adding an entry and deleting the same one is no change.
  const opposite = edits.find(
    (edit) => edit !== earlier && edit.before === merged.after && edit.after === merged.before,
  );
  return all.filter((edit) => edit.before !== edit.after && !(opposite && (edit === opposite || edit === merged)));
}
