import { instance } from '@viz-js/viz';
import { render, type JSX } from 'preact';
import { useErrorBoundary, useLayoutEffect, useState } from 'preact/hooks';
import { useMessages } from '../shared/host';
import { FONT_SIZE, Layouter } from './layout';
import type { ToViewer } from './messages';
import { deliver } from './queries';
import { Viewer, type ViewerProps } from './viewer';
import './style.css';

const graphviz = instance();

function textMeasurer(): (text: string) => number {
  const context = document.createElement('canvas').getContext('2d');
  if (context) context.font = `${FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
  return (text) => context?.measureText(text).width ?? text.length * FONT_SIZE;
}

function App(): JSX.Element {
  const [layouter, setLayouter] = useState<Layouter>();
  const [machine, setMachine] = useState<Pick<ViewerProps, 'description' | 'scene' | 'version' | 'cursor'>>();
  const [run, setRun] = useState<ViewerProps['run']>();
  const [failure, setFailure] = useState<string>();
  const [crash, recover] = useErrorBoundary();
  useLayoutEffect(() => {
    graphviz.then(
      (viz) => setLayouter(new Layouter(viz, textMeasurer())),
      (error: unknown) => setFailure(`Graphviz did not start: ${String(error)}`),
    );
  }, []);
  useMessages((message: ToViewer) => {
    if (message.type === 'answer') deliver(message);
    else if (message.type === 'failure') setFailure(message.text);
    else if (message.type === 'run') setRun({ input: message.input });
    else if (message.type === 'cursor') setMachine((old) => old && { ...old, cursor: { line: message.line } });
    else {
      const { description, scene, line } = message;
      setFailure(undefined);
      setMachine((old) => ({ description, scene, cursor: { line }, version: (old?.version ?? 0) + 1 }));
    }
  });
  if (crash) {
    return (
      <p class="note error">
        This picture could not be drawn ({String(crash)}).{' '}
        <button class="link" onClick={recover}>
          Start again at the cursor
        </button>
      </p>
    );
  }
  if (!machine || !layouter)
    return <p class={failure ? 'note error' : 'note muted'}>{failure ?? 'Reading the machine…'}</p>;
  return <Viewer {...machine} layouter={layouter} run={run} failure={failure} />;
}

render(<App />, document.getElementById('root') ?? document.body);
