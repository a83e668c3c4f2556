import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ScoreReport } from '../../../../server/src/model/report/scoreReport';
import { post } from '../shared/host';
import { arrange, type Arrangement } from './arrange';
import type { FromReport, Role } from './messages';
import { METRICS, signed } from './metrics';
import { VirtualList } from './VirtualList';

interface Props {
  report: ScoreReport;
  short: (name: string) => string;
  arrangement: Arrangement;
  onChange(changes: Partial<Arrangement>): void;
}

const open = (role: Role, index: number, line: number): void => post<FromReport>({ kind: 'open', role, index, line });

export function Sentences({ report, short, arrangement, onChange }: Props): JSX.Element {
  const { systems, references, source, result } = report;
  const { order, metric, system, filter, only } = arrangement;
  const lines = useMemo(() => arrange(report, arrangement), [report, arrangement]);
  const setOrder = (chosen: Arrangement['order']): void =>
    onChange({ order: chosen, system: chosen === 'gain' || chosen === 'loss' ? system || 1 : system });
  return (
    <>
      <div class="toolbar">
        <select
          aria-label="Order"
          value={order}
          onChange={(event) => setOrder(event.currentTarget.value as typeof order)}
        >
          <option value="best">Best first</option>
          <option value="worst">Worst first</option>
          {systems.length > 1 && <option value="gain">Most gained first</option>}
          {systems.length > 1 && <option value="loss">Most lost first</option>}
          <option value="line">In file order</option>
        </select>
        <select
          aria-label="Metric"
          value={metric}
          onChange={(event) => onChange({ metric: Number(event.currentTarget.value) })}
        >
          {METRICS.map(({ name }, index) => (
            <option value={index}>by {name}</option>
          ))}
        </select>
        {systems.length > 1 && (
          <select
            aria-label="System"
            value={system}
            onChange={(event) => onChange({ system: Number(event.currentTarget.value) })}
          >
            {systems.map(({ name }, index) => (
              <option value={index} disabled={index === 0 && (order === 'gain' || order === 'loss')}>
                of {short(name)}
              </option>
            ))}
          </select>
        )}
        <input
          type="search"
          dir="auto"
          aria-label="Filter"
          placeholder="Filter"
          value={filter}
          onInput={(event) => onChange({ filter: event.currentTarget.value })}
        />
        {only && (
          <button title="Show all sentences" onClick={() => onChange({ only: undefined })}>
            Unknown: <bdi>{only.word}</bdi> ×
          </button>
        )}
        {lines.length < result.lines && (
          <span class="muted" role="status">
            {lines.length.toLocaleString('en-US')} of {result.lines.toLocaleString('en-US')}
          </span>
        )}
        <span class="legend muted" title="The longest n-gram around a word that BLEU counts as a match">
          Match:{' '}
          {[1, 2, 3, 4].map((n) => (
            <mark class={`n${n}`}>{n}</mark>
          ))}{' '}
          words
        </span>
      </div>
      <VirtualList
        label="Sentences"
        items={lines}
        rowHeight={60 + 20 * (references.length + Number(source !== undefined))}
        onOpen={(line) => open('system', system, line)}
        row={(line, isActive) => (
          <Sentence report={report} short={short} line={line} metric={metric} isActive={isActive} />
        )}
      />
    </>
  );
}

type SentenceProps = Pick<Props, 'report' | 'short'> & { line: number; metric: number; isActive: boolean };

function Sentence({
  report: { source, references, systems },
  short,
  line,
  metric,
  isActive,
}: SentenceProps): JSX.Element {
  const link = (role: Role, index: number, name: string, text = short(name)): JSX.Element => (
    <button
      class="link"
      tabIndex={isActive ? 0 : -1}
      title={`Open line ${line + 1} of ${name}`}
      onClick={() => open(role, index, line)}
    >
      <bdi>{text}</bdi>
    </button>
  );
  const given = (role: Role, index: number, name: string, text: string): JSX.Element => (
    <div class="given">
      {link(role, index, name, role === 'reference' && references.length > 1 ? `reference ${index + 1}` : role)}
      <p dir="auto">{text}</p>
    </div>
  );
  const sorted = METRICS[metric];
  return (
    <div class="sentence" role="gridcell">
      <div class="line">{link('system', 0, systems[0].name, String(line + 1))}</div>
      <div>
        {source && given('source', 0, source.name, source.lines[line])}
        {references.map(({ name, lines }, index) => given('reference', index, name, lines[line]))}
        <div class="given">
          <span class="muted">translation</span>
          <div class="systems">
            {systems.map(({ name, sentences }, index) => {
              const { pieces } = sentences[line];
              const gain = sentences[line][sorted.metric] - systems[0].sentences[line][sorted.metric];
              return (
                <div>
                  <p dir="auto" class="translation">
                    {pieces.map(([text, n]) => (n === 0 ? text : <mark class={`n${n}`}>{text}</mark>))}
                    {pieces.length === 0 && <i class="muted">empty</i>}
                  </p>
                  <div class="figures muted">
                    {systems.length > 1 && link('system', index, name)}
                    {METRICS.map((each) => (
                      <span class={each === sorted ? 'sorted' : ''}>
                        {each.name} {sentences[line][each.metric].toFixed(1)}
                        {each === sorted && gain !== 0 && (
                          <span class={gain * each.better > 0 ? 'better' : 'worse'}> {signed(gain, 1)}</span>
                        )}
                      </span>
                    ))}
                  </div>
                </div>
              );
            })}
          </div>
        </div>
      </div>
    </div>
  );
}
