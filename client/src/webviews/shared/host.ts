/** A page's end of the channel to the extension; the other end is `Page` in workbench/webviewPanel.ts. */
import { useLayoutEffect, useRef } from 'preact/hooks';
import './theme.css';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const api = acquireVsCodeApi();

export function post<FromView>(message: FromView): void {
  api.postMessage(message);
}

/** Calls `listener` with each message from the extension. The root component calls it, once. */
export function useMessages<ToView>(listener: (message: ToView) => void): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    window.addEventListener('message', (event: MessageEvent<ToView>) => latest.current(event.data));
    api.postMessage(`ready ${document.body.dataset.load}`);
  }, []);
}
