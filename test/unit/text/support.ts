import fc from 'fast-check';

const PIECES = [
  ...['a', 'Bb', 'CC', 'é', "'s", "l'", 'Mr.', '1', '2,5', '我们', 'コー', 'แมว', '😀', ' ', ' ', ' ', '\t', '\u00a0'],
  ...[
    '.',
    ',',
    '?',
    '-',
    '"',
    "'",
    '«',
    '»',
    '(',
    ')',
    '[',
    ']',
    '。',
    '|',
    '|||',
    '&amp;',
    '&#x7C;',
    '￭',
    '▁',
    '▁0020',
  ],
  ...['{0}', '{7}', '{{ x }}', '%s', '<b>', '</b>', '<s>', '<unk>', 'http://a.b/c', '{', '}', '<', '>', '%', '`'],
];

/** Lines that mix every kind of token with arbitrary characters. */
export const messyLine = fc
  .array(
    fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...PIECES) },
      { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
    ),
    { maxLength: 16, size: 'max' },
  )
  .map((pieces) => pieces.join('').replace(/[\n\r\v\f\x85\u2028\u2029\ufeff]/g, ' '));
