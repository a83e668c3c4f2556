import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from 'vscode-languageserver';
import { quoted } from '../formats/fields';
import type { Finding } from './core/findings';
import { span } from './core/ranges';
import type { Reading } from './openFile';

/** A selection may cover every problem of a file, and some fixes take a look at the whole of it. */
const MAX_FINDINGS_FIXED = 10;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

export function diagnosticOf({ line, start, end, severity, code, message, remedy }: Finding): Diagnostic {
  return {
    range: span(line, start, end),
    severity: SEVERITIES[severity],
    code,
    source: 'phrasebench',
    message: `${message} ${remedy}`,
  };
}

/** The quick fixes of the findings that `range` touches, and then the format's refactorings. */
export async function codeActions(
  { support, analysis }: Reading,
  findings: Finding[],
  range: Range,
): Promise<CodeAction[]> {
  const touched = findings.filter(
    ({ code, line, start, end }) =>
      !code.startsWith('check/') &&
      (line - range.start.line || end - range.start.character) >= 0 &&
      (line - range.end.line || start - range.end.character) <= 0,
  );
  const actions: CodeAction[] = [];
  for (const finding of touched.slice(0, MAX_FINDINGS_FIXED)) {
    const fixes = [
      ...replacements(analysis.document.uri, finding, findings),
      ...((await support.fixes?.(analysis, finding)) ?? []),
    ];
    const diagnostics = [diagnosticOf(finding)];
    actions.push(
      ...fixes.map((fix, i) => ({
        ...fix,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        isPreferred: i === 0 && !fix.command,
      })),
    );
  }
  for (const action of support.refactorings?.(analysis, range.start.line) ?? []) {
    if (!actions.some(({ title }) => title === action.title))
      actions.push({ ...action, kind: CodeActionKind.RefactorRewrite });
  }
  return actions;
}

function replacements(uri: string, finding: Finding, all: Finding[]): CodeAction[] {
  if (finding.replacement === undefined) return [];
  const fix = (title: string, findings: Finding[]): CodeAction => ({
    title,
    edit: {
      changes: {
        [uri]: findings.map(({ line, start, end, replacement = '' }) => ({
          range: span(line, start, end),
          newText: replacement,
        })),
      },
    },
  });
  const alike = all.filter(({ code, replacement }) => code === finding.code && replacement !== undefined);
  const one = fix(finding.replacement === '' ? 'Remove it' : `Change to ${quoted(finding.replacement)}`, [finding]);
  return alike.length > 1 ? [one, fix(`Mend all ${alike.length} listed problems of this kind`, alike)] : [one];
}
