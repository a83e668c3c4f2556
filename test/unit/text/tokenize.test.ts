import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { joinTokens, tokenizePlainly, tokenizeReversibly } from '../../../server/src/engine/text/reversible';
import { scanTokens } from '../../../server/src/engine/text/scanner';
import { cli, scratchFolder } from '../../support';
import { messyLine } from './support';

describe('tokens', () => {
  it.each([
    ['"Hello, world!" (Really?)', '" Hello , world ! " ( Really ? )'],
    ["Tom's dog doesn't bark; we'll see...", "Tom 's dog doesn't bark ; we 'll see ..."],
    ["L'homme qu’il voit aujourd'hui", "L' homme qu’ il voit aujourd'hui"],
    ['A well-known T-shirt', 'A well - known T - shirt'],
    ['Mr. Li left the U.S. today.', 'Mr. Li left the U.S. today .'],
    ['1,234.50 at 10:30 on 2024-01-02, 50%ig.', '1,234.50 at 10:30 on 2024-01-02 , 50 % ig .'],
    ['10\u00a0000\u00a0km', '10\u00a0000 km'],
    ['Use --no-emit in tsconfig.json or my_file.', 'Use --no-emit in tsconfig.json or my_file .'],
    ['a|||b &amp; c', 'a ||| b &amp; c'],
    ['if a < b and c > d', 'if a < b and c > d'],
    ['नमस्ते दुनिया। 👩‍👩‍👧🇫🇷', 'नमस्ते दुनिया । 👩‍👩‍👧 🇫🇷'],
    ['我们喜欢音乐。', '我们 喜欢 音乐 。'],
    ['私はTomとコーヒーを飲む。', '私 は Tom と コーヒー を 飲む 。'],
    ['ฉันชอบแมว', 'ฉัน ชอบ แมว'],
  ])('of %s', (line, tokens) => expect(tokenizePlainly(line).join(' ')).toBe(tokens));

  it.each([
    ...['{0}', '{}', '{name:>8}', '${user.id}', '%{count}', '{{ x }}', '{{{raw}}}', '{% if a %}', '$HOME'],
    ...['%s', '%1$s', '%(name)s', '%-5.2f', '%lld', '%@', '%1', '%limit%', '`a.b()`', ':func:`len`'],
    ...['<b>', '</b>', '<br/>', '<a href="x y">', '<x id="1" />', '<s>'],
    ...['https://example.org/a_(b)?c=d&e#f', 'www.example.org', 'first.last+tag@mail.example.org'],
  ])('keep %s whole', (placeholder) => {
    for (const line of [`See (${placeholder}), then ${placeholder}.`, `请看${placeholder}和${placeholder}。`]) {
      const found = scanTokens(line).filter(({ kind }) => kind === 'placeholder');
      expect(found.map(({ text }) => text)).toEqual([placeholder, placeholder]);
    }
  });

  it('cover everything but white space, in order', () => {
    const covers = fc.property(messyLine, (line) => {
      const texts = scanTokens(line).map(({ start, end }) => line.slice(start, end));
      expect(texts).not.toContain('');
      expect(texts.join('').replace(/\s/g, '')).toBe(line.replace(/\s/g, ''));
    });
    fc.assert(covers, { seed: 1, numRuns: 1000 });
  });

  it('in reversible form give the very line back', () => {
    const reverses = fc.property(messyLine, (line) => {
      const tokens = tokenizeReversibly(line);
      for (const token of tokens) expect(token).toMatch(/^\S+$/);
      expect(joinTokens(tokens.join(' '))).toBe(line);
    });
    fc.assert(reverses, { seed: 1, numRuns: 2000 });
  });
});

describe('phrasebench tokenize', () => {
  it('writes a line for each line', () => {
    const { stdout } = cli(['tokenize', '--language', 'en'], { input: 'Hi, {{ you }}!\r\n\r\nBye.' });
    expect(stdout).toBe('Hi , {{▁you▁}} !\n\nBye .\n');
  });

  it("lower-cases by the language of the file's ending", () => {
    const cwd = scratchFolder({ 'a.tr': 'IŞIK İyi.\n' });
    expect(cli(['tokenize', 'a.tr', '--lowercase'], { cwd }).stdout).toBe('ışık iyi .\n');
  });

  it('reverses what it wrote', () => {
    const input = ' "Hi,"  he said.\t我们喜欢音乐。\n';
    const { stdout } = cli(['tokenize', '--reversible'], { input });
    expect(stdout).toContain('"￭ Hi ￭, ￭"');
    expect(cli(['tokenize', '--reverse'], { input: stdout }).stdout).toBe(input);
  });

  it('refuses to lower-case what must be reversible', () => {
    expect(cli(['tokenize', '--reversible', '--lowercase'], { input: '' }).status).toBe(2);
  });
});
