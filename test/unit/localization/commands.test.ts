import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, fileLines, linesOf, scratchFolder } from '../../support';
import { poHeader, tmx, tu, xliff1, xliff2 } from './support';

const text = (lines: string[]) => lines.map((line) => `${line}\n`).join('');

/** Trains in a new folder, and requires that `check` finds no fault in what was written. */
function train(files: Record<string, string>, ...options: string[]) {
  const cwd = scratchFolder(files);
  const run = (args: string[], input?: string) => cli([...args, '--threads', '1'], { cwd, input });
  const inputs = Object.keys(files).filter((name) => name.startsWith('in'));
  const { status, stderr } = run(['train', ...inputs, '--model', 'model', '--no-tune', ...options]);
  expect(status, stderr).toBe(0);
  const written = readdirSync(join(cwd, 'model')).filter((name) => /table|arpa|align$|ini$|json$/.test(name));
  const reports = JSON.parse(run(['check', '--json', ...written.map((name) => join('model', name))]).stdout);
  expect(reports.filter(({ format }) => format !== null).length).toBeGreaterThanOrEqual(6);
  expect(reports.flatMap(({ problems }) => problems).filter(({ severity }) => severity !== 'information')).toEqual([]);
  return {
    cwd,
    run,
    stderr,
    manifest: JSON.parse(readFileSync(join(cwd, 'model/model.json'), 'utf8')),
    alignment: fileLines(
      join(
        cwd,
        'model',
        written.find((name) => name.endsWith('.align')),
      ),
    ),
    translate: (...lines: string[]) => linesOf(run(['translate', '--model', 'model'], text(lines)).stdout),
  };
}

describe('a corpus', () => {
  it('has an empty side and an overlong pair skipped, and reported on their lines', () => {
    const long = Array.from({ length: 1100 }, (_, i) => `w${i}`).join(' ');
    const { stderr, alignment, translate } = train({
      'in.tsv': text(['en\tde', 'dog\tHund', '', 'bird\t', `${long}\t${long}`, 'cat\tKatze']),
    });
    expect(stderr).toMatch(/in.tsv:4: warning: Skipped 1 sentence pair with an empty side \(line 4\)/);
    expect(stderr).toMatch(/in.tsv:5: warning: Skipped 1 sentence pair with more than 500 words on a side \(line 5\)/);
    expect(alignment).toEqual(['0-0', '', '', '0-0']);
    expect(translate('dog', 'cat').map((line) => line.toLowerCase())).toEqual(['hund', 'katze']);
  });

  it.each([
    [{ a: 'a\nb\n', b: 'x\n\ny\n' }, /a has 2 lines but b has 3 lines; they probably drift apart at line 2/],
    [{ a: 'a ||| x\nb ||| y ||| z\n' }, /^a:2:9: error: This line has more than one \|\|\|/],
    [{ a: 'Some text.\nMore text.\n' }, /Give two parallel files/],
  ])('%j is refused, and leaves nothing', (files, message) => {
    const cwd = scratchFolder(files);
    const { status, stderr } = cli(['train', ...Object.keys(files), '--model', 'model'], { cwd });
    expect([status, stderr, readdirSync(cwd)]).toEqual([1, expect.stringMatching(message), Object.keys(files)]);
  });

  it('of two tokenised pairs works, with a no-break space inside a token and bars that touch a word', () => {
    const { stderr, alignment, translate } = train({ in: 'a b||| x y\n10\u00a0km ||| 6\u00a0mi\n' }, '--tokenized');
    expect(stderr).toContain('in:1:4: warning: This ||| touches a word');
    expect([alignment[1], ...translate('10\u00a0km', 'a b')]).toEqual(['0-0', '6\u00a0mi', 'x y']);
  });

  it.each([[[]], [['--tokenized']]])('may hold the signs of model files (%j)', (options) => {
    const signs = ['|', '|||', '<s>', '</s>', '<unk>', '<eps>', '[x]', ...(options.length > 0 ? [] : ['&amp;'])];
    const [source, target] = ['a', 'b'].map((word) => signs.map((sign) => `${word} ${sign} ${word}`));
    const { translate } = train({ 'in.a': text(source), 'in.b': text(target) }, ...options);
    expect(translate(...source)).toEqual(target);
  });

  it('that is escaped for Moses is not escaped twice', () => {
    const { cwd, translate } = train({ in: 'a ||| &amp;\nb ||| &#124;\n' }, '--tokenized');
    expect(fileLines(join(cwd, 'model/corpus.target'))).toEqual(['&amp;', '&#124;']);
    expect(translate('a', 'b')).toEqual(['&amp;', '&#124;']);
  });

  const pairs = [
    ['The dog sleeps.', 'Der Hund schläft.'],
    ['The dog eats.', 'Der Hund frisst.'],
  ];
  const each = (write) => pairs.map(([source, target]) => write(source, target)).join('');
  it.each([
    ['CSV', `de;en\n${each((s, t) => `"${t}";"${s}"\n`)}`],
    ['TMX', tmx(each((s, t) => tu({ de: t, 'en-US': s, fr: 'x' })))],
    ['XLIFF', xliff2(each((s, t) => `<unit><segment><source>${s}</source><target>${t}</target></segment></unit>`))],
    ['PO', poHeader() + each((s, t) => `msgid "${s}"\nmsgstr "${t}"\n`)],
  ])('may be one %s file, as may its dev set', (_, content) => {
    const dev = xliff1(
      '<trans-unit><source>Der Hund frisst.</source><target>The dog eats.</target></trans-unit>',
      'source-language="de" target-language="en"',
    );
    const { manifest, translate } = train(
      { in: content, dev },
      '--source-language',
      'en',
      '--target-language',
      'de',
      '--dev-bitext',
      'dev',
    );
    expect(manifest.training.inputs).toMatchObject({ bitext: [{ path: '../in' }], devBitext: [{ name: 'dev' }] });
    const [plain, mixed] = translate('The dog eats.', 'The dog {0} %s https://example.org/a?b=1 1,234.5');
    expect(plain).toBe('Der Hund frisst.');
    expect(mixed.split(' ')).toEqual(expect.arrayContaining(['{0}', '%s', 'https://example.org/a?b=1', '1,234.5']));
  });
});

it('fill changes a file in place, and translate points to it', () => {
  const catalogue = `${poHeader()}msgid "&Open"\nmsgstr ""\n`;
  const { cwd, run } = train({ 'in.tsv': 'en\tde\nOpen\tÖffnen\nClose\tSchließen\n', 'de.po': catalogue });
  expect(run(['translate', 'de.po', '--model', 'model'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('phrasebench fill'),
  });
  expect(run(['fill', 'de.po', '--model', 'model', '--in-place']).stderr).toContain('Filled 1 entry');
  expect(readFileSync(join(cwd, 'de.po'), 'utf8')).toBe(`${poHeader()}#, fuzzy\nmsgid "&Open"\nmsgstr "&Öffnen"\n`);
});

it('split reads a pipe, and check-corpus fails on an error alone', () => {
  const cwd = scratchFolder({ short: 'a\n' });
  cli(['split', '-', 'en', 'de', '--swap'], { cwd, input: 'Hund,dog\nHund,dog\n' });
  expect(fileLines(join(cwd, 'en'))).toEqual(['dog', 'dog']);
  const { status, stdout } = cli(['check-corpus', 'en', 'de', '--json'], { cwd });
  expect([status, JSON.parse(stdout).counts]).toEqual([0, { 'corpus/duplicate': 1 }]);
  expect(cli(['check-corpus', 'en', 'short'], { cwd }).status).toBe(1);
});
