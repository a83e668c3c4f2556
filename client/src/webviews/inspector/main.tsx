import { render, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useMessages } from '../shared/host';
import { Alternatives } from './alternatives';
import { Features } from './features';
import type { ToInspector } from './messages';
import { Options } from './options';
import { decimal, moveByArrows, PairCard, send } from './parts';
import { Phrases } from './phrases';
import { Stacks } from './stacks';
import { WhyNot } from './whyNot';
import './inspector.css';

type Explained = Extract<ToInspector, { kind: 'explained' }>;

const TABS = ['Features', 'Options', 'N-best', 'Stacks', 'Why not this?'] as const;
type Tab = (typeof TABS)[number];

function App(): JSX.Element {
  const [explained, setExplained] = useState<Explained>();
  const [failure, setFailure] = useState<string>();
  const [tab, setTab] = useState<Tab>('Features');
  useMessages((message: ToInspector) => {
    setFailure(message.kind === 'failed' ? message.message : undefined);
    if (message.kind !== 'explained') return;
    if (message.subject !== explained?.subject && message.question.whyNot) setTab('Why not this?');
    setExplained(message);
  });
  return (
    <main>
      {failure && (
        <p class="error" role="alert">
          {failure}
        </p>
      )}
      {!explained && !failure && <p class="muted">Translating…</p>}
      {explained && (
        <Inspector
          key={`${explained.subject} ${explained.question.sentence}`}
          {...explained}
          tab={tab}
          onTab={setTab}
        />
      )}
    </main>
  );
}

function Inspector(props: Explained & { tab: Tab; onTab(tab: Tab): void }): JSX.Element {
  const { model, question, result, tab, onTab } = props;
  const { explanation, sentences } = result;
  const { translations, chosen } = explanation;
  // Both choices are kept by what they name, so that they last through a new translation for as long as they can.
  const [pickedText, setPickedText] = useState<string>();
  const [pickedStart, setPickedStart] = useState<number>();
  const picked = translations.findIndex(({ text }) => text === pickedText);
  const rank = picked < 0 ? chosen : picked;
  const translation = translations[rank];
  const selected = translation.phrases.findIndex(({ start }) => start === pickedStart);
  const phrase = translation.phrases[selected];

  return (
    <>
      <header>
        {sentences.length > 1 ? (
          <select
            aria-label="Sentence"
            value={question.sentence}
            onChange={(event) =>
              send({ kind: 'ask', changes: { sentence: event.currentTarget.selectedIndex, whyNot: '' } })
            }
          >
            {sentences.map((sentence, i) => (
              <option value={i}>{`${i + 1} of ${sentences.length}: ${sentence}`}</option>
            ))}
          </select>
        ) : (
          <p dir="auto">{explanation.source}</p>
        )}
        <h1 dir="auto" aria-live="polite">
          {translation.text}
        </h1>
        <p class="muted">
          <bdi>{model}</bdi> · score {decimal(translation.score)}
          {question.weights && ' · with weights that are not saved'}
          {rank !== chosen && [
            ` · rank ${rank + 1} · `,
            <button class="link" onClick={() => setPickedText(undefined)}>
              Back to its translation
            </button>,
          ]}
        </p>
      </header>
      <Phrases
        phrases={translation.phrases}
        selected={phrase && selected}
        onSelect={(i) => setPickedStart(translation.phrases[i].start)}
      />
      {phrase ? (
        <PairCard pair={phrase} score={`score ${decimal(phrase.score)}`} />
      ) : (
        <p class="muted">Select a phrase to see where it comes from.</p>
      )}

      <nav role="tablist" onKeyDown={moveByArrows}>
        {TABS.map((name) => (
          <button role="tab" aria-selected={name === tab} tabIndex={name === tab ? 0 : -1} onClick={() => onTab(name)}>
            {name}
          </button>
        ))}
      </nav>
      <section role="tabpanel" aria-label={tab}>
        {tab === 'Features' && (
          <Features
            features={explanation.features}
            translation={translation}
            isTrial={question.weights !== undefined}
            canSave={result.canSaveWeights}
          />
        )}
        {tab === 'Options' && <Options explanation={explanation} used={translation.phrases} />}
        {tab === 'N-best' && (
          <Alternatives
            explanation={explanation}
            shown={rank}
            onShow={(i) => setPickedText(i === chosen ? undefined : translations[i].text)}
          />
        )}
        {tab === 'Stacks' && <Stacks explanation={explanation} />}
        {tab === 'Why not this?' && <WhyNot explanation={explanation} />}
      </section>
    </>
  );
}

render(<App />, document.getElementById('root') as HTMLElement);
