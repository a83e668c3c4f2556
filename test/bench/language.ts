// How fast the language server answers on a large table, through a real LSP connection. It needs `npm run build`.
import { startLspClient } from '../support/lspClient';

/** Shaped like a Moses table: sorted by source, with a few translations for most phrases and thousands for some. */
function tableOf(lineCount: number) {
  const lines = [];
  for (let phrase = 0; lines.length < lineCount; phrase++) {
    const rivals = phrase % 20_000 === 5000 ? 2000 : 1 + (phrase % 5);
    const source = `wort${phrase % 997} größe${Math.floor(phrase / 997)} haus`;
    const share = (1 / rivals).toPrecision(6);
    for (let i = 0; i < rivals; i++) {
      lines.push(
        `${source} ||| the word${lines.length} ||| 0.5 0.00202 ${share} 3.33787e-05 ||| 0-0 1-1 2-1 ||| 2 ${rivals} 1 ||| |||`,
      );
    }
  }
  return lines.slice(0, lineCount);
}

const percentile = (times: number[], share: number) =>
  times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];

/** All times are in milliseconds, from sending the message to having the answer. */
export async function benchmarkLanguageServer({ lineCount = 250_000, edits = 100 } = {}) {
  const lines = tableOf(lineCount);
  const text = `${lines.join('\n')}\n`;
  const uri = 'untitled:phrase-table';
  const client = await startLspClient();
  try {
    const first = client.diagnostics(uri);
    const opened = performance.now();
    await client.open(uri, text, 'phrasebench-phrase-table');
    if ((await first).length > 0) throw new Error('The table should have no problems.');
    const firstDiagnostics = performance.now() - opened;

    const [hovers, diagnostics] = [[], []];
    // A line is added with a mistake and then mended, at places spread over the table from its first line on.
    for (let edit = 0; edit < edits; edit++) {
      const line = Math.floor(((edit >> 1) * 2 * lineCount) / edits);
      const adding = edit % 2 === 0;
      const added = `neu${edit >> 1} ||| new${edit >> 1} ||| 1 1 1 `;
      const next = client.diagnostics(uri);
      const start = performance.now();
      await (adding
        ? client.replace(uri, line, 0, 0, `${added}0,5\n`)
        : client.replace(uri, line, added.length + 1, added.length + 2, '.'));
      if ((await client.hover(uri, line + 1, 2)) === null) throw new Error('A phrase should have a hover.');
      hovers.push(performance.now() - start);
      if ((await next).length !== Number(adding)) throw new Error('The diagnostics should follow the edit.');
      diagnostics.push(performance.now() - start);
    }
    return {
      lineCount,
      megabytes: Buffer.byteLength(text) / 1e6,
      firstDiagnostics,
      diagnosticsAfterEdit: { median: percentile(diagnostics, 0.5), p95: percentile(diagnostics, 0.95) },
      hoverAfterEdit: { median: percentile(hovers, 0.5), p95: percentile(hovers, 0.95) },
    };
  } finally {
    await client.stop();
  }
}

/** The same for an ARPA file, whose checks read it through again after each edit. */
export async function benchmarkArpa({ words = 1000, bigrams = 1_000_000, edits = 10 } = {}) {
  const head = ['\\data\\', `ngram 1=${words + 1}`, `ngram 2=${bigrams}`, '', '\\1-grams:', '-5\t<unk>'];
  const lines = head.concat(
    Array.from({ length: words }, (_, i) => `-3.123456\tword${i}\t-0.30103`),
    ['', '\\2-grams:'],
    Array.from({ length: bigrams }, (_, i) => `-1.234567\tword${Math.floor(i / words)} word${i % words}`),
    ['', '\\end\\', ''],
  );
  const uri = 'untitled:lm.arpa';
  const client = await startLspClient();
  try {
    const first = client.diagnostics(uri);
    await client.open(uri, lines.join('\n'), 'phrasebench-arpa');
    if ((await first).length > 0) throw new Error('The model should have no problems.');
    const [hovers, diagnostics] = [[], []];
    for (let edit = 0; edit < edits; edit++) {
      const line = lines.length - 4 - Math.floor((edit * bigrams) / edits);
      const next = client.diagnostics(uri);
      const start = performance.now();
      await client.replace(uri, line, 2, 3, ',');
      if ((await client.hover(uri, line - 1, 2)) === null) throw new Error('An n-gram should have a hover.');
      hovers.push(performance.now() - start);
      if ((await next).length !== edit + 1) throw new Error('The diagnostics should follow the edit.');
      diagnostics.push(performance.now() - start);
    }
    return { bigrams, diagnosticsAfterEdit: percentile(diagnostics, 0.5), hoverAfterEdit: percentile(hovers, 0.5) };
  } finally {
    await client.stop();
  }
}
