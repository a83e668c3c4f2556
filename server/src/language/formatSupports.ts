import type { FormatName } from './core/formatNames';
import type { FormatSupport } from './core/support';
import { alignmentSupport } from './files/alignment';
import { arpaSupport } from './files/arpa';
import { bitextSupport } from './files/bitext';
import { modelJsonSupport } from './files/modelJson';
import { mosesIniSupport } from './files/mosesIni';
import { nbestSupport } from './files/nbest';
import { symbolsSupport } from './files/symbols';
import { fstSupport } from './fst/support';
import { phraseTableSupport, reorderingTableSupport } from './table/support';

export const FORMAT_SUPPORTS: Record<FormatName, FormatSupport> = {
  'phrase-table': phraseTableSupport,
  'reordering-table': reorderingTableSupport,
  fst: fstSupport,
  symbols: symbolsSupport,
  arpa: arpaSupport,
  alignment: alignmentSupport,
  bitext: bitextSupport,
  nbest: nbestSupport,
  'moses-ini': mosesIniSupport,
  'model-json': modelJsonSupport,
};
