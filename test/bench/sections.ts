// The sections of `npm run bench`. They print figures and check nothing, so `npm test` does not run them.
import { join } from 'node:path';
import { test as section } from 'vitest';
import { scratchFolder } from '../support';
import { benchmarkFstDecoding } from './fst';
import { benchmarkFstViewer } from './fstViewer';
import { benchmarkInspector } from './inspector';
import { benchmarkArpa, benchmarkLanguageServer } from './language';
import { benchLimits } from './limits';
import { shell } from './measure';
import { measureDefaultSystem, measureFeatures, measureStages, measureTuners, measureUnknownWords } from './quality';
import { benchmarkReports } from './reports';
import { benchmarkScale } from './scale';
import { benchmarkDecoding, benchmarkTraining } from './speed';
import { benchmarkTableBrowser } from './tableBrowser';

/** For benchmarks that return their figures. */
const printing = (measure: () => Promise<unknown>) => async (context) => {
  const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(3)) : value);
  console.log(`\n${context.task.name}: ${JSON.stringify(await measure(), rounded, 1).replace(/\s+/g, ' ')}`);
};

async function benchmarkTranslating() {
  const cwd = scratchFolder();
  const extras = '--extra-features hierarchical-reordering pair-shape word-classes operations';
  await shell(`phrasebench train "$DATA"/multi30k/train.{de,en} --tokenized --no-tune ${extras} --model model`, cwd);
  return benchmarkInspector({ model: join(cwd, 'model') });
}

section('speed-decoding', benchmarkDecoding);
section('speed-fst', printing(benchmarkFstDecoding));
section('speed-multi30k', () => benchmarkTraining('multi30k'));
section('speed-hansards', () => benchmarkTraining('hansards'));

section('editor-table', printing(benchmarkLanguageServer));
section('editor-arpa', printing(benchmarkArpa));
section('editor-browser', printing(benchmarkTableBrowser));
section('editor-translating', printing(benchmarkTranslating));
section('editor-viewer', printing(benchmarkFstViewer));
section('editor-report', printing(benchmarkReports));

section('growth-training', printing(benchmarkScale));
section('growth-readers', printing(benchLimits));

section('quality-default', measureDefaultSystem);
section('quality-stages', measureStages);
section('quality-tuners', measureTuners);
section('quality-features', measureFeatures);
section('quality-unknown-words', measureUnknownWords);
