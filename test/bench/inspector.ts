// How fast a loaded model answers in the editor, through a real LSP connection. It needs `npm run build`.
import { join } from 'node:path';
import { dataPath, fileLines } from '../support';
import { startLspClient } from '../support/lspClient';

const percentiles = (times: number[]) => {
  const at = (share: number) => times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
  return { median: at(0.5), p95: at(0.95) };
};

/**
 * `model` is a model folder trained on Multi30k; it is not changed. All times are in milliseconds, from sending a
 * request to having its answer, and each measure has sentences of its own, so that none finds its options ranked.
 */
export async function benchmarkInspector({ model, sentences = 200 }: { model: string; sentences?: number }) {
  const [sources, references] = ['de', 'en'].map((language) => fileLines(dataPath(`multi30k/test.${language}`)));
  const client = await startLspClient();
  const ask = (job: string, params) => client.connection.sendRequest(`phrasebench/${job}`, { model, ...params });
  const translate = async (line: string): Promise<string> => (await ask('translate', { lines: [line] }))[0].text;
  let next = 0;
  const measure = async (work: (source: string, reference: string, i: number) => Promise<unknown>) => {
    const times = [];
    for (let i = 0; i < sentences; i++, next = (next + 1) % sources.length) {
      const start = performance.now();
      await work(sources[next], references[next], i);
      times.push(performance.now() - start);
    }
    return percentiles(times);
  };
  const editTable = (added: string[]) => ask('editTable', { path: join(model, 'phrase-table'), removed: [], added });

  try {
    await translate('ein');
    return {
      translation: await measure(translate),
      // The reference is cut anywhere, so most beginnings end within a word, and many are not the model's own.
      suggestion: await measure((source, reference, i) =>
        ask('suggest', { source, typed: reference.slice(0, 1 + ((i * 7919) % reference.length)) }),
      ),
      explanation: await measure((text, whyNot) => ask('explain', { text, whyNot })),
      // From sending the edit to having a translation that uses it.
      tableEdit: await measure(async (source, _, i) => {
        await editTable([`neuwort ||| newword${i} ||| 1 1 1 1`]);
        const text = await translate(`neuwort ${source}`);
        if (!text.toLowerCase().includes(`newword${i}`)) throw new Error(`The edit is not in effect: ${text}`);
      }),
    };
  } finally {
    await client.stop();
  }
}
