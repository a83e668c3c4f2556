import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineChanges } from '../../../client/src/inspector/lineChanges';
import { OpenModels } from '../../../server/src/lsp/host/openModels';
import { inJob, linesOf, scratchFolder } from '../../support';
import { exampleFiles, exampleModel, open, textOf } from './support';

const TABLE = linesOf(exampleFiles()['phrase-table']);
const withHaus = TABLE.filter((line) => /haus.*\|\|\|.*\|\|\|/.test(line));

function editor(model = exampleModel()) {
  const models = new OpenModels();
  const table = join(model, 'phrase-table');
  const use = (work, options = {}) => inJob((job) => models.use(model, job, (each) => work(each, job)), options);
  return {
    table,
    use,
    edit: (removed: string[], added: string[]) => inJob((job) => models.edit(table, { removed, added }, job)),
    translate: async (line: string) => (await use((translator) => textOf(translator, line))).result,
  };
}

describe('unsaved edits', () => {
  test('translate as the saved table does', async () => {
    const translator = await open(exampleModel());
    const fresh = ['haus ||| villa ||| 1 1 0.9 0.9', 'ein haus ist klein ||| a small house ||| 1 1 1 1 ||| 0-0'];
    const lines = ['das haus ist klein', 'ein haus ist klein', 'ich habe das buch gelesen'];
    await fc.assert(
      fc.asyncProperty(fc.subarray(TABLE, { maxLength: 25 }), fc.subarray(fresh), async (removed, added) => {
        translator.setEdits(() => ({ removed, added }));
        const edited = [...TABLE.filter((line) => !removed.includes(line)), ...added];
        const saved = await open(exampleModel({ 'phrase-table': `${edited.join('\n')}\n` }));
        for (const line of lines) {
          expect(translator.session.translate({ line }).score).toBeCloseTo(saved.session.translate({ line }).score);
        }
      }),
      { numRuns: 4 },
    );
  });

  test('let a new entry win by its scores, though the language model lacks its word', async () => {
    const { edit, translate } = editor();
    await edit([], ['klein ||| Zwergish ||| 1 1 1 1']);
    expect(await translate('klein')).toBe('Zwergish');
    await edit([], ['klein ||| Zwergish ||| 0.001 0.001 0.001 0.001']);
    expect(await translate('klein')).toBe('little');
  });

  test('reach the worker threads, and can be taken back', async () => {
    const { edit, use, translate } = editor();
    await edit(withHaus, ['haus ||| villa ||| 1 1 1 1']);
    const lines = new Array(200).fill('das haus ist alt');
    const { result } = await use((translator, job) => translator.translate(lines, job), { threads: 2 });
    expect(new Set(result.map(({ text }) => text))).toEqual(new Set(['the villa is old']));
    await edit([], []);
    expect(await translate('das haus')).toBe('the house');
  });

  test('leave out a line that is half typed, and say so', async () => {
    const { edit, use } = editor();
    await edit([], ['klein ||| tiny ||| 1 1']);
    const { result, notices } = await use((translator) => textOf(translator, 'klein'));
    expect(result).toBe('little');
    expect(notices[0].message).toContain('“klein ||| tiny ||| 1 1” is left out');
  });

  test('hold after a save in place, which reloads the table alone', async () => {
    const { edit, use, table, translate } = editor();
    const { result: before } = await use(({ model }) => model.data);
    await edit(withHaus, ['haus ||| villa ||| 1 1 1 1']);
    const kept = TABLE.filter((line) => !withHaus.includes(line));
    writeFileSync(table, `${['haus ||| villa ||| 1 1 1 1', ...kept].join('\n')}\n`);
    expect(await translate('das haus ist alt')).toBe('the villa is old');
    await edit([], []);
    expect(await translate('das haus ist alt')).toBe('the villa is old');
    const { result: after } = await use(({ model }) => model.data);
    expect([0, 1, 2].map((i) => after[i] === before[i])).toEqual([false, true, true]);

    appendFileSync(table, 'alt ||| aged ||| 1 x 1 1\n');
    await expect(translate('alt')).rejects.toThrow(`phrase-table:${kept.length + 2}:`);
  });
});

test('the changes of a document are those between the saved text and the present one', () => {
  const text = fc.array(fc.constantFrom('a', 'b', '\n'), { maxLength: 12 }).map((all) => all.join(''));
  const events = fc.array(fc.array(fc.tuple(fc.nat(30), fc.nat(4), text), { maxLength: 3 }), { maxLength: 4 });
  fc.assert(
    fc.property(text, events, (saved, all) => {
      const followed = new LineChanges(saved.split('\n'));
      let now = saved;
      for (const event of all) {
        const changes = event.map(([from, length, text]) => {
          const place = (offset: number) => ({ line: now.slice(0, offset).split('\n').length - 1 });
          const range = { start: place(from), end: place(from + length) };
          now = now.slice(0, from) + text + now.slice(from + length);
          return { range, text };
        });
        followed.apply(changes, now.split('\n').length, (line) => now.split('\n')[line]);
      }
      const { removed, added } = followed.changes;
      const sorted = (whole: string, more: string[]) => [...whole.split('\n'), ...more].filter(Boolean).sort();
      expect(sorted(now, removed)).toEqual(sorted(saved, added));
      expect(removed.filter((line) => added.includes(line))).toEqual([]);
    }),
  );
});

describe('raw text and a model of tokenised text', () => {
  const PAIRS = { das: 'the', haus: 'house', '.': '.', ',': ',', '&quot;': '&quot;', 'z.b.': 'e.g.', 't-shirt': 'tee' };
  const MORE = { Bank: 'bench', bank: 'bank', peters: 'Peter &apos;s', null: '{0}' };
  const table = Object.entries({ ...PAIRS, ...MORE }).map((pair) => `${pair.join(' ||| ')} ||| 1\n`);

  test.each([
    ['Das Haus.', 'The house.'],
    ['das haus .', 'the house .'],
    ['Das Haus .', 'The house .'],
    ['das "Haus", z.B. Peters T-Shirt!', 'the "house", e.g. Peter\'s tee!'],
    ['das Bank, Xyzzy.', 'the bench, Xyzzy.'],
    ['das haus , xy.', 'the house , xy.'],
    ['iPhone, null.', 'iPhone, {0}.'],
    ['das <s> &amp;.', 'the <s> &amp;.'],
  ])('a lone table turns %j into %j', async (source, target) => {
    const folder = scratchFolder({ 'phrase-table': table.join('') });
    expect(textOf(await open(folder), source)).toBe(target);
  });

  test('a moses.ini takes it only in the editor', async () => {
    const ini = join(exampleModel(), 'moses.ini');
    expect(textOf(await open(ini), 'Das Haus.')).toBe('Das Haus.');
    expect(await editor(ini).translate('Das Haus.')).toBe('The house.');
  });
});
