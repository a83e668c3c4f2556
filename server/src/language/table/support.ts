import { detectDialect, DIALECT_SAMPLE_LINES, type PhraseTableDialect, type Scale } from '../../formats/phraseTable';
import { detectReorderingDialect } from '../../formats/reorderingTable';
import type { FormatSupport } from '../core/support';
import { tableFixes, tableRefactorings } from './actions';
import { describeColumns } from './columns';
import { completeWord } from './completion';
import { declaredScale } from './declaredScale';
import { scoreHints, tableLenses, unlikelyEntries } from './decorations';
import { tableHover } from './hover';
import { phraseReferences, tableSections } from './navigation';
import { TableRules } from './rules';

function tableSupport(
  detect: (sample: readonly string[], scale?: Scale) => PhraseTableDialect,
): FormatSupport<TableRules> {
  return {
    sampleLines: DIALECT_SAMPLE_LINES,
    async rules(sample, { settings, path, companions }) {
      const dialect = detect(sample, settings.scale ?? (await declaredScale(path, companions)));
      return new TableRules(dialect, describeColumns(sample, dialect));
    },
    hover: tableHover,
    complete: completeWord,
    references: phraseReferences,
    sections: tableSections,
    inlayHints: scoreHints,
    tokens: unlikelyEntries,
    lenses: tableLenses,
    fixes: tableFixes,
    refactorings: tableRefactorings,
  };
}

export const phraseTableSupport = tableSupport((sample, scale) => detectDialect(sample, { scale }));
export const reorderingTableSupport = tableSupport(detectReorderingDialect);
