import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { smallFst } from './fst.support';
import { describeInEditor, useEditor } from './support';

const ODD_LABELS = ['<s>', '"a\\"', '\\N', '<img/src=x>', '$(x)&amp;'];
const hub = Array.from(
  { length: 10_000 },
  (_, i) => `0 ${i + 1} w${i} v${i} ${(10_000 - i) / 100}\n${i + 1} 0 <eps> <eps>\n`,
);

describeInEditor('FSTs', () => {
  const editor = useEditor(() => ({
    'small.fst.txt': smallFst,
    'odd.fst.txt': `${ODD_LABELS.map((label, i) => `${i} ${i + 1} ${label} ${label}\n`).join('')}5\n`,
    'ids.fst.txt': '0 1 1 2\n1\n--\n0 1 2 1\n1\n',
    'tiny.arpa': '\\data\\\nngram 1=3\n\n\\1-grams:\n-99\t<s>\n-1\thouse\n-1\t</s>\n\n\\end\\\n',
    'ids.syms': '<eps> 0\nhaus 1\nhouse 2\n',
    'hub.fst.txt.gz': gzipSync(`${hub.join('')}0\n`),
    'mt/de-en.phrases': 'das ||| the ||| 0.8\nhaus ||| house ||| 0.9\nist ||| is ||| 1\nklein ||| small ||| 1\n',
    'mt/train.de': 'das haus ist klein\ndas haus\ndas buch\nein buch ist klein\n',
    'mt/train.en': 'the house is small\nthe house\nthe book\na book is small\n',
    'mt/test.de': 'das haus ist klein\n',
    'mt/test.en': 'the house is small\n',
  }));
  const view = (selector: string) => editor.webview.locator(selector);
  const arc = (line: number) => view(`.arc[data-line="${line}"] text`);
  const texts = (selector: string) => expect.poll(() => view(selector).allTextContents());
  const cursorIsOn = (line: number) =>
    expect.poll(() => editor.page.locator('.active-line-number').allTextContents()).toEqual([String(line)]);

  test('the viewer runs an input, clicks through to a line, and follows the cursor and edits', async () => {
    await editor.open('small.fst.txt');
    await editor.page.getByRole('button', { name: 'Open FST Viewer' }).click();
    await texts('.arc.selected text').toEqual(['das : <eps>']);

    await editor.webview.getByLabel('Input', { exact: true }).fill('das haus ist klein');
    await texts('.paths .selected bdi').toEqual(['the house is small']);
    await texts('.paths .selected .number').toEqual(['1.386']);
    await view('.arcs').getByRole('button', { name: 'Line 8' }).click();
    await cursorIsOn(8);
    await texts('.arc.on-path.selected text').toEqual(['<eps> : house']);
    await editor.webview.getByLabel('Weights').selectOption('probability');
    await texts('.paths .selected .number').toEqual(['0.25']);

    await editor.webview.getByLabel('Input', { exact: true }).fill('das auto');
    await texts('.tokens .refused').toEqual(['auto']);
    await texts('.state.stuck text').toEqual(['1']);

    await editor.webview.getByRole('button', { name: 'Fit' }).click();
    await arc(13).click();
    await cursorIsOn(13);
    await editor.press('ArrowRight');
    await cursorIsOn(14);
    await editor.press('Enter');
    await editor.activeTab('small.fst.txt');
    await editor.press('ArrowDown');
    await texts('.arc.selected text').toEqual(['klein : <eps>']);

    await editor.press('Control+End');
    await editor.type('0 0 auto');
    await view('.note.warning').getByText('1 line left out').waitFor();
    await editor.type(' car');
    await texts('.paths .selected bdi').toEqual(['the car']);
  });

  test('labels show as typed, also in the exports', async () => {
    await editor.open('odd.fst.txt');
    await editor.command('Phrasebench: Shortest Path');
    await texts('.arc.on-path text').toEqual(ODD_LABELS);
    await editor.webview.getByRole('button', { name: 'SVG' }).click();
    await editor.message('odd.svg');
    expect(editor.read('odd.svg')).toContain('>\\N</text>');
    await editor.webview.getByRole('button', { name: 'DOT' }).click();
    await editor.message('odd.dot');
    expect(editor.read('odd.dot')).toContain('label="\\\\N"');
  });

  test('integer labels get their names, and the viewer reads the columns as the text does', async () => {
    await editor.open('ids.fst.txt');
    await editor.command('Phrasebench: Open FST Viewer');
    await texts('.arc text').toEqual(['haus : house']);
    await editor.press('Control+End');
    await texts('.arc text').toEqual(['house : haus']);
    await editor.webview.getByRole('button', { name: 'Read as acceptor' }).click();
    await texts('.arc text').toEqual(['house / 1']);
    await editor.page.getByText('Infer the columns').click();
    await texts('.arc text').toEqual(['house : haus']);
    await editor.command('Phrasebench: Read FST As');
    await editor.pick('An acceptor');
    await texts('.arc text').toEqual(['house / 1']);
  });

  test('a large gzipped machine opens from the Explorer, in part', async () => {
    await editor.rightClick(editor.explorerItem('hub.fst.txt.gz'), 'Open FST Viewer');
    await texts('.arc[data-line="19999"] text').toEqual(['w9999 : v9999 / 0.01']);
    const before = await view('.arc').count();
    await view('.more.out[data-of="0"]').click();
    await expect.poll(() => view('.arc').count()).toBeGreaterThan(before);
    await view('.state[data-state="0"]').click();
    await view('.details').getByText('The best 50 of 10,000 arcs').waitFor();
    await editor.webview.getByLabel('Filter the arcs').fill('w1234');
    await arc(2469).waitFor();
    await editor.webview.getByLabel('Search').fill('V4321');
    await editor.press('Enter');
    await texts('.arc.selected text').toEqual(['w4321 : v4321 / 56.79']);
    await editor.webview.getByRole('button', { name: 'Summary' }).click();
    await texts('.summary div').toEqual(expect.arrayContaining(['Arcs20,000', 'Cyclicyes', 'Deterministicno']));

    writeFileSync(join(editor.folder, 'hub.fst.txt.gz'), gzipSync('0 1 new new\n1\n'));
    await editor.rightClick(editor.explorerItem('hub.fst.txt.gz'), 'Open FST Viewer');
    await texts('.arc text').toEqual(['new']);
  });

  test('Build FST, Compose, Run Input Through FST and Translate with FSTs', async () => {
    await editor.open('mt/de-en.phrases');
    await editor.command('Phrasebench: Build FST');
    await editor.pick('Phrase transducer');
    await editor.message('de-en.phrases.fst.txt has');
    await arc(1).waitFor();
    await editor.reset();
    await editor.open('mt/train.en');
    await editor.command('Phrasebench: Build FST');
    await editor.row('Bigram acceptor').waitFor();
    await editor.press('Enter');
    await editor.message('train.en.fst.txt has');
    await arc(1).waitFor();
    await editor.reset();

    await editor.open('mt/de-en.phrases.fst.txt');
    await editor.open('mt/train.en.fst.txt');
    await editor.command('Phrasebench: Compose');
    await editor.pick('de-en.phrases.fst.txt is the first');
    await editor.message('de-en.phrases+train.en.fst.txt has');
    await arc(1).waitFor();
    await editor.command('Phrasebench: Run Input Through FST');
    await editor.answer('The input for de-en.phrases+train.en', 'das haus </s>');
    await texts('.paths .selected bdi').toEqual(['the house </s>']);
    await editor.reset();

    await editor.open('mt/test.de');
    await editor.command('Phrasebench: Translate with FSTs');
    await editor.pick('and score it against mt/test.en');
    expect(await editor.message('BLEU')).toContain('100.00');
  });

  test('Build FST makes an acceptor of an ARPA file, with costs in natural logs', async () => {
    await editor.open('tiny.arpa');
    await editor.command('Phrasebench: Build FST');
    await editor.row('N-gram acceptor').waitFor();
    await editor.press('Enter');
    await editor.message('tiny.arpa.fst.txt has');
    await texts('.arc text').toContainEqual(expect.stringMatching(/^house.* 2\.30/));
  });

  test('the course pipeline, and a lattice', async () => {
    await editor.open('mt/train.de');
    await editor.command('Phrasebench: Run Course Pipeline');
    await editor.pick('train.de is the source');
    await editor.pick('Translate test.de');
    await editor.message('translation.txt against test.en');
    expect(editor.read('mt/course-de-en/translation.txt')).toMatch(/^the house/);
    await editor.reset();

    await editor.open('mt/de-en.phrases');
    await editor.command('Phrasebench: Use as Model');
    await editor.open('mt/test.de');
    await editor.command('Phrasebench: Translate Selection');
    await editor.pick('Export Lattice as FST');
    await editor.message('test.lattice.fst.txt has');
    await texts('.paths .selected bdi').toEqual(['the house is small']);
  });
});
