import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TableQuery } from '../../../../server/src/model/browse/selectLines';

/** How long typing must pause before a search starts, in milliseconds. One that reads the table through waits longer. */
const PAUSE = { whole: 80, partial: 350 };

interface Props {
  query: TableQuery;
  hasTarget: boolean;
  onChange(changes: TableQuery): void;
  onGoTo(line: number): void;
  children: ComponentChildren;
}

export function SearchBar({ query, hasTarget, onChange, onGoTo, children }: Props): VNode {
  const { source = '', target = '', partial = false } = query;
  const [typed, setTyped] = useState({ source, target });
  useEffect(() => {
    if (typed.source === source && typed.target === target) return undefined;
    const timer = setTimeout(() => onChange(typed), partial ? PAUSE.partial : PAUSE.whole);
    return () => clearTimeout(timer);
  }, [typed]);

  const box = (side: 'source' | 'target', label: string): VNode => (
    <input
      type="search"
      id={side}
      dir="auto"
      spellcheck={false}
      placeholder={label}
      aria-label={label}
      value={typed[side]}
      onInput={({ currentTarget: { value } }) => setTyped((before) => ({ ...before, [side]: value }))}
    />
  );
  return (
    <div class="toolbar" role="search">
      {box('source', 'Source phrase')}
      {hasTarget && box('target', 'Target phrase')}
      <select
        aria-label="Match"
        value={partial ? 'partial' : 'whole'}
        onChange={(event) => onChange({ partial: event.currentTarget.value === 'partial' })}
      >
        <option value="whole">Whole phrase</option>
        <option value="partial">Contains</option>
      </select>
      <input
        class="go"
        inputMode="numeric"
        placeholder="Go to line"
        aria-label="Go to line"
        onKeyDown={({ key, currentTarget: { value } }) => {
          const line = Number(value.replace(/\D/g, ''));
          if (key === 'Enter' && line > 0) onGoTo(line);
        }}
      />
      {children}
    </div>
  );
}
