import { render, type JSX } from 'preact';
import { useErrorBoundary, useState } from 'preact/hooks';
import { useMessages } from '../shared/host';
import type { ToViewer } from './messages';
import { deliver } from './queries';
import { Viewer, type ViewerProps } from './viewer';
import './style.css';

function App(): JSX.Element {
  const [machine, setMachine] = useState<Pick<ViewerProps, 'description' | 'scene' | 'version' | 'cursor'>>();
  const [run, setRun] = useState<ViewerProps['run']>();
  const [failure, setFailure] = useState<string>();
  const [crash, recover] = useErrorBoundary();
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
  if (!machine) return <p class={failure ? 'note error' : 'note muted'}>{failure ?? 'Reading the machine…'}</p>;
  return <Viewer {...machine} run={run} failure={failure} />;
}

render(<App />, document.getElementById('root') ?? document.body);
