import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { WeightDisplay } from '../../../../server/src/formats/fst/writeDot';
import type { OpenedFst } from '../../../../server/src/lsp/protocol';
import type { Split } from '../../../../server/src/model/fst/inputRunner';
import type { FstPath } from '../../../../server/src/model/fst/paths';
import type { ArcChoice, PathsRequest, Place, SceneRequest } from '../../../../server/src/model/fst/view/types';
import { post } from '../shared/host';
import { InputBar, PATHS, SearchBar } from './bars';
import { Canvas } from './canvas';
import type { Marks } from './drawing';
import { exportSvg } from './exportSvg';
import type { Layout } from './layout';
import type { FromViewer } from './messages';
import { Extent, ReadingNotes } from './notes';
import { PathsPanel, SearchPanel, StatePanel, SummaryPanel } from './panels';
import { useQuery } from './queries';
import { isState, itemAt, placeOf, type Item } from './selection';
import { useLayout } from './useLayout';

/** Milliseconds without a key before what was typed is looked up. */
const PAUSE = 150;

const NOTHING: Layout = { width: 0, height: 0, states: [], edges: [] };

type Tab = 'paths' | 'state' | 'search' | 'summary';

export interface ViewerProps extends OpenedFst {
  /** Grows each time that the file is read. */
  version: number;
  /** These two are new objects each time that the extension sends them. */
  cursor: { line: number };
  run?: { input?: string };
  failure?: string;
}

const linesOf = (path?: FstPath): number[] =>
  path ? [...path.arcs, ...(path.final ? [path.final] : [])].map(({ line }) => line) : [];

export function Viewer({ description, scene: firstScene, version, cursor, run, failure }: ViewerProps): JSX.Element {
  const [weights, setWeights] = useState<WeightDisplay>('cost');
  const [selection, setSelection] = useState<Place | undefined>(cursor);
  const [focus, setFocus] = useState<SceneRequest>({ centre: cursor });
  const [asked, setAsked] = useState<PathsRequest>();
  const [split, setSplit] = useState<Split>('auto');
  const [pathIndex, setPathIndex] = useState(0);
  const [searchText, setSearchText] = useState('');
  const [inspected, setInspected] = useState<ArcChoice>();
  const [wantedTab, setTab] = useState<Tab>();
  const searchBox = useRef<HTMLInputElement>(null);
  const wasAmbiguous = useRef(false);
  wasAmbiguous.current ||= description.layout.ambiguous;

  const pathsRequest = asked && { ...asked, split };
  const paths = useQuery('paths', pathsRequest, version, PAUSE);
  const search = useQuery('search', searchText.trim() ? { text: searchText.trim() } : undefined, version, PAUSE);
  const { paths: best = [], stuck } = paths.answer ?? {};
  const chosen = pathIndex < best.length ? pathIndex : 0;
  const marks = useMemo(
    (): Marks => ({
      path: new Set(linesOf(stuck?.path ?? best[chosen])),
      otherPaths: new Set(best.flatMap(linesOf)),
      found: new Set(search.answer?.arcs.map(({ line }) => line)),
      stuckAt: stuck?.path?.arcs.at(-1)?.to,
    }),
    [paths.answer, chosen, search.answer],
  );

  const pathLines = [...linesOf(stuck?.path), ...best.flatMap(linesOf)];
  const expansions = [...(focus.expansions ?? []), ...(inspected?.filter ? [inspected] : [])];
  if (marks.stuckAt !== undefined) expansions.unshift({ state: marks.stuckAt, side: 'out' });
  const request = { ...focus, lines: [...(focus.lines ?? []), ...pathLines], expansions };
  const isAsOpened =
    JSON.stringify(request) === JSON.stringify({ centre: cursor, lines: [], expansions: [] }) && version === 1;
  const isUntouched = useRef(true);
  isUntouched.current &&= isAsOpened;
  const answered = useQuery('scene', isUntouched.current ? undefined : request, version, inspected?.filter ? PAUSE : 0);
  const scene = answered.answer ?? firstScene;
  const notation = { weights, epsilon: description.epsilon };
  const { layout = NOTHING, error: layoutError } = useLayout(scene, notation);
  const selected = itemAt(layout, selection);

  /** Selects a place, and moves the picture there if it is not in it. */
  const show = (place: Place): void => {
    setSelection(place);
    if (!itemAt(layout, place)) setFocus(({ reach }) => ({ centre: place, reach }));
  };
  const reveal = (line: number, takesFocus = false): void => post<FromViewer>({ type: 'reveal', line, takesFocus });
  const inspect = (state: number): void => {
    setInspected((old) => (old?.state === state ? old : { state, side: 'out' }));
    setTab((tab) => (tab === 'paths' ? tab : 'state'));
  };
  const choose = (item: Item): void => {
    setSelection(placeOf(item));
    reveal(item.line);
    if (isState(item)) inspect(item.state);
  };
  const goTo = (place: Place): void => {
    show(place);
    if ('line' in place) reveal(place.line);
    else inspect(place.state);
  };
  const ask = (next: PathsRequest | undefined): void => {
    setAsked(next);
    setPathIndex(0);
    setTab('paths');
    setSelection(next ? undefined : cursor);
    setFocus(next ? {} : { centre: cursor });
  };

  const drawnVersion = useRef(version);
  useLayoutEffect(() => {
    const isEdited = drawnVersion.current !== version;
    drawnVersion.current = version;
    if (!isEdited) return show(cursor);
    // An edit may have moved any line, so only what is known by its state is kept.
    setSelection(cursor);
    setFocus(({ centre, reach, expansions }) => ({ centre: centre && cursor, reach, expansions }));
  }, [cursor]);
  useLayoutEffect(() => run && ask({ input: run.input, count: PATHS }), [run]);

  const nextMatch = (step: number): void => {
    const { place, arcs = [] } = search.answer ?? {};
    const places = [...(place ? [place] : []), ...arcs.map(({ line }) => ({ line }))];
    const at = places.findIndex((each) => JSON.stringify(each) === JSON.stringify(selection));
    const next = places.at(at < 0 ? 0 : (at + step) % places.length);
    if (next) goTo(next);
  };
  // Enter may come before the answer does.
  const [wantedStep, setWantedStep] = useState(0);
  useLayoutEffect(() => {
    if (wantedStep === 0 || search.isPending) return;
    setWantedStep(0);
    nextMatch(wantedStep);
  }, [wantedStep, search.isPending]);

  const tabs: [Tab, string | undefined][] = [
    ['paths', asked && (asked.input === undefined ? 'Shortest paths' : 'Paths')],
    ['state', inspected && `State ${inspected.state}`],
    ['search', searchText.trim() && 'Found'],
    ['summary', 'Summary'],
  ];
  const tab = tabs.find(([name, title]) => name === wantedTab && title)?.[0];
  const selectedLine = selection && 'line' in selection ? selection.line : undefined;
  const listing = { notation, selectedLine, onChoose: (line: number) => goTo({ line }) };
  const pin = (line: number): void => {
    setSelection({ line });
    reveal(line);
    if (!itemAt(layout, { line })) setFocus({ ...focus, lines: [...(focus.lines ?? []), line] });
  };
  const isWhole = scene.arcs.length === description.arcs;
  const error = failure ?? answered.error ?? (layoutError && `This picture could not be drawn (${layoutError}).`);

  return (
    <main
      onKeyDown={(event) => {
        const isFind = event.key === 'f' && (event.ctrlKey || event.metaKey);
        if (!isFind && (event.key !== '/' || event.target instanceof HTMLInputElement)) return;
        event.preventDefault();
        event.stopPropagation();
        searchBox.current?.select();
      }}
    >
      <SearchBar
        box={searchBox}
        text={searchText}
        weights={weights}
        onText={(text) => {
          setSearchText(text);
          setTab('search');
        }}
        onStep={setWantedStep}
        onWeights={setWeights}
        onExportSvg={() => post<FromViewer>({ type: 'exportSvg', svg: exportSvg(layout, marks.path) })}
        onExportDot={() => post<FromViewer>({ type: 'exportDot', params: { scene: request, weights } })}
      />
      <InputBar asked={asked} split={split} onAsk={ask} onSplit={setSplit} />
      <ReadingNotes description={description} wasAmbiguous={wasAmbiguous.current} />
      {error && <p class="note error">{error}</p>}
      {description.states === 0 ? (
        <p class="canvas empty muted">
          {description.firstError?.remedy ??
            'This machine has no states yet. An arc is a line such as "0 1 das the 0.5".'}
        </p>
      ) : layout === NOTHING ? (
        <div class="canvas" />
      ) : (
        <Canvas
          layout={layout}
          marks={marks}
          selected={selected}
          subject={JSON.stringify([description.machine, isWhole || [focus.centre, focus.reach, pathLines]])}
          onChoose={choose}
          onOpen={({ line }) => reveal(line, true)}
          onExpand={(state, side) =>
            setFocus((old) => ({ ...old, expansions: [...(old.expansions ?? []), { state, side }] }))
          }
        />
      )}
      <nav>
        {tabs.map(
          ([name, title]) =>
            title && (
              <button
                key={name}
                class="tab"
                aria-expanded={name === tab}
                onClick={() => setTab(name === tab ? undefined : name)}
              >
                {title}
              </button>
            ),
        )}
        <Extent
          description={description}
          scene={scene}
          reach={focus.reach ?? 0}
          onReach={(reach) => setFocus({ ...focus, reach })}
        />
      </nav>
      {tab && (
        <section class="details">
          {tab === 'paths' && pathsRequest && (
            <PathsPanel
              {...listing}
              onChoose={pin}
              outcome={paths}
              chosen={chosen}
              onChoosePath={setPathIndex}
              onMore={
                best.length === pathsRequest.count
                  ? () => setAsked({ ...pathsRequest, count: 2 * best.length })
                  : undefined
              }
              onSave={() => post<FromViewer>({ type: 'savePaths', paths: pathsRequest })}
            />
          )}
          {tab === 'state' && inspected && (
            <StatePanel {...listing} onChoose={pin} choice={inspected} version={version} onChange={setInspected} />
          )}
          {tab === 'search' && <SearchPanel {...listing} outcome={search} onGo={goTo} />}
          {tab === 'summary' && <SummaryPanel version={version} />}
        </section>
      )}
    </main>
  );
}
