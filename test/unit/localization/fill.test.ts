import { join } from 'node:path';
import fc from 'fast-check';
import { po } from 'gettext-parser';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { fileSource } from '../../../server/src/formats/io/textSource';
import { putAccelerator, takeAccelerator } from '../../../server/src/formats/pairs/accelerator';
import { fillFile } from '../../../server/src/model/localize/fillFile';
import { translateTexts } from '../../../server/src/model/localize/translateText';
import { inJob, scratchFolder } from '../../support';
import { poHeader, xliff1, xliff2 } from './support';

/** A translator whose output is known, so that the files around it can be compared byte for byte. */
const translatorOf = (translate: (line: string) => string) =>
  ({
    model: { text: { tokenized: false, targetLanguage: 'de' } },
    translate: async (lines) => lines.map((line) => ({ text: translate(line), unknown: [] })),
  }) as never;

const shout = (line: string) => line.replace(/\b[a-wyz][a-z]*/gi, (word) => word.toUpperCase()).replace('DOOR', 'TÜR');
const reverse = (line: string) => line.split(' ').reverse().join(' ');

async function fillBytes(content: string | Uint8Array, translate = shout) {
  const source = fileSource(join(scratchFolder({ input: content }), 'input'));
  const chunks = [];
  const sink = { write: async (chunk) => void chunks.push(chunk) };
  const { notices } = await inJob((job) => fillFile(translatorOf(translate), source, {}, sink, job));
  return { bytes: Buffer.concat(chunks), said: notices.map(({ message }) => message).join('\n') };
}
const fill = async (content: string, translate = shout) => (await fillBytes(content, translate)).bytes.toString();

async function fillMessage(msgid: string, translate = shout, flags = '') {
  const filled = await fill(`${poHeader()}${flags}\nmsgid ${JSON.stringify(msgid)}\nmsgstr ""\n`, translate);
  return po.parse(filled).translations[''][msgid].msgstr[0];
}

describe('a PO file', () => {
  /** `«old¦new»` is what filling changes. */
  const marked = `# Café
«¦#, fuzzy
»msgid "door"
msgstr "«¦TÜR»"

#: a.c:1
#,«¦ fuzzy,» c-format
msgid "%d door"
msgid_plural "%d cats"
msgstr[0] "kept"
msgstr[1]   "«¦%d CATS»"

#. note
«¦#, fuzzy
»#| msgid "old"
msgctxt "menu"
msgid "a\\n\\"b\\"\\n"
msgstr ""«
""¦
"A\\n"
"\\"B\\"\\n"»

#, fuzzy
msgid "left"
msgstr "alone"

#, fuzzy
msgid "once"
msgstr "«¦ONCE»"

msgid "translator-credits"
msgstr ""

#~ msgid "gone"
#~ msgstr ""`;
  const [before, after] = ['$1', '$2'].map((side) => marked.replace(/«([^¦]*)¦([^»]*)»/g, side));

  it.each([
    ['UTF-8', '\n', false],
    ['UTF-8', '\r\n', true],
    ['ISO-8859-15', '\r\n', false],
    ['UTF-16LE', '\r\n', true],
  ])('in %s with %j changes only where it is filled', async (encoding, lineEnd, addBOM) => {
    const header = poHeader(`Content-Type: text/plain; charset=${encoding}`);
    const saved = (text: string) => iconv.encode((header + text).replaceAll('\n', lineEnd), encoding, { addBOM });
    const { bytes } = await fillBytes(saved(before));
    expect(bytes.toString('latin1')).toBe(saved(after).toString('latin1'));
    expect((await fillBytes(bytes)).bytes).toEqual(bytes);
  });

  it.each([
    ['  open file \n', '  OPEN FILE \n'],
    ['-v  say more\tnow', '-V  SAY MORE\tNOW'],
    ['on %Y-%m-%d at %H', 'ON %Y-%m-%d AT %H'],
    ['see <a href="y">this</a> {name} %(n)s %L1', 'SEE <a href="y">THIS</a> {name} %(n)s %L1'],
    ["no `%s' here", "NO '%s' HERE"],
    ['&File', '&FILE'],
    ['Save _As...', 'SAVE _AS...'],
  ])('has %j filled with %j', async (msgid, msgstr) => expect(await fillMessage(msgid)).toBe(msgstr));

  it.each([
    ['%s has %d', '%s has %d'],
    ['%1$s has %2$d', '%2$d has %1$s'],
    ['{} has {:d} {a}', '{a} {} has {:d}'],
    ['<b>one two</b>', 'two<b> </b>one'],
  ])('has the placeholders of %j in an order that works', async (msgid, msgstr) => {
    expect(await fillMessage(msgid, reverse)).toBe(msgstr);
  });

  it('gains no directive from a per cent sign', async () => {
    expect(await fillMessage("%'d percent", (line) => line.replace('percent', '%'), '#, c-format')).toBe("%'d %%");
  });

  it('is read back by gettext-parser as it was meant', async () => {
    const text = fc.array(
      fc.constantFrom('word ', 'ü', '"', '\\', '\n', '\t', '  ', '%s', '%%', '{0}', '<b>', '😀', '#'),
      { minLength: 1, maxLength: 60, size: 'max' },
    );
    const same = fc.asyncProperty(text, async (pieces) => {
      expect(await fillMessage(pieces.join(''), (line) => line, '#, c-format')).toBe(pieces.join(''));
    });
    await fc.assert(same, { numRuns: 60 });
  });

  it.each([
    ['{n, plural, one {# cat} other {# cats}}', 'UTF-8', shout, 'ICU'],
    ['a %s', 'UTF-8', () => 'b', 'lost a placeholder'],
    ['door', 'ASCII', shout, 'cannot be written in ASCII'],
  ])('keeps %j empty, and says why', async (msgid, charset, translate, cause) => {
    const text = `${poHeader(`Content-Type: text/plain; charset=${charset}`)}msgid "${msgid}"\nmsgstr ""\n`;
    const { bytes, said } = await fillBytes(text, translate);
    expect([bytes.toString(), said]).toEqual([text, expect.stringContaining(cause)]);
  });

  it('has the number in a Russian singular', async () => {
    const header = poHeader('Plural-Forms: nplurals=2; plural=n%10==1 && n%100!=11 ? 0 : 1;');
    const text = `${header}msgid "one cat"\nmsgid_plural "%d cats"\nmsgstr[0] ""\nmsgstr[1] ""\n`;
    expect(await fill(text)).toContain('msgstr[0] "%d CATS"');
  });

  it('is refused if it is for another language', async () => {
    await expect(fill(`${poHeader('Language: fr')}msgid "a"\nmsgstr ""\n`)).rejects.toThrow('into fr, but the model');
  });
});

describe('an accelerator', () => {
  it.each(['R&D', 'a &amp; b', 'Cut & paste', 'my_file', 'Invalid user_id', 'Use _this_', '~/home', 'a?b=1&c=2'])(
    'is not seen in %j',
    (text) => expect(takeAccelerator(text)).toEqual({ text }),
  );

  it.each([
    ['Datei öffnen', 'Datei ö&ffnen'],
    ['Hilfe für', 'Hilfe &für'],
    ['Datei', '&Datei'],
    ['ファイル...', 'ファイル(&F)...'],
  ])('goes into %j as %j', (text, marked) => {
    expect(putAccelerator(text, { marker: '&', letter: 'F' }, () => true)).toBe(marked);
  });
});

describe('an XLIFF file', () => {
  const state = 'state="needs-review-translation" state-qualifier="mt-suggestion"';
  const unit = (content: string) => xliff1(`<trans-unit id="1">${content}</trans-unit>`);

  it.each([
    [
      '\r\n  <source>a &amp; b</source>\r\n',
      `\r\n  <source>a &amp; b</source>\r\n  <target ${state}>A &amp; B</target>\r\n`,
    ],
    ['<source>a</source><target />', `<source>a</source><target ${state}>A</target>`],
    [
      "<source>a</source><target x='y' state='new'>a</target>",
      `<source>a</source><target x='y' state='needs-review-translation' state-qualifier="mt-suggestion">A</target>`,
    ],
  ])('of version 1.2 has %j filled', async (before, after) => expect(await fill(unit(before))).toBe(unit(after)));

  it.each([
    ['a <g id="1">b <x id=\'2\' /></g>', 'A <g id="1">B <x id=\'2\' /></g>'],
    ['<bpt id="1">&lt;i></bpt>a<ept id="1">&lt;/i></ept>', '<bpt id="1">&lt;i></bpt>A<ept id="1">&lt;/i></ept>'],
    ['a <mrk mtype="protected">b</mrk> &product;', 'A <mrk mtype="protected">b</mrk> &product;'],
    ['<![CDATA[a <i>b</i>]]>', 'A &lt;i&gt;B&lt;/i&gt;'],
  ])('keeps the markup of %j', async (source, target) => {
    expect(await fill(unit(`<source>${source}</source>`))).toContain(`${state}>${target}</target>`);
  });

  it('keeps the sentences of seg-source apart', async () => {
    const marked = (first: string, second: string) =>
      `<mrk mtype="seg" mid="1">${first}</mrk> <mrk mtype="seg" mid="2">${second}</mrk>`;
    const text = unit(`<source>a b c d</source><seg-source>${marked('a b', 'c d')}</seg-source>`);
    expect(await fill(text, reverse)).toContain(`</seg-source><target ${state}>${marked('b a', 'd c')}</target>`);
  });

  it('of version 2 has the state on its segment', async () => {
    const text = (attributes: string, target: string) =>
      xliff2(
        `<unit id="1"><segment ${attributes}><source>a <pc id="1">b</pc></source>${target}</segment><ignorable><source>c</source></ignorable></unit>`,
      );
    expect(await fill(text('state="initial"', ''))).toBe(
      text('state="translated" subState="phrasebench:needs-review"', '<target>A <pc id="1">B</pc></target>'),
    );
  });

  it('has a reference for a letter that its encoding lacks', async () => {
    expect(await fill(`<?xml version="1.0" encoding="US-ASCII"?>${unit('<source>door</source>')}`)).toContain(
      'T&#220;R',
    );
  });

  it('is left alone where it is translated or locked', async () => {
    const text = xliff1(`<trans-unit translate="no"><source>a</source></trans-unit>
<trans-unit><source>a</source><target state="final"/></trans-unit>
<trans-unit><source>a</source><target state="new">b</target></trans-unit>`);
    expect(await fill(text)).toBe(text);
  });
});

describe('selected text', () => {
  const translate = async (text: string, change: (line: string) => string) =>
    (await inJob((job) => translateTexts(translatorOf(change), [text], {}, job))).result.texts[0];

  it.each([
    ['  One two\r\n  three four.\r\n\r\nFive.\n', '  [One two\r\n  three four.]\r\n\r\n[Five.]\n'],
    ['// One two\n// three four.', '// [One two\n// three four.]'],
    [
      'We walked for a long time and at last saw\nParis in the sun.',
      '[We walked for a long time and at last saw\nParis in the sun.]',
    ],
    ['Title\nIt ends.\n- one\n- two', '[Title]\n[It ends.]\n- [one]\n- [two]'],
    ['the house\nthe book', '[the house]\n[the book]'],
  ])('%j is translated by the sentence, and keeps its lines', async (text, result) => {
    expect(await translate(text, (line) => `[${line}]`)).toBe(result);
  });

  it('loses nothing', async () => {
    const text = fc.array(fc.constantFrom('a', 'Bb', ' ', '.', '\n', '\r\n', '// ', '- ', '我们', '。'), {
      maxLength: 30,
      size: 'max',
    });
    const whole = fc.asyncProperty(text, async (pieces) => {
      const letters = (each: string) => each.replace(/[\s/-]/g, '');
      expect(letters(await translate(pieces.join(''), (line) => line))).toBe(letters(pieces.join('')));
    });
    await fc.assert(whole);
  });
});
