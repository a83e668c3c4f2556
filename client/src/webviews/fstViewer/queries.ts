import { useEffect, useState } from 'preact/hooks';
import type { ViewQueries, ViewQuery } from '../../../../server/src/model/fst/view/types';
import { post } from '../shared/host';
import type { FromViewer, ToViewer } from './messages';

type Reply = Extract<ToViewer, { type: 'answer' }>;

export interface Outcome<T> {
  answer?: T;
  error?: string;
  /** The answer is to an earlier question, or there is none yet. */
  isPending: boolean;
}

const waiting = new Map<number, (reply: Reply) => void>();
let nextId = 1;

export function deliver(reply: Reply): void {
  waiting.get(reply.id)?.(reply);
  waiting.delete(reply.id);
}

/** Returns the id to send with the question. */
export function expectReply(listener: (reply: Reply) => void): number {
  waiting.set(nextId, listener);
  return nextId++;
}

/** The engine's answer, asked again `delay` milliseconds after `params` or the machine's `version` change. */
export function useQuery<Name extends keyof ViewQueries>(
  name: Name,
  params: ViewQueries[Name]['params'] | undefined,
  version: number,
  delay = 0,
): Outcome<ViewQueries[Name]['result']> {
  const [latest, setLatest] = useState<Reply & { key: string }>();
  const key = JSON.stringify([params, version]);
  useEffect(() => {
    if (!params) return setLatest(undefined);
    const id = expectReply((reply) => setLatest({ ...reply, key }));
    const timer = setTimeout(
      () => post<FromViewer>({ type: 'query', id, query: { name, params } as ViewQuery }),
      delay,
    );
    return () => {
      clearTimeout(timer);
      waiting.delete(id);
    };
  }, [key]);
  if (!params) return { isPending: false };
  const answer = latest?.answer as ViewQueries[Name]['result'] | undefined;
  return { answer, error: latest?.error, isPending: latest?.key !== key };
}
