import { writeTextFile } from '../../formats/io/sink';
import { formatReportCsv } from './reportCsv';
import { formatReportHtml } from './reportHtml';
import type { ScoreReport } from './scoreReport';

export type ReportFormat = 'html' | 'csv';

export function exportReport(report: ScoreReport, format: ReportFormat, path: string): Promise<void> {
  return writeTextFile(path, format === 'html' ? formatReportHtml(report) : formatReportCsv(report));
}
