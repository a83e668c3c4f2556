import { render, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReportTable } from '../../../../server/src/model/report/scoreReport';
import { counted } from '../../workbench/wording';
import { post, useMessages } from '../shared/host';
import type { Arrangement } from './arrange';
import type { FromReport, ToReport } from './messages';
import { shortNames } from './metrics';
import { Scoreboard } from './Scoreboard';
import { Sentences } from './Sentences';
import { UnknownWords } from './UnknownWords';
import './style.css';

const TABS = ['Sentences', 'Details', 'Unknown words'];

function App(): JSX.Element | null {
  const [shown, setShown] = useState<ToReport>();
  const [tab, setTab] = useState(0);
  const [arrangement, setArrangement] = useState<Arrangement>({ order: 'best', metric: 0, system: 0, filter: '' });
  const change = (changes: Partial<Arrangement>): void => setArrangement((earlier) => ({ ...earlier, ...changes }));
  useMessages<ToReport>((message) => {
    // The lines of an unknown word belong to the report before.
    change({ only: undefined });
    setShown(message);
  });
  if (!shown) return null;

  const { report } = shown;
  const { result, systems, references, source, unknownWords } = report;
  const short = shortNames([...systems, ...references].map(({ name }) => name));
  const action = (title: string, message: FromReport): JSX.Element => (
    <button onClick={() => post(message)}>{title}</button>
  );
  const onTabKey = (event: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    const move = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[event.key];
    if (move === undefined) return;
    const next = (tab + move) % TABS.length;
    setTab(next);
    event.currentTarget.querySelectorAll('button')[next].focus();
  };
  return (
    <>
      <header class="toolbar">
        <h1>
          {counted(result.lines, 'sentence')} against <bdi>{references.map(({ name }) => short(name)).join(', ')}</bdi>
        </h1>
        {action('Compare with…', { kind: 'addSystem' })}
        {!source && action('Add Source…', { kind: 'addSource' })}
        {action('Refresh', { kind: 'refresh' })}
        {action('Export HTML…', { kind: 'export', format: 'html' })}
        {action('Export CSV…', { kind: 'export', format: 'csv' })}
      </header>
      {report.warnings.map((warning) => (
        <p class="warning">{warning}</p>
      ))}
      <Scoreboard result={result} short={short} />
      <div role="tablist" onKeyDown={onTabKey}>
        {TABS.map((title, index) => (
          <button
            role="tab"
            aria-selected={index === tab}
            tabIndex={index === tab ? 0 : -1}
            onClick={() => setTab(index)}
          >
            {title} {index === 2 && unknownWords && <span class="badge">{unknownWords.length}</span>}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label={TABS[tab]}>
        {tab === 0 && <Sentences report={report} short={short} arrangement={arrangement} onChange={change} />}
        {tab === 1 && (
          <div class="details" tabIndex={0}>
            {report.details.map((table) => (
              <Table {...table} />
            ))}
          </div>
        )}
        {tab === 2 && (
          <UnknownWords
            {...shown}
            onChoose={(only) => {
              change({ only, filter: '' });
              setTab(0);
            }}
          />
        )}
      </div>
    </>
  );
}

function Table({ caption, note, header, rows }: ReportTable): JSX.Element {
  return (
    <section>
      <h2>{caption}</h2>
      <table class={header.length > 0 ? 'of-numbers' : 'of-code'}>
        <thead>
          <tr>
            {header.map((cell) => (
              <th>
                <bdi>{cell}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {row.map((cell) => (
                <td>
                  <bdi>{cell}</bdi>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {note && <p class="muted">{note}</p>}
    </section>
  );
}

render(<App />, document.getElementById('root') as HTMLElement);
