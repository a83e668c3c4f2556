import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { checkSource } from '../../../server/src/language/checkSource';
import { FORMAT_NAMES } from '../../../server/src/language/core/formatNames';
import { LineDocument } from '../../../server/src/language/core/lineDocument';
import { DEFAULT_SETTINGS } from '../../../server/src/language/core/settings';
import { Refusal } from '../../../server/src/language/core/support';
import { LanguageService } from '../../../server/src/language/service';

const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const word = fc.constantFrom('a', 'b', 'a b', '😀', '家', '<eps>', '<s>', '__proto__', '');
const score = fc.constantFrom('0.5', '0.7', '1', '0', '-0.69', '2.718', '3', '0,5', 'NaN', 'inf');
const small = fc.constantFrom('0', '1', '2', '3');
const piece = fc.oneof(
  word,
  score,
  fc.constantFrom(' ', ' ', '\t', '\n', '|||', ' ||| ', '0-1', '--', '(', '=', '[', '"', '{', '\\'),
);
const scraps = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''));

const LINES = {
  'phrase-table': fc.oneof(
    joined(word, ' ||| ', word, ' ||| ', score),
    joined(word, ' ||| ', word, ' ||| ', score, ' 1 ', score, ' 1 ||| 0-', small, ' ||| ', small, ' 2 1'),
    joined(word, '\t', word, '\t', score),
  ),
  'reordering-table': joined(word, ' ||| ', word, ' ||| ', score, ' 0.2 ', score),
  fst: fc.oneof(joined(small, ' ', small, ' ', word, ' ', word, ' ', score), small, fc.constant('--')),
  symbols: joined(word, ' ', small),
  arpa: fc.oneof(
    fc.constantFrom('\\data\\\nngram 1=1\n\\1-grams:', '\\2-grams:', '\\end\\'),
    joined(score, '\t', word, '\t', score),
  ),
  alignment: fc.oneof(
    joined(small, '-', small),
    joined(small, ' 1 ', small, ' S'),
    fc.constantFrom('# Sentence pair (1)', 'NULL ({ }) a ({ 2 })'),
  ),
  bitext: joined(word, ' ||| ', word),
  nbest: joined(small, ' ||| ', word, ' ||| lm= ', score, ' ||| ', score),
  'moses-ini': fc.oneof(
    fc.constantFrom('[feature]', '[weight]', '[ttable-file]', 'Distortion', 'KENLM path=x'),
    joined('Distortion0= ', score),
  ),
  'model-json': fc.constantFrom(
    '{',
    '"formatVersion": 1,',
    '"features": [',
    '{ "type": "distortion", "name": "d", "weights": [1] }',
    ']',
    '}',
  ),
};

const textOf = (format) =>
  fc.array(fc.oneof({ arbitrary: LINES[format], weight: 5 }, scraps), { maxLength: 10 }).map((all) => all.join('\n'));
const position = fc.record({ line: fc.nat(10), character: fc.nat(24) });
const changeOf = (text) => fc.record({ range: fc.record({ start: position, end: position }), text });
const SETTINGS = { ...DEFAULT_SETTINGS, problemLimit: 4 };

function opened(format, text: string) {
  const service = new LanguageService(() => SETTINGS);
  const document = LineDocument.create('untitled:a', 'plaintext', 1, text);
  const file = service.open(document, true);
  file.format = format;
  return { service, document, file };
}

test('a document stored by lines agrees with the library after any edits', () => {
  const text = fc.array(fc.constantFrom('a', '😀', '\n', '\r\n', '\r'), { maxLength: 12 }).map((all) => all.join(''));
  const near = fc.record({ line: fc.nat(5), character: fc.nat(4) });
  const ranges = fc.tuple(near, near).map((both) => {
    const [start, end] = both.sort((a, b) => a.line - b.line || a.character - b.character);
    return { start, end };
  });
  fc.assert(
    fc.property(
      text,
      fc.array(fc.record({ range: ranges, text })),
      ranges,
      fc.nat(20),
      (first, changes, range, offset) => {
        const [ours, theirs] = [LineDocument.create('', '', 0, first), TextDocument.create('', '', 0, first)];
        for (const change of changes) {
          LineDocument.update(ours, [change], 1);
          const before = TextDocument.create('', '', 0, theirs.getText());
          TextDocument.update(
            theirs,
            [{ text: TextDocument.applyEdits(before, [{ range: change.range, newText: change.text }]) }],
            1,
          );
        }
        const view = (d) => [
          d.getText(),
          d.lineCount,
          d.getText(range),
          d.offsetAt(range.end),
          d.positionAt(offset),
          d.getLineRange(offset),
          d.getEOLCharacters(1),
        ];
        expect(view(ours)).toEqual(view(theirs));
      },
    ),
    { numRuns: 300 },
  );
});

describe.each(FORMAT_NAMES)('%s', (format) => {
  test('no text makes a feature throw, and every range is within its line', () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof({ arbitrary: textOf(format), weight: 4 }, fc.string({ unit: 'binary' })),
        position,
        async (text, at) => {
          const { service, document, file } = opened(format, text);
          const findings = await file.findings();
          for (const { line, start, end, message, remedy } of findings) {
            expect(0 <= start && start <= end && end <= document.lines[line].length, `${message} ${start} ${end}`).toBe(
              true,
            );
            expect(remedy).not.toBe('');
          }
          const places = [at, { line: at.line % document.lineCount, character: at.character >> 2 }];
          for (const place of places) {
            for (const feature of ['hover', 'complete', 'definition', 'references', 'prepareRename'])
              await service[feature](document.uri, place);
            await service.rename(document.uri, place, '9').catch((error) => expect(error).toBeInstanceOf(Refusal));
          }
          for (const feature of ['outline', 'folds', 'links', 'lenses', 'inlayHints', 'tokens', 'codeActions']) {
            await service[feature](document.uri, document.whole);
          }
        },
      ),
      { numRuns: 120 },
    ));

  test('incremental, fresh and streamed analysis agree', () => {
    const inserted = fc.oneof(
      scraps,
      LINES[format].map((line) => `${line}\n`),
    );
    const steps = fc.array(fc.array(changeOf(inserted), { minLength: 1, maxLength: 3 }), { maxLength: 4 });
    return fc.assert(
      fc.asyncProperty(textOf(format), steps, async (text, batches) => {
        const { document, file } = opened(format, text);
        await file.findings();
        for (const changes of batches) {
          LineDocument.update(document, changes, document.version + 1);
          expect(await file.findings()).toEqual(await opened(format, document.getText()).file.findings());
        }
        const streamed = await checkSource(inlineSource(document.getText()), { ...SETTINGS, format }, () => undefined);
        expect(streamed.findings).toEqual(await file.findings());
      }),
      { numRuns: format.endsWith('table') || format === 'fst' ? 150 : 40 },
    );
  });
});

test('edits far into a large table, some made while it is being checked, give what a fresh analysis gives', () => {
  const large = Array.from({ length: 6000 }, (_, i) => `s${i >> 1} ||| t${i} ||| 0.5\n`).join('');
  const line = fc.integer({ min: 900, max: 6100 });
  const edit = fc.tuple(
    line,
    fc.nat(3),
    fc.oneof(scraps, fc.constantFrom('s7 ||| t14 ||| 0.5\n', 's9 ||| x ||| 0.5\n'.repeat(1500))),
    fc.boolean(),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
      const { document, file } = opened('phrase-table', large);
      for (const [start, removed, text, wait] of edits) {
        const checking = file.findings();
        await (wait ? checking : new Promise(setImmediate));
        const range = { start: { line: start, character: 0 }, end: { line: start + removed, character: 0 } };
        LineDocument.update(document, [{ range, text }], document.version + 1);
      }
      expect(await file.findings()).toEqual(await opened('phrase-table', document.getText()).file.findings());
    }),
    { numRuns: 20 },
  );
});
