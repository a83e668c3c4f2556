import { render, type JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SpanPair } from '../../../../server/src/engine/phrases/spans';
import type { Notice } from '../../../../server/src/formats/problem';
import type { AlignedPair } from '../../../../server/src/model/alignmentView/pairReader';
import type { WordLink } from '../../../../server/src/model/alignmentView/toggleLink';
import { counted } from '../../workbench/wording';
import { post, useMessages } from '../shared/host';
import { Diagram } from './diagram';
import { LAYERS, type Focus } from './glyphs';
import { Layers, prefer } from './layers';
import { Matrix } from './matrix';
import type { FromAlignment, Shown, ToAlignment } from './messages';
import './style.css';

/** The sides that a cell can have, in pixels. A pair of more than `LONG_SENTENCE` words starts a size smaller. */
const CELLS = [10, 13, 17, 22, 28, 36];
const USUAL_CELL = 3;
const LONG_SENTENCE = 30;
const NO_PHRASES: SpanPair[] = [];

const send = post<FromAlignment>;

function App(): JSX.Element {
  const [message, setMessage] = useState<ToAlignment>();
  useMessages<ToAlignment>(setMessage);
  if (!message) return <p class="muted">Reading the files…</p>;
  if (message.kind === 'pair') return <Pair shown={message} />;
  return (
    <main>
      <NoticeLine notice={message.notice} />
      <button class="primary" onClick={() => send({ kind: 'chooseFiles' })}>
        Choose Files…
      </button>
    </main>
  );
}

function Pair({ shown }: { shown: Shown }): JSX.Element {
  const { pair, names, preferences } = shown;
  const [focus, setFocus] = useState<Focus>({});
  const [chosen, setChosen] = useState<SpanPair>();
  useEffect(() => {
    setFocus({});
    setChosen(undefined);
  }, [pair.pair]);
  useShortcuts(pair);
  const links = useMemo(
    () =>
      LAYERS.filter((layer) => !preferences.hidden.includes(layer)).flatMap((layer) =>
        (pair.layers[layer] ?? []).map((link) => ({ ...link, layer })),
      ),
    [shown],
  );
  const usual = USUAL_CELL - Number(Math.max(pair.source.length, pair.target.length) > LONG_SENTENCE);
  const size = Math.max(0, Math.min(usual + preferences.zoom, CELLS.length - 1));
  const zoom = (step: number, label: string, sign: string): JSX.Element => (
    <button
      title={label}
      aria-label={label}
      disabled={!CELLS[size + step]}
      onClick={() => prefer({ zoom: size + step - usual })}
    >
      {sign}
    </button>
  );
  const picture = {
    pair,
    links,
    focus,
    onFocus: (next: Focus) =>
      setFocus((old) => (old.source === next.source && old.target === next.target ? old : next)),
    onToggle: (link: WordLink) => pair.editable && send({ kind: 'toggle', pair: pair.pair, link }),
  };
  const emptySide = (['source', 'target'] as const).find((side) => pair[side].length === 0);

  return (
    <main>
      <Toolbar shown={shown} />
      <Layers shown={shown} />
      {pair.notices.map((notice, i) => (
        <NoticeLine key={i} notice={notice} />
      ))}
      {emptySide ? (
        <p>The {emptySide} sentence is empty, so this pair has no links.</p>
      ) : (
        <>
          <Diagram {...picture} />
          <Matrix
            {...picture}
            phrases={preferences.hidden.includes('phrases') ? NO_PHRASES : pair.phrases}
            chosen={chosen}
            cell={CELLS[size]}
          />
          <div class="toolbar">
            {zoom(-1, 'Smaller cells', '−')}
            {zoom(1, 'Larger cells', '+')}
            <span class="muted">
              {pair.editable
                ? 'A click or Space toggles a link; with Shift, a possible link.'
                : names.alignment
                  ? 'This alignment file cannot be edited here.'
                  : 'Choose an alignment file to edit links.'}
            </span>
          </div>
          <PhraseList pair={pair} onChoose={setChosen} />
        </>
      )}
    </main>
  );
}

/** Page Up and Page Down turn to another pair. Undo, Redo and Save go to the alignment file. */
function useShortcuts({ pair, pairs, editable }: AlignedPair): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.altKey || (event.target instanceof Element && event.target.matches('select, [type=number]'))) return;
      const { shiftKey, ctrlKey, metaKey } = event;
      const edits: Record<string, FromAlignment | undefined> = {
        z: { kind: shiftKey ? 'redo' : 'undo' },
        y: { kind: 'redo' },
        s: shiftKey ? undefined : { kind: 'save' },
      };
      const turns: Record<string, FromAlignment | undefined> = {
        pageup: { kind: 'goTo', pair: Math.max(pair - 1, 0) },
        pagedown: { kind: 'goTo', pair: Math.min(pair + 1, pairs - 1) },
      };
      const message = (ctrlKey || metaKey ? (editable ? edits : {}) : turns)[event.key.toLowerCase()];
      if (!message) return;
      event.preventDefault();
      event.stopPropagation();
      send(message);
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [pair, pairs, editable]);
}

function Toolbar({ shown: { pair, names, unsaved, scrollTogether } }: { shown: Shown }): JSX.Element {
  const goTo = (number: number): void => send({ kind: 'goTo', pair: Math.floor(number) || 0 });
  const turn = (step: number, label: string, sign: string): JSX.Element => (
    <button
      title={label}
      aria-label={label}
      disabled={pair.pair + step < 0 || pair.pair + step >= pair.pairs}
      onClick={() => goTo(pair.pair + step)}
    >
      {sign}
    </button>
  );
  return (
    <div class="toolbar">
      <span class="pager">
        {turn(-1, 'Previous pair', '‹')}
        <input
          type="number"
          aria-label="Pair number"
          min={1}
          max={pair.pairs}
          value={pair.pair + 1}
          onChange={(event) => goTo(event.currentTarget.valueAsNumber - 1)}
        />
        {turn(1, 'Next pair', '›')}
        <span class="muted">of {pair.pairs.toLocaleString('en-US')}</span>
      </span>
      <button class="link texts" title="Choose the files" onClick={() => send({ kind: 'chooseFiles' })}>
        {names.source && names.target ? (
          <>
            <bdi>{names.source}</bdi> → <bdi>{names.target}</bdi>
          </>
        ) : (
          'Files…'
        )}
      </button>
      <label>
        <input type="checkbox" checked={scrollTogether} onChange={() => send({ kind: 'scrollTogether' })} />
        Scroll together
      </label>
      <button class={unsaved ? 'primary' : undefined} disabled={!unsaved} onClick={() => send({ kind: 'save' })}>
        Save
      </button>
    </div>
  );
}

function NoticeLine({ notice: { file, line, severity, message, remedy } }: { notice: Notice }): JSX.Element {
  return (
    <p class={`notice ${severity}`} role="status">
      {file !== undefined && (
        <>
          <button class="link" onClick={() => send({ kind: 'openNotice', file, line: line ?? 1 })}>
            <bdi>{file}</bdi>
            {line !== undefined && `, line ${line}`}
          </button>
          :{' '}
        </>
      )}
      {message} {remedy}
    </p>
  );
}

function PhraseList({ pair, onChoose }: { pair: AlignedPair; onChoose(phrase?: SpanPair): void }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const rows = useMemo(
    () =>
      isOpen &&
      pair.phrases.map((phrase, i) => (
        <tr key={i} tabIndex={0} onMouseEnter={() => onChoose(phrase)} onFocus={() => onChoose(phrase)}>
          <td dir="auto">{pair.source.slice(phrase.sourceStart, phrase.sourceEnd).join(' ')}</td>
          <td dir="auto">{pair.target.slice(phrase.targetStart, phrase.targetEnd).join(' ')}</td>
        </tr>
      )),
    [pair, isOpen],
  );
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)} onMouseLeave={() => onChoose()}>
      <summary>{counted(pair.phrases.length, 'consistent phrase pair')}</summary>
      <div class="phrase-list">
        <table>
          <tbody>{rows}</tbody>
        </table>
      </div>
    </details>
  );
}

render(<App />, document.getElementById('root') ?? document.body);
