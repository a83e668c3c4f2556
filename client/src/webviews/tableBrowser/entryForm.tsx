import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { EntryDraft, TableDescription } from '../../../../server/src/language/browser/browsedTable';

export type Draft = Omit<EntryDraft, 'edits'>;

interface Props {
  draft: Draft;
  description: TableDescription;
  mistake?: string;
  onSubmit(draft: Draft): void;
  onCancel(): void;
}

/** The fields of one entry, or the whole text of a line that cannot be read as one. */
export function EntryForm({
  draft: { original, entry: initial },
  description,
  mistake,
  onSubmit,
  onCancel,
}: Props): VNode {
  const [entry, setEntry] = useState(initial);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    const inputs = [...(form.current?.querySelectorAll('input') ?? [])];
    ((original ? undefined : inputs.find(({ value }) => value === '')) ?? inputs[0]).focus();
  }, []);

  const field = (label: string, kind: string, value: string, change: (typed: string) => Draft['entry']): VNode => (
    <label class={kind}>
      <span class="muted">{label}</span>
      <input
        dir={kind === 'wide' ? 'auto' : 'ltr'}
        spellcheck={false}
        value={value}
        onInput={(event) => setEntry(change(event.currentTarget.value))}
      />
    </label>
  );
  const title = !original
    ? 'New entry'
    : original.line
      ? `Line ${original.line.toLocaleString('en-US')}`
      : 'Added entry';

  return (
    <form
      class="entry"
      ref={form}
      aria-label={title}
      onKeyDown={(event) => event.key === 'Escape' && !event.isComposing && onCancel()}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit({ original, entry });
      }}
    >
      <h2>{title}</h2>
      <div class="fields">
        {typeof entry === 'string' ? (
          field('Text', 'wide', entry, (text) => text)
        ) : (
          <>
            {field('Source', 'wide', entry.source, (source) => ({ ...entry, source }))}
            {description.hasTarget && field('Target', 'wide', entry.target, (target) => ({ ...entry, target }))}
            {description.scores.map(({ hint }, i) =>
              field(hint, 'narrow', entry.scores[i], (score) => ({ ...entry, scores: entry.scores.with(i, score) })),
            )}
            {description.hasDetails && field('Links', 'narrow', entry.links, (links) => ({ ...entry, links }))}
            {description.hasDetails && field('Counts', 'narrow', entry.counts, (counts) => ({ ...entry, counts }))}
          </>
        )}
      </div>
      <div class="toolbar">
        <button class="primary">{original ? 'Apply' : 'Add'}</button>
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
        <span class="error" role="alert">
          {mistake}
        </span>
      </div>
    </form>
  );
}
