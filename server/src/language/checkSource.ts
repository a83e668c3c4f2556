import { basename, resolve } from 'node:path';
import { readLines } from '../formats/io/lines';
import type { TextSource } from '../formats/io/textSource';
import type { Notify, Severity } from '../formats/problem';
import { Companions } from './core/companions';
import { detectFormat } from './core/detect';
import { Findings, type Finding } from './core/findings';
import type { FormatName } from './core/formatNames';
import { SAMPLE_LINES } from './core/rules';
import type { Settings } from './core/settings';
import { FORMAT_SUPPORTS } from './formatSupports';

export interface CheckResult {
  /** Undefined if the text is in no format that can be checked. */
  format?: FormatName;
  findings: Finding[];
  /** All problems, the ones past the limit included. */
  counts: Record<Severity, number>;
}

/** Gives a file of any size the editor's diagnostics, holding no more of its text than the first lines. */
export async function checkSource(
  source: TextSource,
  settings: Settings & { format?: FormatName },
  notify: Notify,
  onProgress: (lineCount: number) => void = () => undefined,
): Promise<CheckResult> {
  const findings = new Findings(settings.problemLimit);
  const batches = readLines(source, notify);
  try {
    let head: string[] = [];
    while (head.length < SAMPLE_LINES) {
      const batch = await batches.next();
      if (batch.done) break;
      head = head.concat(batch.value);
    }
    const format = settings.format ?? detectFormat(head, { name: basename(source.path ?? '') });
    if (format === undefined) return { findings: [], counts: findings.counts };

    const support = FORMAT_SUPPORTS[format];
    const context = { path: source.path && resolve(source.path), settings, companions: new Companions() };
    const rules = await support.rules(head.slice(0, support.sampleLines), context);
    const pass = rules.startPass(findings, true);
    const row = new Float64Array(rules.width);
    let line = 0;
    const check = (lines: string[]): void => {
      for (const text of lines) {
        if (rules.read) findings.addAll(line, rules.read(text, row, 0));
        pass.add(text, line++, row, 0);
      }
      onProgress(line);
    };
    check(head);
    for await (const lines of batches) check(lines);
    await pass.finish?.();
    return { format, findings: findings.list(), counts: findings.counts };
  } finally {
    await batches.return(undefined);
  }
}
