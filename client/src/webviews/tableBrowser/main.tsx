import { render, type VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { TableRow } from '../../../../server/src/language/browser/rows';
import type { TableQuery } from '../../../../server/src/model/browse/selectLines';
import type { Progress } from '../../../../server/src/model/job';
import type { FromBrowser, TableState, ToBrowser } from '../../tableBrowser/pageMessages';
import { counted } from '../../workbench/wording';
import { post, useMessages } from '../shared/host';
import './browser.css';
import { EntryForm, type Draft } from './entryForm';
import { Header } from './header';
import { actionOfKey, Row, type Action } from './row';
import { Scroller } from './scroller';
import { SearchBar } from './searchBar';
import { Details, Status } from './status';
import { useRows } from './useRows';

const send = post<FromBrowser>;

function Button({ kind, label }: { kind: 'save' | 'revert' | 'keepEdits' | 'reload'; label: string }): VNode {
  return (
    <button class={kind === 'revert' ? '' : 'primary'} onClick={() => send({ kind })}>
      {label}
    </button>
  );
}

function Browser(): VNode {
  const [state, setState] = useState<TableState>();
  const [progress, setProgress] = useState<Progress>();
  const [query, setQuery] = useState<TableQuery>({});
  const [scrolled, setScrolled] = useState(0);
  const [visible, setVisible] = useState(40);
  const [selected, setSelected] = useState(0);
  const [form, setForm] = useState<{ draft: Draft; id: number; mistake?: string }>();
  /** The line to go to once the list is whole. `jumps` counts them, and empties the search bar. */
  const [sought, setSought] = useState<number>();
  const [jumps, setJumps] = useState(0);
  const grid = useRef<HTMLDivElement>(null);

  const rows = useRows(query, state?.description && state.revision, scrolled, visible);
  const total = rows.page?.total ?? 0;
  const first = Math.max(0, Math.min(scrolled, total - visible));

  const select = (wanted: number): void => {
    const index = Math.max(0, Math.min(total - 1, wanted));
    setSelected(index);
    setScrolled(Math.max(Math.min(first, index), index - visible + 1));
  };
  const search = (changes: TableQuery): void => {
    setQuery((before) => ({ ...before, ...changes }));
    setSought(undefined);
    select(0);
  };
  const goTo = (line: number): void => {
    setQuery({});
    setSought(line);
    setJumps((count) => count + 1);
  };
  const openForm = (draft: Draft): void => setForm({ draft, id: (form?.id ?? 0) + 1 });
  const closeForm = (): void => {
    setForm(undefined);
    grid.current?.focus();
  };
  const act = (action: Action, row: TableRow): void => {
    if (action === 'edit')
      return openForm({ original: { text: row.text, line: row.line }, entry: row.fields ?? row.text });
    send({ kind: action, row });
    grid.current?.focus();
  };

  useMessages<ToBrowser>((message) => {
    if (message.kind === 'state') setState(message.state);
    else if (message.kind === 'progress') setProgress(message.progress);
    else if (message.kind === 'reveal') goTo(message.line);
    else if (message.kind !== 'submitted') rows.receive(message);
    else if (message.mistake) setForm((open) => open && { ...open, mistake: message.mistake });
    else {
      // A new entry heads the list.
      if (!form?.draft.original) select(0);
      closeForm();
    }
  });
  useEffect(() => {
    if (rows.waiting || !rows.page) return;
    if (state?.size) setProgress(undefined);
    if (scrolled > first) setScrolled(first);
    if (sought === undefined || (rows.page.partial && sought > total)) return;
    const index = Math.min(total, rows.page.pinned + sought) - 1;
    setSelected(index);
    setScrolled(Math.max(0, index - (visible >> 1)));
    setSought(undefined);
    grid.current?.focus();
  });

  if (state?.failure) {
    return (
      <div class="notice">
        <p role="alert">{state.failure}</p>
        {state.editCount > 0 && <p class="muted">Your unsaved edits are kept.</p>}
        <Button kind="reload" label="Try Again" />
      </div>
    );
  }
  if (!state?.description) return <div class="notice muted">Opening…</div>;
  const { description, editCount } = state;
  const hasPhrase = !!(query.source?.trim() || query.target?.trim());

  const add = (): void => {
    const { source = '', target = '' } = query;
    openForm({ entry: { source, target, scores: description.newScores, links: '', counts: '' } });
  };
  const onGridKey = (event: KeyboardEvent): void => {
    if (event.target !== grid.current) return;
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -visible,
      PageDown: visible,
      Home: -total,
      End: total,
    };
    const row = event.ctrlKey || event.metaKey || event.altKey ? undefined : rows.at(selected);
    const action = row && actionOfKey(event.key, row);
    if (event.key in steps) select(selected + steps[event.key]);
    else if (row && action) act(action, row);
    else return;
    event.preventDefault();
  };
  const phrases = description.hasTarget ? 2 : 1;
  const digits = Math.max(4, (state.size?.lineCount ?? total).toLocaleString('en-US').length);
  const columns = `calc(${digits}ch + 24px) repeat(${phrases}, minmax(110px, 1fr)) repeat(${description.scores.length}, 100px) 80px`;

  return (
    <>
      <SearchBar key={jumps} query={query} hasTarget={description.hasTarget} onChange={search} onGoTo={goTo}>
        <button onClick={add}>Add Entry</button>
        {editCount > 0 && <Button kind="save" label={`Save ${counted(editCount, 'Edit')}`} />}
      </SearchBar>
      {state.changedOnDisk && (
        <div class="toolbar banner" role="alert">
          <span>Another program has changed this file. Your edits are shown on its new text, and are not saved.</span>
          <Button kind="keepEdits" label="Keep My Edits" />
          <Button kind="revert" label="Discard Them" />
        </div>
      )}
      <Scroller total={total} first={first} visible={visible} onScroll={setScrolled} onResize={setVisible}>
        <div
          class="grid"
          role="grid"
          ref={grid}
          tabIndex={0}
          aria-label="Entries"
          aria-busy={rows.waiting}
          aria-rowcount={total + 1}
          aria-activedescendant={`row${selected}`}
          style={{ '--columns': columns }}
          onKeyDown={onGridKey}
        >
          <Header description={description} sort={query.sort} onSort={(sort) => search({ sort })} />
          {Array.from({ length: Math.min(visible + 1, total - first) }, (_, i) => (
            <Row
              row={rows.at(first + i)}
              index={first + i}
              description={description}
              selected={first + i === selected}
              dimBelow={state.dimBelow}
              onSelect={() => setSelected(first + i)}
              onAction={act}
            />
          ))}
          {total === 0 && !rows.waiting && (
            <div class="notice">
              {rows.failure ??
                (hasPhrase
                  ? `No entry ${query.partial ? 'contains this text' : 'has this whole phrase'}.`
                  : 'There are no entries.')}{' '}
              {hasPhrase && !query.partial && (
                <button class="link" onClick={() => search({ partial: true })}>
                  Find phrases that contain it
                </button>
              )}
            </div>
          )}
        </div>
      </Scroller>
      {form ? (
        <EntryForm
          key={form.id}
          draft={form.draft}
          mistake={form.mistake}
          description={description}
          onSubmit={(draft) => send({ kind: 'submit', ...draft })}
          onCancel={closeForm}
        />
      ) : (
        <Details row={rows.at(selected)} />
      )}
      <Status
        state={state}
        found={hasPhrase || query.faulty ? total : undefined}
        activity={state.size ? (rows.waiting ? progress : undefined) : (progress ?? { stage: 'Indexing' })}
        onlyFaulty={!!query.faulty}
        onOnlyFaulty={(faulty) => search({ faulty })}
      />
    </>
  );
}

document.addEventListener('keydown', (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  const key = event.key.toLowerCase();
  // VS Code listens on the window, and would undo an edit of the table in place of the typing.
  if (event.target instanceof HTMLInputElement && (key === 'z' || key === 'y')) event.stopPropagation();
  if (event.key === 'f') document.querySelector<HTMLInputElement>('#source')?.select();
});

render(<Browser />, document.getElementById('root') ?? document.body);
