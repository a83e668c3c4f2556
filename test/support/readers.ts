/** Every parser of ours, for the fuzzer and for the benchmark of scaling. */
import { readFileSync } from 'node:fs';
import { METRIC_TOKENIZERS, metricTokens } from '../../server/src/engine/metrics/tokenizers';
import { lineTokenizer } from '../../server/src/engine/text/lineTokenizer';
import { splitSentences } from '../../server/src/engine/text/sentences';
import { tokenizedText } from '../../server/src/engine/text/textModel';
import { TextPipeline } from '../../server/src/engine/text/textPipeline';
import { readAlignerFile } from '../../server/src/formats/aligner/read';
import { readArpa } from '../../server/src/formats/arpa/readArpa';
import { readFst } from '../../server/src/formats/fst/readFst';
import { forEachLine, readAllLines } from '../../server/src/formats/io/lines';
import type { TextSource } from '../../server/src/formats/io/textSource';
import { readPairs } from '../../server/src/formats/pairs/readPairs';
import { parseSpacingLine } from '../../server/src/formats/spacingTable';
import { readTranslationList } from '../../server/src/formats/translationList';
import { readWeightFile } from '../../server/src/formats/weightFile';
import { readWordList } from '../../server/src/formats/wordList';
import { checkSource } from '../../server/src/language/checkSource';
import { DEFAULT_SETTINGS } from '../../server/src/language/core/settings';

export interface Reader {
  name: string;
  sample: string;
  /** Gives `findings` if the reader reports ranges. */
  read(source: TextSource): Promise<unknown>;
}

const quiet = () => undefined;
const example = (name: string) => readFileSync(`examples/${name}`, 'utf8');
const eachLine = (visit: (line: string) => unknown) => (source: TextSource) => forEachLine(source, quiet, visit);
const checked = (format, sample: string, name = format): Reader => ({
  name: `check ${name}`,
  sample,
  read: (source) => checkSource(source, { ...DEFAULT_SETTINGS, format }, quiet),
});
const pairs = (name: string, sample: string): Reader => ({
  name,
  sample,
  read: async (source) => {
    for await (const batch of readPairs(source, {}, quiet)) void batch;
  },
});

const PROSE = 'Mr. Smith’s "e-mail" (a@b.org) costs 2,50 € at http://a.b/c?d, <b>%s</b> {0}!\n我们去。 Sí?\n';
const raw = new TextPipeline({ ...tokenizedText('minimal'), tokenized: false, capitalizeSentences: true });
const [plain, reversible, reverse] = (['plain', 'reversible', 'reverse'] as const).map((mode) =>
  lineTokenizer({ mode }),
);

export const READERS: Reader[] = [
  checked('phrase-table', example('phrase-table')),
  checked('phrase-table', example('costs.phrases'), 'costs'),
  checked('reordering-table', example('reordering-table')),
  checked('fst', example('phrases.fst.txt')),
  checked('symbols', example('phrases.isym')),
  checked('arpa', example('lm.arpa')),
  checked('alignment', example('corpus.align')),
  checked('alignment', '1 1 1 S\n1 2 2 P 0.5\n2 1 0\n', 'NAACL'),
  checked(
    'alignment',
    '# Sentence pair (1) source length 1 target length 2 alignment score : 1e-3\nx y\nNULL ({ 2 }) a ({ 1 })\n',
    'A3',
  ),
  checked('bitext', example('corpus.bitext')),
  checked('nbest', example('translations.nbest')),
  checked('moses-ini', example('moses.ini')),
  checked('model-json', example('model.json')),
  { name: 'ARPA', sample: example('lm.arpa'), read: (source) => readArpa(source, quiet) },
  { name: 'FST', sample: example('phrases.fst.txt'), read: (source) => readFst({ source }, quiet) },
  {
    name: 'aligner',
    sample: readFileSync('test/support/aligner.txt', 'utf8'),
    read: (source) => readAlignerFile(source, quiet),
  },
  { name: 'weights', sample: example('moses.ini'), read: (source) => readWeightFile(source, quiet) },
  { name: 'word list', sample: 'the\t20\t1\nhouse\t3\t0\n', read: (source) => readWordList(source, true, quiet) },
  {
    name: 'glossary',
    sample: 'das haus\tthe house\nbuch\tbook\n',
    read: (source) => readTranslationList(source, { keyOf: String, dropsQuotes: true }, quiet),
  },
  { name: 'spacing', sample: PROSE, read: eachLine(parseSpacingLine) },
  pairs('CSV', 'en;de\n"a; ""b""";c\nthe house;das Haus\n'),
  pairs(
    'PO',
    'msgid ""\nmsgstr "Language: de\\n"\n\n#, fuzzy\nmsgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"\n\nmsgid "d"\nmsgstr "e"\n',
  ),
  pairs(
    'TMX',
    '<tmx><header srclang="en"/><body><tu>\n<tuv lang="en"><seg>a <ph>b</ph></seg></tuv>\n<tuv lang="de"><seg>c</seg></tuv></tu></body></tmx>\n',
  ),
  pairs(
    'XLIFF',
    '<xliff version="1.2"><file source-language="en"><body><trans-unit id="1">\n<source>a <g id="1">b</g></source>\n<target>c</target></trans-unit></body></file></xliff>\n',
  ),
  { name: 'lines', sample: PROSE, read: (source) => readAllLines(source, quiet) },
  { name: 'tokeniser', sample: PROSE, read: eachLine((line) => plain(line) + reverse(reversible(line))) },
  { name: 'sentences', sample: PROSE, read: eachLine((line) => splitSentences(line, 'en')) },
  {
    name: 'raw text',
    sample: PROSE,
    read: eachLine((line) => {
      const source = raw.prepareSource(line);
      return raw.finish(
        raw.prepareTarget(line, source).map((word) => ({ word })),
        source,
      );
    }),
  },
  {
    name: 'metric tokenisers',
    sample: PROSE,
    read: eachLine((line) => METRIC_TOKENIZERS.map((tokenize) => metricTokens(line, { tokenize, lowercase: true }))),
  },
];
