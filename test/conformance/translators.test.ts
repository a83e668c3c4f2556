import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { po } from 'gettext-parser';
import { expect, it } from 'vitest';
import { cli, dataPath, describeWithData, fileLines, linesOf, scratchFolder } from '../support';

const text = (lines: string[]) => `${lines.join('\n')}\n`;

describeWithData("Translators' files", () => {
  it.each([
    ['CO-CA-Web.tmx', /<tu>/g, 0],
    ['validators.de.xlf', /<trans-unit /g, 0],
    ['classes.po', /^msgid /gm, 1],
  ])('%s gives a pair for each of its units', (name, unit, headers) => {
    const cwd = scratchFolder();
    const path = dataPath(`formats/${name}`);
    cli(['split', path, 'a', 'b'], { cwd });
    expect(fileLines(join(cwd, 'b')).filter(Boolean)).toHaveLength(
      readFileSync(path, 'utf8').match(unit).length - headers,
    );
  });

  it('an emptied catalogue is filled with its markup intact', () => {
    const original = dataPath('formats/classes.po');
    const emptied = po.parse(readFileSync(original));
    for (const entry of Object.values(emptied.translations[''])) if (entry.msgid) entry.msgstr = [''];
    const cwd = scratchFolder({ 'fr.po': po.compile(emptied) });
    cli(['train', original, '--model', 'model', '--no-tune'], { cwd });
    const filled = Object.values(
      po.parse(cli(['fill', 'fr.po', '--model', 'model'], { cwd }).stdout).translations[''],
    ).slice(1);
    expect(filled).toHaveLength(117);
    const code = (message: string) => message.match(/``[^`]+``/g)?.sort();
    for (const { msgid, msgstr, comments } of filled) {
      expect([msgstr[0] !== '', comments.flag, code(msgstr[0])]).toEqual([
        true,
        expect.stringContaining('fuzzy'),
        code(msgid),
      ]);
    }
  }, 120_000);

  it('a slice of raw Tatoeba gives German that is cased and punctuated', () => {
    const slice = fileLines(dataPath('tatoeba-de/deu.txt.gz')).filter((_, i) => i < 120_000 && i % 10 === 0);
    const cwd = scratchFolder({ 'deu.txt': text(slice) });
    cli(['train', 'deu.txt', '--model', 'model', '--no-tune'], { cwd });
    const input = text(["I don't know where Tom lives.", 'Where is the dog?  I have a car!', 'WHERE IS TOM?']);
    expect(linesOf(cli(['translate', '--model', 'model'], { cwd, input }).stdout)).toEqual([
      expect.stringMatching(/^Ich weiß nicht, wo Tom \w+\.$/),
      expect.stringMatching(/^Wo ist \w+ Hund\? {2}Ich habe \w+ (?:Auto|Wagen)!$/),
      'WO IST TOM?',
    ]);
  }, 120_000);

  it('a real corpus has few false alarms, and a slip in it is found', () => {
    const [source, target] = ['de', 'en'].map((side) =>
      fileLines(dataPath(`multi30k/raw/train.${side}`)).slice(0, 8000),
    );
    target.splice(5040, 0, ...target.splice(5000, 1));
    const cwd = scratchFolder({ a: text(source), b: text(target) });
    const { problems } = JSON.parse(cli(['check-corpus', 'a', 'b', '--json'], { cwd }).stdout);
    expect(problems.filter(({ code }) => code === 'corpus/drift')).toMatchObject([{ line: expect.closeTo(5001, -1) }]);
    expect(problems.length).toBeLessThan(10);
  });
});
