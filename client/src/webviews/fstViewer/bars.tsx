import type { JSX, Ref } from 'preact';
import type { WeightDisplay } from '../../../../server/src/formats/fst/writeDot';
import type { Split } from '../../../../server/src/model/fst/inputRunner';
import type { PathsRequest } from '../../../../server/src/model/fst/view/types';

/** How many paths are asked for at first. */
export const PATHS = 3;

interface SearchBarProps {
  box: Ref<HTMLInputElement>;
  text: string;
  weights: WeightDisplay;
  onText(text: string): void;
  /** To the next match, or with -1 the one before. */
  onStep(step: number): void;
  onWeights(weights: WeightDisplay): void;
  onExportSvg(): void;
  onExportDot(): void;
}

export function SearchBar(props: SearchBarProps): JSX.Element {
  return (
    <div class="toolbar">
      <input
        ref={props.box}
        type="search"
        dir="auto"
        aria-label="Search"
        placeholder="Find a state, label or :line"
        value={props.text}
        onInput={({ currentTarget }) => props.onText(currentTarget.value)}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && props.onStep(shiftKey ? -1 : 1)}
      />
      <select
        aria-label="Weights"
        value={props.weights}
        onChange={({ currentTarget }) => props.onWeights(currentTarget.value as WeightDisplay)}
      >
        <option value="cost">Costs</option>
        <option value="probability">Probabilities</option>
      </select>
      <button title="Export the picture as SVG" onClick={props.onExportSvg}>
        SVG
      </button>
      <button title="Export the picture in Graphviz's DOT" onClick={props.onExportDot}>
        DOT
      </button>
    </div>
  );
}

interface InputBarProps {
  asked: PathsRequest | undefined;
  split: Split;
  onAsk(request: PathsRequest | undefined): void;
  onSplit(split: Split): void;
}

/** Enter in the empty box runs the empty input. */
export function InputBar({ asked, split, onAsk, onSplit }: InputBarProps): JSX.Element {
  const isShortest = asked !== undefined && asked.input === undefined;
  return (
    <div class="toolbar">
      <input
        type="search"
        dir="auto"
        aria-label="Input"
        placeholder="Type an input to see its paths"
        value={asked?.input ?? ''}
        onInput={({ currentTarget: { value } }) => onAsk(value === '' ? undefined : { input: value, count: PATHS })}
        onKeyDown={({ key }) => key === 'Enter' && onAsk({ input: asked?.input ?? '', count: PATHS })}
      />
      <select
        aria-label="How the input is split"
        value={split}
        onChange={({ currentTarget }) => onSplit(currentTarget.value as Split)}
      >
        <option value="auto">Auto split</option>
        <option value="words">Words</option>
        <option value="characters">Characters</option>
      </select>
      <button
        aria-pressed={isShortest}
        title="The best paths of the whole machine"
        onClick={() => onAsk(isShortest ? undefined : { count: PATHS })}
      >
        Shortest
      </button>
    </div>
  );
}
