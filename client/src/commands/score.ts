import { env, type Uri } from 'vscode';
import type { BleuResult } from '../../../server/src/engine/metrics/bleu';
import { filesField } from '../prompts/fields';
import type { Pair } from '../prompts/inputs';
import { reviewPair, type PairPrompt } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { fileName } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

const PROMPT: PairPrompt = {
  title: 'Score Translation: which is the translation?',
  roles: ['translation', 'reference'],
  joiner: 'against',
  order: translationFirst,
};

export function registerScoreCommand(workbench: Workbench): void {
  workbench.command('phrasebench.score', async (...args: unknown[]) => {
    const options = new RunOptions(workbench.context, 'score');
    const more = filesField('More references', 'Other translations of the same text, for BLEU to count as right.');
    const [hypothesis, reference] = await reviewPair(args, PROMPT, [more, ...options.fields]);
    await scoreAndShow(workbench, hypothesis, [reference, ...more.uris], options.values());
  });
}

/** Puts first the file whose name looks like a system's output. */
function translationFirst([first, second]: Pair): Pair {
  const likelihood = (uri: Uri): number =>
    Number(/translat|hyp|out|pred|sys/i.test(fileName(uri))) - Number(/ref|gold/i.test(fileName(uri)));
  return likelihood(second) > likelihood(first) ? [second, first] : [first, second];
}

export async function scoreAndShow(
  workbench: Workbench,
  hypothesis: Uri,
  references: Uri[],
  options: Record<string, unknown>,
): Promise<void> {
  const { bleuDetails, chrf, ter, signature } = await workbench.runJob(
    'phrasebench/score',
    {
      hypothesis: await workbench.files.source(hypothesis),
      references: await workbench.files.sources(references),
      options: { ...options, resamples: 0 },
    },
    { title: `Scoring ${fileName(hypothesis)}` },
  );
  const names = `${fileName(hypothesis)} against ${references.map(fileName).join(', ')}`;
  const others = `chrF ${chrf.toFixed(2)}, TER ${ter.toFixed(2)}`;
  workbench.messages.inform(`${describeBleu(bleuDetails)}, ${others}: ${names}.`, {
    'Copy with Signature': () => env.clipboard.writeText(`${describeBleu(bleuDetails)} ${signature}`),
  });
}

export function describeBleu({ score, precisions, brevityPenalty, zeroReason }: BleuResult): string {
  const parts = `precisions ${precisions.map((precision) => precision.toFixed(1)).join('/')}, brevity penalty ${brevityPenalty.toFixed(3)}`;
  return `BLEU ${score.toFixed(2)}${zeroReason ? ` because ${zeroReason}` : ''} (${parts})`;
}
