import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileSource, inlineSource } from '../../../server/src/formats/io/textSource';
import { findFiles } from '../../../server/src/lsp/jobs/alignmentView';
import { PairReader, type PairRequest } from '../../../server/src/model/alignmentView/pairReader';
import { trainAligner } from '../../../server/src/model/alignmentView/trainAligner';
import { inJob, scratchFolder } from '../../support';

const TEXTS = { source: 'a b c\nd e\n<s> f\n', target: 'x y\nu v w\n||| z\n' };
const A3 = '# Sentence pair (1)\nx y\nNULL ({ }) a ({ 2 }) b ({ 1 })\n# Sentence pair (2)\nu\nNULL ({ }) d ({ 1 })\n';

const sources = (texts: Record<string, string>) =>
  Object.fromEntries(Object.entries(texts).map(([role, text]) => [role, inlineSource(text, role)]));
const spell = (links) => links?.map((link) => `${link.source}${link.possible ? '?' : '-'}${link.target}`).join(' ');

async function read(files, line = 0, more = {}, reader = new PairReader()) {
  const request = { files, at: { role: 'source', line }, heuristic: 'intersect', maxPhraseLength: 7, ...more };
  return (await inJob((job) => reader.read(request as PairRequest, job))).result;
}

/** The alignment file after a toggle, edited as the editor would. */
async function toggled(alignment: string, pair: number, source: number, target: number, possible = false) {
  const edits = await new PairReader().toggle({ files: sources({ ...TEXTS, alignment }) }, pair, {
    source,
    target,
    possible,
  });
  const offset = ([line, column]: number[]) =>
    Math.min(alignment.length, alignment.split('\n', line).join('').length + line + column);
  return edits.reduceRight((text, edit) => {
    if ('text' in edit) return text.slice(0, offset(edit.from)) + edit.text + text.slice(offset(edit.to));
    const before = text.slice(0, offset([edit.line, 0]));
    return `${before.replace(/[^\n]$/, '$&\n')}${edit.lines.join('\n')}\n${text.slice(before.length)}`;
  }, alignment);
}

describe('a pair', () => {
  test('has its layers, their symmetrisation, their AER and its phrase pairs', async () => {
    const links = { alignment: '0-0 2-1\n', forward: '0-0 1-1\n', reverse: '0-0 1-1 2-1\n', gold: '0-0 1-1 1?0\n' };
    const pair = await read(sources({ ...TEXTS, ...links }));
    expect([pair.layers.symmetrized, pair.layers.gold].map(spell)).toEqual(['0-0 1-1', '0-0 1-1 1?0']);
    expect(pair.scores).toMatchObject({ alignment: { aer: 50 }, forward: { aer: 0 }, reverse: { aer: 20 } });
    // a, a b, b c, c and a b c: the unaligned b joins either neighbour.
    expect(pair.phrases).toHaveLength(5);
    expect((await read(sources({ ...TEXTS, ...links }), 1)).scores).toEqual({});
  });

  test('shows words as typed, whether or not the file escapes them', async () => {
    expect(await read(sources(TEXTS), 99)).toMatchObject({ pair: 2, source: ['<s>', 'f'], target: ['|||', 'z'] });
    const files = sources({ source: '&#x3C;s>\n', target: 'x\n' });
    expect((await read(files, 0, { escaped: true })).source).toEqual(['<s>']);
    expect((await read(files)).source).toEqual(['&#x3C;s>']);
  });

  test('is found from a line of a NAACL or A3 file', async () => {
    const at = (line: number) => ({ at: { role: 'alignment', line } });
    const naacl = await read(sources({ ...TEXTS, alignment: '1 1 1 S\n2 1 1 S\n2 2 3 P\n' }), 0, at(2));
    expect([naacl.pair, spell(naacl.layers.alignment), naacl.lines.alignment]).toEqual([1, '0-0 1?2', 1]);
    expect(await read(sources({ alignment: A3 }), 0, at(4))).toMatchObject({ pair: 1, source: ['d'], editable: false });
  });

  test('keeps its good links beside bad ones, and its layers beside a missing file', async () => {
    const files = { ...sources({ ...TEXTS, alignment: '0-0 9-9\n' }), gold: fileSource(join(scratchFolder(), 'gone')) };
    const { layers, notices } = await read(files);
    expect(spell(layers.alignment)).toBe('0-0');
    expect(notices).toMatchObject([{ severity: 'error' }, { code: 'alignment/out-of-range', line: 1, column: 5 }]);
  });

  test('follows a file that changes on disk, in any encoding', async () => {
    const folder = scratchFolder({ a: gzipSync('\ufeff0-0\r\n') });
    const [reader, files] = [new PairReader(), { ...sources(TEXTS), alignment: fileSource(join(folder, 'a')) }];
    expect(spell((await read(files, 0, {}, reader)).layers.alignment)).toBe('0-0');
    writeFileSync(join(folder, 'a'), '1-1');
    expect(spell((await read(files, 0, {}, reader)).layers.alignment)).toBe('1-1');
  });

  test('gets its two directions from an aligner that is trained on demand', async () => {
    const rows = ['a b|y x', 'a c|z x', 'b c|z y', 'a|x', 'b|y', 'c|z'].flatMap((row) => Array(5).fill(row.split('|')));
    const folder = scratchFolder({ s: rows.map((row) => row[0]).join('\n'), t: rows.map((row) => row[1]).join('\n') });
    const texts = { source: fileSource(join(folder, 's')), target: fileSource(join(folder, 't')) };
    const { result: path } = await inJob((job) => trainAligner({ ...texts, options: { method: 'model1' } }, job));
    const { layers } = await read({ ...texts, aligner: fileSource(path) });
    expect([layers.forward, layers.reverse, layers.symmetrized].map(spell)).toEqual(Array(3).fill('0-1 1-0'));
  });
});

describe('a toggle', () => {
  test.each([
    ['adds in order', '0-0 2-1\n', [0, 1, 1], '0-0 1-1 2-1\n'],
    ['removes every copy, and leaves the rest as typed', '1-1  oops 0p0 1-1\n', [0, 1, 1], 'oops 0p0\n'],
    ['goes past the last line', '0-0', [2, 1, 0], '0-0\n\n1-0\n'],
    ['begins an empty file', '', [0, 0, 0], '0-0\n'],
    ['makes a sure link possible', '0-0\n', [0, 0, 0, true], '0?0\n'],
    ['keeps a file 1-based', '3-2\n2-3\n', [0, 0, 0], '1-1 3-2\n2-3\n'],
    ['keeps the target first', '1-2\n2-1\n', [0, 1, 0], '0-1 1-2\n2-1\n'],
    ['adds a NAACL line after the earlier pairs', '1 1 1 S\n3 1 1 S\n', [1, 0, 2], '1 1 1 S\n2 1 3 S\n3 1 1 S\n'],
    ['removes a NAACL line', '1 1 1 S\n1 2 2 P\n', [0, 0, 0], '1 2 2 P\n'],
    ['leaves A3 alone', A3, [0, 0, 0], A3],
    ['ignores a cell outside the pair', '0-0\n', [0, 5, 0], '0-0\n'],
  ])('%s', async (_, before, link: [number, number, number], after) => {
    expect(await toggled(before, ...link)).toBe(after);
  });

  test('made twice restores the file', () => {
    const cells = [0, 1, 2].flatMap((source) => [0, 1].map((target) => [source, target] as const));
    return fc.assert(
      fc.asyncProperty(fc.subarray(cells), fc.constantFrom(...cells), async (links, cell) => {
        const before = `${links.map((link) => link.join('-')).join(' ')}\n0-0\n`;
        const once = await toggled(before, 0, ...cell);
        expect(once).not.toBe(before);
        expect(await toggled(once, 0, ...cell)).toBe(before);
      }),
    );
  });
});

describe('finding the files', () => {
  async function found(contents: Record<string, string>, file: string) {
    const { files, complete } = await findFiles({ file: join(scratchFolder(contents), file) });
    return { complete, ...Object.fromEntries(Object.entries(files).map(([role, path]) => [role, basename(path)])) };
  }
  const links = '2-1\n1-2\n';

  test.each(['c.align', 'c.de', 'c.en'])('from %s, by name', async (file) => {
    const files = { alignment: 'c.align', forward: 'c.forward.align', reverse: 'c.rev.align', gold: 'c.gold' };
    const contents = Object.fromEntries(Object.values(files).map((name) => [name, links]));
    expect(await found({ ...contents, 'c.de': TEXTS.source, 'c.en': TEXTS.target }, file)).toEqual({
      ...files,
      source: 'c.de',
      target: 'c.en',
      complete: true,
    });
  });

  test.each([
    ['old.txt', 'new.txt', 'old-new.align'],
    ['c.fr', 'c.de', 'c.fr-de-2.align'],
  ])('of the Align command: %s, %s and %s', async (source, target, alignment) => {
    const contents = { [source]: TEXTS.source, [target]: TEXTS.target, [alignment]: links, 'c.es': 'q\n' };
    expect(await found(contents, target)).toEqual({ source, target, alignment, complete: true });
  });

  test('says when the texts are not known', async () => {
    expect(await found({ 'x.align': links }, 'x.align')).toEqual({ alignment: 'x.align', complete: false });
    expect((await found({ 'x.A3.final': A3 }, 'x.A3.final')).complete).toBe(true);
  });
});
