import { render, type JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { useMessages } from '../shared/host';
import type { Chart, ToCharts } from './messages';
import './style.css';

const HEIGHT = 112;
const COLORS = ['blue', 'yellow', 'green', 'purple'];
/** So that lines differ in more than their colour. */
const DASHES = [[], [6, 3], [2, 3], [8, 3, 2, 3]];
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

/** A canvas knows nothing of CSS variables. */
const themed = (name: string) => (): string => getComputedStyle(document.body).getPropertyValue(name);

function App(): JSX.Element | null {
  const [charts, setCharts] = useState<Chart[]>();
  useMessages<ToCharts>((message) => setCharts(message.charts));
  if (!charts) return null;
  if (charts.length === 0) {
    return <p class="muted">Once a model is trained or tuned, its likelihood and its dev BLEU are charted here.</p>;
  }
  return (
    <>
      {charts.map((chart) => (
        <Figure key={JSON.stringify(chart)} chart={chart} />
      ))}
    </>
  );
}

function Figure({ chart }: { chart: Chart }): JSX.Element {
  const { title, step, digits, series } = chart;
  const length = Math.max(...series.map(({ values }) => values.length));
  const [pointed, setPointed] = useState<number>();
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => (holder.current ? plot(chart, length, holder.current, setPointed) : undefined), []);

  const onKeyDown = (event: KeyboardEvent): void => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move) setPointed(Math.max(0, Math.min(length - 1, (pointed ?? length - 1) + move)));
  };
  const shown = (value: number | undefined): string =>
    value?.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? '–';
  return (
    <figure tabIndex={0} onKeyDown={onKeyDown} onBlur={() => setPointed(undefined)}>
      <figcaption>{title}</figcaption>
      <div ref={holder} class="plot" aria-hidden="true" />
      <p class="legend" aria-live="polite">
        <span class="muted">{pointed === undefined ? 'Highest' : `${step} ${pointed + 1}`}</span>
        {series.map(({ name, values }, i) => (
          <span>
            <i class={COLORS[i]} /> {name} <b>{shown(pointed === undefined ? Math.max(...values) : values[pointed])}</b>
          </span>
        ))}
      </p>
    </figure>
  );
}

/** Draws the lines, again when the width or the theme changes. It returns what ends that. */
function plot({ series }: Chart, length: number, holder: HTMLElement, onPoint: (index?: number) => void): () => void {
  const axis: UPlot.Axis = {
    stroke: themed('--vscode-descriptionForeground'),
    font: `11px ${themed('--vscode-font-family')()}`,
    grid: { stroke: themed('--grid'), width: 1 },
    ticks: { show: false },
    gap: 3,
  };
  const lines = series.map((_, i): UPlot.Series => {
    const stroke = themed(`--${COLORS[i]}`);
    return { stroke, width: 2, dash: DASHES[i], points: { fill: stroke, size: 5 } };
  });
  const steps = Array.from({ length }, (_, i) => i + 1);
  const drawing = new UPlot(
    {
      width: holder.clientWidth,
      height: HEIGHT,
      padding: [8, 8, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false } },
      scales: { x: { time: false, range: [0.75, length + 0.25] } },
      axes: [
        { ...axis, size: 20, space: 24, grid: { show: false }, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000] },
        { ...axis, size: 44, space: 22, values: (_, ticks) => ticks.map((tick) => compact.format(tick)) },
      ],
      series: [{}, ...lines],
      hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
    },
    [steps, ...series.map(({ values }) => steps.map((_, i) => values[i] ?? null))],
    holder,
  );
  const sizes = new ResizeObserver(() => drawing.setSize({ width: holder.clientWidth, height: HEIGHT }));
  const themes = new MutationObserver(() => drawing.redraw());
  sizes.observe(holder);
  themes.observe(document.body, { attributes: true });
  return () => {
    for (const observer of [sizes, themes]) observer.disconnect();
    drawing.destroy();
  };
}

render(<App />, document.getElementById('root') as HTMLElement);
