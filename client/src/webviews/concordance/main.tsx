import { render, type JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ConcordanceQuery } from '../../../../server/src/model/concordance/concordance';
import { post, useMessages } from '../shared/host';
import type { Found, FromConcordance, ToConcordance } from './messages';
import { Results } from './results';
import './style.css';

const chooseCorpus = (): void => post<FromConcordance>({ kind: 'chooseCorpus' });

function App(): JSX.Element {
  const [shown, setShown] = useState<Extract<ToConcordance, { kind: 'found' | 'noCorpus' | 'failed' }>>();
  const [busy, setBusy] = useState(true);
  useMessages<ToConcordance>((message) => {
    setBusy(message.kind === 'searching');
    if (message.kind === 'searching') return;
    setShown(message);
    window.scrollTo(0, 0);
  });

  if (shown?.kind === 'found') {
    return (
      <main aria-busy={busy}>
        <SearchBar found={shown} />
        {shown.query.phrase.trim() === '' ? (
          <p class="muted">Type a word or phrase in either language, and press Enter.</p>
        ) : (
          <Results found={shown} />
        )}
      </main>
    );
  }
  if (busy || !shown) return <p class="muted">Searching the corpus…</p>;
  return (
    <main class="empty">
      <h1>{shown.kind === 'failed' ? 'The corpus was not searched' : 'There is no corpus to search'}</h1>
      {shown.kind === 'noCorpus' && (
        <p>
          {shown.model === undefined ? (
            'No model is selected.'
          ) : (
            <>
              <bdi>{shown.model}</bdi> does not keep the sentences that it was trained on.
            </>
          )}{' '}
          Choose a tokenised source text, its translation and, to see the aligned words, their alignment.
        </p>
      )}
      <button class="primary" onClick={chooseCorpus}>
        Choose Corpus Files…
      </button>
    </main>
  );
}

function SearchBar({ found: { query, names } }: { found: Found }): JSX.Element {
  const [text, setText] = useState(query.phrase);
  useEffect(() => setText(query.phrase), [query.phrase]);
  const submit = (event: Event): void => {
    event.preventDefault();
    const typed: ConcordanceQuery = { phrase: text, limit: query.limit };
    post<FromConcordance>({ kind: 'search', query: typed });
  };
  return (
    <form class="toolbar" role="search" onSubmit={submit}>
      <input
        type="text"
        dir="auto"
        aria-label="Phrase"
        placeholder="A phrase in either language"
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button class="primary">Search</button>
      <button type="button" class="link" title="Choose another corpus" onClick={chooseCorpus}>
        in <bdi>{names.corpus}</bdi>
      </button>
    </form>
  );
}

render(<App />, document.getElementById('root') ?? document.body);
