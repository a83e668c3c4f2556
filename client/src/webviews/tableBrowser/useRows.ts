import { useEffect, useRef, useState } from 'preact/hooks';
import type { RowPage } from '../../../../server/src/language/browser/browsedTable';
import type { TableRow } from '../../../../server/src/language/browser/rows';
import type { TableQuery } from '../../../../server/src/model/browse/selectLines';
import type { FromBrowser, ToBrowser } from '../../tableBrowser/pageMessages';
import { post } from '../shared/host';

/** Rows that are fetched on each side of those in sight. */
const MARGIN = 60;

interface Asked {
  id: number;
  query: string;
  revision: number;
  from: number;
  count: number;
}

export interface Rows {
  /** Undefined until the first answer. It is that of an earlier query while `waiting`. */
  page?: RowPage;
  failure?: string;
  waiting: boolean;
  at(index: number): TableRow | undefined;
  receive(message: Extract<ToBrowser, { id: number }>): void;
}

/** Fetches the rows around those in sight, one request at a time, so that fast scrolling builds up no queue. */
export function useRows(query: TableQuery, revision: number | undefined, first: number, visible: number): Rows {
  const [held, setHeld] = useState<Asked & { page?: RowPage; failure?: string }>();
  const asked = useRef<Asked | undefined>(undefined);
  const key = JSON.stringify(query);
  const isCurrent = (other?: Asked): boolean => other?.query === key && other.revision === revision;

  useEffect(() => {
    const last = asked.current;
    if (revision === undefined) return;
    if (last && isCurrent(last)) {
      if (last.id !== held?.id || (first >= last.from && first + visible <= last.from + last.count)) return;
    }
    const [id, from, count] = [(last?.id ?? 0) + 1, Math.max(0, first - MARGIN), visible + 2 * MARGIN];
    asked.current = { id, query: key, revision, from, count };
    post<FromBrowser>({ kind: 'rows', id, query, from, count });
  });

  return {
    page: held?.page,
    failure: held?.failure,
    waiting: !isCurrent(held),
    at: (index) => held?.page?.rows[index - held.from],
    receive(message) {
      if (message.id !== asked.current?.id) return;
      if (message.kind === 'rowsFailed') return setHeld({ ...asked.current, failure: message.failure });
      // While a saved table is indexed again, the list keeps its length, and so its place.
      const kept = message.page.partial && held?.query === asked.current.query ? (held.page?.total ?? 0) : 0;
      setHeld({ ...asked.current, page: { ...message.page, total: Math.max(kept, message.page.total) } });
    },
  };
}
