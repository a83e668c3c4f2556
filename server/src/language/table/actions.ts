import type { CodeAction } from 'vscode-languageserver';
import { quoted } from '../../formats/fields';
import { SCALE_NAMES, SCALES } from '../../formats/phraseTable';
import { commandAction } from '../core/commands';
import type { Finding } from '../core/findings';
import { deleteLine, editsOf } from '../core/ranges';
import { editAction } from '../core/support';
import { phraseOf } from './columns';
import type { Table } from './lookup';
import { mergeDuplicates, normalizedSide, renormalize } from './rewrites';

/** The decoder's default number of options for a span. */
const PRUNE_KEEP = 20;

export function tableFixes(table: Table, { code, line, start }: Finding): CodeAction[] {
  const { document, rules } = table;
  const { uri } = document;
  const { entry } = rules.parse(table.lines[line]);
  const deletion = editAction('Delete this entry', uri, deleteLine(document, line));
  switch (code.replace(/^.*\//, '')) {
    case 'duplicate':
      return [
        editAction('Merge the entries of this pair', uri, ...editsOf(document, mergeDuplicates(table, line))),
        deletion,
        commandAction('Merge all duplicates', 'phrasebench.edit.mergeDuplicates', { uri }),
      ];
    case 'empty-phrase':
      return [deletion];
    case 'out-of-scale':
      return SCALES.filter((scale) => scale !== rules.dialect.scale).map((scale) =>
        commandAction(`Read the scores as ${SCALE_NAMES[scale]}`, 'phrasebench.read.scale', { uri, scale }),
      );
    case 'sum-above-one': {
      if (rules.dialect.format === 'reordering-table') return [];
      const side = entry.scores.starts[rules.columns.given.source] === start ? 'source' : 'target';
      const title = `Renormalise the ${side} phrase ${quoted(phraseOf(table.lines[line], entry, side))}`;
      return [
        editAction(title, uri, ...editsOf(document, renormalize(table, side, line))),
        commandAction(`Renormalise every ${side} phrase`, 'phrasebench.edit.renormalize', { uri, by: side }),
      ];
    }
    default:
      return [];
  }
}

export function tableRefactorings(table: Table, line: number): CodeAction[] {
  const { uri } = table.document;
  const { dialect, columns } = table.rules;
  const { entry, usable } = table.rules.parse(table.lines[line]);
  const side = normalizedSide(table);
  const actions: CodeAction[] = [];
  if (usable && columns.given[side] >= 0) {
    const title = `Renormalise the ${side} phrase ${quoted(phraseOf(table.lines[line], entry, side))}`;
    actions.push(commandAction(title, 'phrasebench.edit.renormalize', { uri, line, by: side }));
  }
  actions.push(commandAction('Sort by source phrase', 'phrasebench.edit.sort', { uri, by: 'source' }));
  actions.push(commandAction('Merge all duplicates', 'phrasebench.edit.mergeDuplicates', { uri }));
  if (columns.ranking >= 0) {
    const title = `Keep the ${PRUNE_KEEP} best translations of each phrase`;
    actions.push(commandAction(title, 'phrasebench.edit.prune', { uri, keep: PRUNE_KEEP }));
  }
  for (const scale of SCALES) {
    if (scale === dialect.scale) continue;
    const title = `Convert the scores to ${SCALE_NAMES[scale]}`;
    actions.push(commandAction(title, 'phrasebench.edit.convertScale', { uri, scale }));
  }
  return actions;
}
