import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { explain } from '../../../server/src/model/explain/explain';
import { remember } from '../../../server/src/model/live/memoryFiles';
import { suggest } from '../../../server/src/model/live/suggest';
import { cli, inJob, scratchFolder } from '../../support';
import { exampleModel, open, rawCorpus, textOf } from './support';

const train = (cwd: string) =>
  cli(['train', 'train.de', 'train.en', '--model', 'm', '--no-tune', '--threads', '1'], { cwd });

let trained: string;
beforeAll(() => {
  trained = mkdtempSync(join(tmpdir(), 'phrasebench-test-'));
  for (const [name, text] of Object.entries(rawCorpus())) writeFileSync(join(trained, name), text);
  expect(train(trained).status).toBe(0);
});
afterAll(() => rmSync(trained, { recursive: true }));

/** The trained model with these files, for one test. A test that changes others asks for a copy. */
function rawModel(files: Record<string, string> = {}, isCopy = false) {
  const folder = isCopy ? scratchFolder() : trained;
  if (isCopy) cpSync(trained, folder, { recursive: true });
  else onTestFinished(() => Object.keys(files).forEach((name) => rmSync(join(folder, 'm', name))));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, 'm', name), text);
  return join(folder, 'm');
}

describe('a correction', () => {
  test.each(['with', 'without'])('is given back exactly and helps a similar sentence, %s an aligner', async (kind) => {
    const model = rawModel({}, true);
    if (kind === 'without') rmSync(join(model, 'aligner.txt'));
    const translator = await open(model);
    expect(textOf(translator, 'Der Hund singt im Garten.')).toBe('The dog sings in the garden.');
    await inJob(async (job) => {
      const typed = { source: ' Der Hund  schläft im Garten.', target: 'the hound sleeps in the garden !' };
      await remember(translator.model, 'correction', typed, job);
      await translator.readMemory(job);
    });
    expect(textOf(translator, '  Der Hund schläft im Garten. Der Mann singt heute.')).toBe(
      '  the hound sleeps in the garden ! The man sings today.',
    );
    expect(textOf(translator, 'Der Hund singt im Garten.')).toContain('The hound sings in the garden');
    const { translations } = explain(translator.session, { sentence: 'Der Hund schläft im Garten.' });
    expect(translations.map(({ phrases }) => phrases)).toMatchObject([[{ origin: 'correction', line: 1 }]]);
  });

  test('teaches an unknown word to any sentence', async () => {
    const translator = await open(
      rawModel({ 'corrections.tsv': 'Der Igel singt heute.\tThe hedgehog sings today.\n' }),
    );
    expect(textOf(translator, 'Der Igel wartet im Haus.')).toBe('The hedgehog waits in the house.');
  });

  test('replaces an older one in its place, and leaves the other lines', async () => {
    const model = exampleModel({ 'corrections.tsv': 'a\tone\r\n\r\nb\ttwo' });
    const { result } = await inJob((job) =>
      remember({ configPath: join(model, 'model.json') }, 'correction', { source: 'a', target: 'x\ty\nz' }, job),
    );
    expect([result.line, readFileSync(result.path, 'utf8')]).toEqual([1, 'a\tx y z\n\nb\ttwo\n']);
  });
});

describe('a term', () => {
  test.each([
    ['hund\tK9 Unit', 'Der Hund singt heute.', 'The K9 Unit sings today.'],
    ['Hund\tCanine', 'Der Hund singt heute.', 'The Canine sings today.'],
    ['Hund\thund', 'Der Hund singt heute.', 'The hund sings today.'],
    ['Garten\tyard\nim Garten\toutdoors', 'Der Mann singt im Garten.', 'The man sings outdoors.'],
    ['Gartenhaus\tshed', 'Der Mann singt im Gartenhaus.', 'The man sings in the shed.'],
    ['Hund\t<s> <img src=x>', 'Der Hund singt heute.', 'The <s> <img src=x> sings today.'],
    ['%s Hund\tpet %s', 'Der %s Hund singt heute.', 'The pet %s sings today.'],
  ])('%j turns %j into %j', async (glossary, line, expected) => {
    const { session } = await open(rawModel({ 'glossary.tsv': glossary }));
    expect(session.translate({ line }, { search: { unknownWords: 'segment' } }).text).toBe(expected);
  });

  test('serves a moses.ini from beside it, and leaves its n-best format alone', () => {
    const model = exampleModel({ 'glossary.tsv': 'Haus\tvilla\n', 'corrections.tsv': 'ein buch\tone tome\n' });
    const args = ['translate', '--model', join(model, 'moses.ini'), '--n-best', '1'];
    const lines = cli(args, { input: 'das haus\nein buch\nalt\n' }).stdout.trimEnd().split('\n');
    expect(lines.map((line) => line.split(' ||| ')[1])).toEqual(['the villa', 'one tome', 'old']);
    expect(lines.join()).not.toContain('Corrections');
  });
});

describe('the two files', () => {
  test.each([
    ['haus villa', /glossary\.tsv:2:1: error: This line has no tab/],
    ['haus\t ', /glossary\.tsv:2:5: error: The translation is empty/],
    ['\tvilla', /glossary\.tsv:2:1: error: The source is empty/],
    ['haus\tvilla\tnoun', /glossary\.tsv:2:11: error: This line has more than two columns/],
  ])('refuse %j', async (line, message) => {
    await expect(open(exampleModel({ 'glossary.tsv': `buch\ttome\n${line}\n` }))).rejects.toThrow(message);
  });

  test('may be UTF-16 with CRLF and decomposed accents, and the later of two lines counts', () => {
    const text = '\ufeffgröße\tbulk\r\n__proto__\tx\r\nGröße\tsize \t\r\n'.normalize('NFD');
    const model = exampleModel({ 'glossary.tsv': Buffer.from(text, 'utf16le') });
    const { stdout, stderr } = cli(['translate', '--model', model], { input: 'größe\n__proto__\n' });
    expect(stdout).toBe('size\nx\n');
    expect(stderr).toContain('glossary.tsv:3: warning: Line 1 translates the same source differently');
  });

  test("may have a spreadsheet's quotes, which are told from those of speech", async () => {
    const model = exampleModel({
      'glossary.tsv': '"haus"\t"villa"\nbuch\t"the ""tome"""\n',
      'corrections.tsv': '"alt"\t"Old!"\n',
    });
    const typed = { source: 'ein', target: '"a ""b"" c"' };
    await inJob((job) => remember({ configPath: join(model, 'model.json') }, 'correction', typed, job));
    const translator = await open(model);
    const texts = ['haus', 'buch', '"alt"', 'ein'].map((line) => textOf(translator, line));
    expect(texts).toEqual(['villa', 'the "tome"', '"Old!"', typed.target]);
  });

  test('survive retraining, and serve every thread of the command line', () => {
    const files = { 'glossary.tsv': 'Vogel\tfowl\n', 'corrections.tsv': 'Der Mann singt heute.\tHe sings!\n' };
    const model = rawModel(files, true);
    const cwd = join(model, '..');
    appendFileSync(join(cwd, 'train.de'), 'Der Vogel singt.\n');
    appendFileSync(join(cwd, 'train.en'), 'The bird sings.\n');
    expect(train(cwd).status).toBe(0);
    for (const [name, text] of Object.entries(files)) expect(readFileSync(join(model, name), 'utf8')).toBe(text);
    const input = 'Der Mann singt heute.\nDer Vogel wartet heute.\n'.repeat(60);
    const { stdout } = cli(['translate', '--model', model, '--threads', '2'], { input });
    expect(stdout).toBe('He sings!\nThe fowl waits today.\n'.repeat(60));
  });
});

describe('a suggestion', () => {
  const source = 'Der Hund schläft im Garten.';

  test('completes the translation from any point, as it was typed', async () => {
    const { session } = await open(rawModel());
    const whole = 'The dog sleeps in the garden.';
    for (let at = 0; at <= whole.length; at++) {
      expect(suggest(session, source, whole.slice(0, at), {})).toBe(whole.slice(at));
    }
    expect(suggest(session, source, '  the  DO', {})).toBe('g sleeps in the garden.');
    expect(suggest(session, source, 'The big ', {})).toBe('dog sleeps in the garden.');
    expect(suggest(session, source, 'In the garden the d', {})).toBe('og sleeps.');
    expect(suggest(session, '', 'The', {})).toBe('');
  });

  test('follows a correction, the glossary, and a model of tokenised text', async () => {
    const files = { 'corrections.tsv': `${source}\tFido naps outside.\n`, 'glossary.tsv': 'Vogel\tfowl\n' };
    const { session } = await open(rawModel(files));
    expect(suggest(session, source, 'Fido n', {})).toBe('aps outside.');
    expect(suggest(session, 'Der Vogel singt heute.', 'The f', {})).toBe('owl sings today.');
    const tokenised = await open(exampleModel(), { takesRawText: true });
    expect(suggest(tokenised.session, 'Das Haus ist alt.', 'The b', {})).toBe('uilding is old.');
  });

  test('is one line with no space doubled, whatever was typed', async () => {
    const { session } = await open(rawModel());
    const piece = fc.constantFrom('The', 'do', ' ', 'g', '.', '"', '<s>', '{0}', '狗', "'s", '￭', 'İ');
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const rest = suggest(session, source, pieces.join(''), {});
        expect(pieces.join('').slice(-1) + rest).not.toMatch(/ {2}|\n/);
      }),
    );
  });
});
