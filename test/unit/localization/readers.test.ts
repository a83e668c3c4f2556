import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { readPairs } from '../../../server/src/formats/pairs/readPairs';
import { InputError } from '../../../server/src/formats/problem';
import { MAX_XML_DEPTH, MAX_XML_UNIT } from '../../../server/src/formats/xml';
import { readingsOf } from '../../../server/src/model/bitext/readings';
import { poHeader, read, tmx, tu, xliff1, xliff2 } from './support';

const PAIRS = [
  ['Hello, world!', 'Grüß dich, Welt!'],
  ['He said "no".', 'Er sagte „nein“.'],
  ['The door; the key', 'Die Tür; der Schlüssel'],
];
const rows = (write) => PAIRS.map(([source, target], i) => `${write(source, target, i)}\n`).join('');
const quote = (text: string) => `"${text.replaceAll('"', '""')}"`;

const FILES = {
  bars: rows((s, t) => `${s} ||| ${t}`),
  TSV: rows((s, t) => `${s}\t${t}`),
  'TSV with credits': rows((s, t, i) => `${s}\t${t}\tCC-BY 2.0 (France) Attribution: tatoeba.org #${i}`),
  'TSV with ids': rows((s, t, i) => `${i}\t${s}\t${i + 9}\t${t}`),
  'TSV with a title, a header and blank rows': `My memory\n\nEnglish\tDeutsch\n${rows((s, t) => `${s}\t${t}\n\t`)}`,
  'TSV from a spreadsheet': rows((s, t) => `${s.includes('"') ? quote(s) : s}\t${t}`),
  CSV: `key,source,target\n${rows((s, t, i) => `menu.item${i},${quote(s)},${quote(t)}`)}`,
  'CSV with semicolons and a padded title': `sep=;\nTitle;;\nNr;Satz;Fassung\n${rows((s, t, i) => `${i};${quote(s)};${quote(t)}`)}`,
  'CSV with a comma in its title': `Memory, spring\nen,de\n${rows((s, t) => `${quote(s)},${quote(t)}`)}`,
  TMX: tmx(rows((s, t) => tu({ 'EN-US': s, de_DE: t }))),
  'XLIFF 1.2': xliff1(rows((s, t) => `<trans-unit><source>${s}</source><target>${t}</target></trans-unit>`)),
  'XLIFF 2': xliff2(
    rows((s, t) => `<unit><segment><source>${s}</source><target><![CDATA[${t}]]></target></segment></unit>`),
  ),
  PO: poHeader() + rows((s, t) => `msgid ${JSON.stringify(s)}\nmsgstr ""\n${JSON.stringify(t)}\n`),
};

describe.each(Object.entries(FILES))('%s', (_, text) => {
  it('is recognised, however it was saved', async () => {
    const windows = text.replaceAll('\n', '\r\n');
    for (const saved of [
      text,
      text.trimEnd(),
      `\ufeff${windows}`,
      gzipSync(text),
      text.normalize('NFD'),
      iconv.encode(windows, 'utf-16'),
    ]) {
      expect((await read(saved)).pairs).toEqual(PAIRS);
    }
  });

  it('is offered in both directions, each of which reads as its example shows', async () => {
    const readings = await readingsOf(inlineSource(text));
    expect(readings.map(({ example }) => example.source)).toEqual(PAIRS[0]);
    for (const { options, example } of readings) expect((await read(text, options)).pairs[0][0]).toBe(example.source);
  });

  it('can be swapped', async () => {
    expect((await read(text, { swap: true })).pairs).toEqual(PAIRS.map((pair) => pair.toReversed()));
  });
});

it('a damaged file gives pairs of single lines or a refusal, and never a crash', async () => {
  const damage = fc.tuple(
    fc.nat(400),
    fc.nat(8),
    fc.constantFrom('', '"', '<', '>', '&', '\n', '\t', '\\', '#', ',', '|||', 'msgstr[0] ""\n'),
  );
  const survives = fc.asyncProperty(
    fc.constantFrom(...Object.values(FILES)),
    fc.array(damage),
    async (text, changes) => {
      for (const [at, length, insert] of changes)
        text = text.slice(0, at % text.length) + insert + text.slice((at % text.length) + length) || ' ';
      try {
        for await (const { pairs } of readPairs(inlineSource(text), {}, () => undefined)) {
          for (const { source, target } of pairs) expect(source + target).not.toMatch(/[\n\r\t]/);
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  await fc.assert(survives, { numRuns: 300 });
});

describe('a table', () => {
  const three = 'id,en,fr,de\n1,dog,chien,Hund\n2,cat,chat,Katze\n';

  it('has its columns named in a note, and keeps its line numbers', async () => {
    const { said, lines, pairs } = await read('source,target\n"a\nb",c\n\nd,e\n');
    expect(said).toMatch(
      /^information: Of 2 columns, 1 \(source\) was taken as the source and 2 \(target\) as the target/,
    );
    expect([lines, pairs[0]]).toEqual([
      [2, 5],
      ['a b', 'c'],
    ]);
  });

  it('has its columns chosen by language, number or heading', async () => {
    for (const options of [
      { sourceLanguage: 'de-AT', targetLanguage: 'en' },
      { columns: ['4', '2'] },
      { columns: ['DE', 'en'] },
    ]) {
      expect((await read(three, options)).pairs[0]).toEqual(['Hund', 'dog']);
    }
    expect((await read(three)).said).toMatch(/^warning/);
    await expect(read(three, { targetLanguage: 'ja' })).rejects.toThrow('No column is headed ja');
    await expect(read(three, { columns: ['1', '5'] })).rejects.toThrow('There is no column 5');
  });

  it('can be told whether it has a header', async () => {
    expect((await read('English\tDeutsch\na\tb\n', { header: false })).pairs).toHaveLength(2);
    expect((await read('left\tright\na\tb\n', { header: true })).pairs).toEqual([['a', 'b']]);
  });

  it.each(['No.\tNo.', 'He\tEr', 'Source code\tQuellcode'])('does not take %j for a header', async (row) => {
    expect((await read(`${row}\nGo on.\tWeiter.\n`)).pairs).toHaveLength(2);
  });

  it('keeps the quotes of a TSV corpus', async () => {
    const pairs = [
      ['"Go', '"Geh'],
      ['"Yes, sir."', '"Ja."'],
      ['on."', 'weiter."'],
    ];
    expect((await read(pairs.map((pair) => pair.join('\t')).join('\n'))).pairs).toEqual(pairs);
  });

  it('leaves out a row that an unquoted comma has cut up', async () => {
    const { pairs, said } = await read('a,b\nwell, yes,na ja\nc,d\n');
    expect([pairs.length, said]).toEqual([2, expect.stringContaining('1 row with more than 2 cells (line 2)')]);
  });

  it('leaves out a row with a tab in its text, but not one with a credit', async () => {
    const text = 'a\tb\nc\td\ne\tf\nwell\tyes\tna ja\ng\th\tCC-BY\n';
    expect((await read(text)).lines).toEqual([1, 2, 3, 5]);
    expect((await read(text, { columns: ['1', '2'] })).lines).toHaveLength(5);
  });

  it('is refused at a quote that is never closed', async () => {
    await expect(read('a,b\nc,d\n"e,f\ng,h\n')).rejects.toThrow(/input:3: .*never closed/);
  });

  it('is not seen in prose', async () => {
    await expect(read('Well, yes.\nNo, thanks.\nGood.\n')).rejects.toThrow('both a source and a target');
  });
});

describe('TMX', () => {
  const memory = tmx(
    tu({ fr: 'chien', 'en-US': 'dog', de: 'Hund' }, 'lang') +
      tu({ en: 'cat', de: 'Katze' }) +
      tu({ en: 'a', fr: 'un' }),
  );

  it('needs its languages chosen when it has more than two', async () => {
    await expect(read(memory)).rejects.toThrow('Choose two of fr, en-US, de');
    const { pairs, said } = await read(memory, { targetLanguage: 'de' });
    expect(pairs).toEqual([
      ['dog', 'Hund'],
      ['cat', 'Katze'],
    ]);
    expect(said).toContain('1 without de (line 4)');
    expect((await read(memory, { sourceLanguage: 'de', targetLanguage: 'fr' })).pairs).toEqual([['Hund', 'chien']]);
    await expect(read(memory, { sourceLanguage: 'de', targetLanguage: 'ja' })).rejects.toThrow('No unit has both');
  });

  it('tells two variants of one language apart', async () => {
    const text = tmx(tu({ 'en-GB': 'colour', 'en-US': 'color' }));
    expect((await read(text, { sourceLanguage: 'en', targetLanguage: 'en-GB' })).pairs).toEqual([['color', 'colour']]);
  });

  it('loses its formatting and keeps its variables', async () => {
    const en = '<bpt i="1">&lt;b></bpt>Bold<ept i="1">&lt;/b></ept> <hi>and</hi><ph>&lt;br/></ph>not <ph>%s</ph><ph/>.';
    expect((await read(tmx(tu({ en, de: 'a &amp;&#228;&#x1F; b' })))).pairs).toEqual([['Bold and not %s.', 'a &ä b']]);
  });

  it('is read in the encoding that it declares, unless it was saved again as UTF-8', async () => {
    const text = tmx(tu({ en: 'bed', pl: 'łóżko' }), '<?xml version="1.0" encoding="ISO-8859-2"?>');
    for (const saved of [iconv.encode(text, 'iso-8859-2'), text])
      expect((await read(saved)).pairs).toEqual([['bed', 'łóżko']]);
  });
});

describe('XML', () => {
  it('has no entity expanded', async () => {
    const doctype = '<!DOCTYPE tmx SYSTEM "tmx.dtd" [<!ENTITY a "ha"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "input">]>';
    const { pairs, said } = await read(tmx(tu({ en: '&b;', de: '&c;' }), doctype));
    expect([pairs, said]).toEqual([[['&b;', '&c;']], expect.stringContaining('not expanded')]);
  });

  it.each([
    ['deep nesting', tmx(tu({ en: '<hi>'.repeat(MAX_XML_DEPTH), de: 'a' })), 'nested more than'],
    ['a huge segment', tmx(tu({ en: 'a'.repeat(MAX_XML_UNIT), de: 'a' })), 'input:2: error: This unit is longer'],
    ['an endless comment', `<tmx><!--${'a-'.repeat(MAX_XML_UNIT)}`, 'is longer than'],
    ['an endless attribute', `<tmx a="${'aa'.repeat(MAX_XML_UNIT)}`, 'is longer than'],
    ['a wrong end tag', tmx('<tu></tuv>'), 'input:2: error: This is not well-formed'],
    ['a missing end', tmx(tu({ en: 'a', de: 'b' })).slice(0, -8), 'not well-formed'],
  ])('is refused for %s', (_, text, message) => expect(read(gzipSync(text))).rejects.toThrow(message));

  it('may embed a large document', async () => {
    const body = `<internal-file>${'AA'.repeat(MAX_XML_UNIT)}</internal-file><trans-unit><source>a</source><target>b</target></trans-unit>`;
    expect((await read(xliff1(body))).pairs).toEqual([['a', 'b']]);
  });
});

describe('XLIFF', () => {
  const text = xliff1(`<trans-unit><source>A <g id="1">dog</g></source><target>Ein <g id="1">Hund</g></target>
<alt-trans><source>x</source><target>y</target></alt-trans></trans-unit>
<trans-unit><source>b</source></trans-unit>
<trans-unit><source>c</source><target state="new">c</target></trans-unit>
<trans-unit><source>d</source><target state="needs-review-translation">e</target></trans-unit>
<group translate="no"><trans-unit><source>f</source><target>f</target></trans-unit></group>`);

  it('gives its finished units, and counts the rest', async () => {
    const { pairs, said, languages } = await read(text);
    expect([pairs, languages]).toEqual([[['A dog', 'Ein Hund']], ['en', 'de']]);
    expect(said).toContain(
      '2 untranslated (lines 4, 5); 1 in need of review (line 6); 1 not to be translated (line 7)',
    );
  });

  it('is read in the direction of the languages', async () => {
    expect((await read(text, { sourceLanguage: 'de' })).pairs).toEqual([['Ein Hund', 'A dog']]);
    await expect(read(text, { targetLanguage: 'fr' })).rejects.toThrow('translates en to de');
  });
});

describe('PO', () => {
  const text = `${poHeader()}msgctxt "__proto__"
msgid "__proto__"
msgstr "a\\nb"

msgid "&File"
msgstr "Da&tei"
msgid "%d dog"
msgid_plural "%d dogs"
msgstr[0] "%d Hund"
msgstr[1] "%d Hunde"

#, c-format, fuzzy
msgid "c"
msgstr "d"

msgid "e"
msgstr ""

#, fuzzy
#~ msgid "f"
#~ msgstr "g"

msgid "h"
msgstr "i"
`;

  it('gives each form of its finished entries, and counts the rest', async () => {
    const { pairs, said } = await read(text);
    expect(pairs).toEqual([
      ['__proto__', 'a b'],
      ['File', 'Datei'],
      ['%d dog', '%d Hund'],
      ['%d dogs', '%d Hunde'],
      ['h', 'i'],
    ]);
    expect(said).toContain('1 fuzzy (line 18); 1 untranslated (line 21); 1 obsolete (line 25)');
  });

  it('is read in the direction of the languages', async () => {
    expect((await read(text, { sourceLanguage: 'de' })).pairs[1]).toEqual(['Datei', 'File']);
    await expect(read(text, { targetLanguage: 'fr' })).rejects.toThrow('are in de, not fr');
  });

  it('is read in the encoding of its header', async () => {
    const legacy = `${poHeader('Content-Type: text/plain; charset=KOI8-R')}msgid "yes"\nmsgstr "да"\n`;
    expect((await read(iconv.encode(legacy, 'koi8-r'))).pairs).toEqual([['yes', 'да']]);
  });

  it.each([
    ['msgid "a"\nmsgstr "b "c""\n', 'input:2: '],
    ['msgid "a"\nmsgid "b"\nmsgstr "c"\n', 'input:2: '],
    ['msgid "a"\n', 'no msgstr'],
    ['msgid "a"\nmsgstr ""\n', 'no finished translation'],
  ])('%j is refused', (broken, message) => expect(read(broken)).rejects.toThrow(message));
});
