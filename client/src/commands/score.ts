import { env, type Uri } from 'vscode';
import type { BleuResult } from '../../../server/src/engine/metrics/bleu';
import { filesField } from '../prompts/fields';
import type { Pair } from '../prompts/inputs';
import { reviewPair, type PairPrompt } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { rememberScores } from '../reports/history';
import { showReport } from '../reports/reportPanel';
import type { Scoring } from '../reports/scoring';
import { fileName } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

const PROMPT: Omit<PairPrompt, 'title'> = {
  roles: ['translation', 'reference'],
  joiner: 'against',
  order: translationFirst,
};

export function registerScoreCommand(workbench: Workbench): void {
  workbench.command('phrasebench.score', async (...args: unknown[]) => {
    const scoring = await askWhatToScore(workbench, args, 'Score Translation');
    // A message has no room for two systems.
    await (scoring.compare.length > 0 ? showReport : scoreAndShow)(workbench, scoring);
  });
  workbench.command('phrasebench.showScoreReport', async (...args: unknown[]) =>
    showReport(workbench, await askWhatToScore(workbench, args, 'Score Report')),
  );
}

async function askWhatToScore(workbench: Workbench, args: unknown[], title: string): Promise<Scoring> {
  const options = new RunOptions(workbench.context, 'score');
  const more = filesField('More references', 'Other translations of the same text, for BLEU to count as right.');
  const others = filesField('Compare with', "Other systems' translations, to test against this one in a report.");
  const prompt = { ...PROMPT, title: `${title}: which is the translation?` };
  const [hypothesis, reference] = await reviewPair(args, prompt, [more, others, ...options.fields]);
  const references = [reference, ...more.uris];
  return { hypothesis, references, compare: others.uris, options: options.values() };
}

/** Puts first the file whose name looks like a system's output. */
function translationFirst([first, second]: Pair): Pair {
  const likelihood = (uri: Uri): number =>
    Number(/translat|hyp|out|pred|sys/i.test(fileName(uri))) - Number(/ref|gold/i.test(fileName(uri)));
  return likelihood(second) > likelihood(first) ? [second, first] : [first, second];
}

/** Shows the scores in a message that offers the report. */
export async function scoreAndShow(workbench: Workbench, scoring: Scoring): Promise<void> {
  const { hypothesis, references, options } = scoring;
  const result = await workbench.runJob(
    'phrasebench/score',
    {
      hypothesis: await workbench.files.source(hypothesis),
      references: await workbench.files.sources(references),
      options: { ...options, resamples: 0 },
    },
    { title: `Scoring ${fileName(hypothesis)}` },
  );
  await rememberScores(workbench, scoring, result);
  const { bleuDetails, chrf, ter, signature } = result;
  const names = `${fileName(hypothesis)} against ${references.map(fileName).join(', ')}`;
  const others = `chrF ${chrf.toFixed(2)}, TER ${ter.toFixed(2)}`;
  workbench.messages.inform(`${describeBleu(bleuDetails)}, ${others}: ${names}.`, {
    'Open Report': () => showReport(workbench, scoring, { remember: false }),
    'Copy with Signature': () => env.clipboard.writeText(`${describeBleu(bleuDetails)} ${signature}`),
  });
}

export function describeBleu({ score, precisions, brevityPenalty, zeroReason }: BleuResult): string {
  const parts = `precisions ${precisions.map((precision) => precision.toFixed(1)).join('/')}, brevity penalty ${brevityPenalty.toFixed(3)}`;
  return `BLEU ${score.toFixed(2)}${zeroReason ? ` because ${zeroReason}` : ''} (${parts})`;
}
