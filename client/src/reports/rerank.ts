import { filesField, optionalFileField } from '../prompts/fields';
import { oneFile } from '../prompts/inputs';
import { chooseOutput, markedName } from '../prompts/outputs';
import { reviewFile } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { fileName, nameParts, openBeside } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

export function registerRerankCommand(workbench: Workbench): void {
  workbench.command('phrasebench.rerank', async (...args: unknown[]) => {
    const { files, messages } = workbench;
    const list = await oneFile(args, 'Choose the n-best list');
    const references = filesField('References', 'Correct translations, to tune the weights on this list first.');
    const weights = optionalFileField(
      'Weights',
      'Lines such as "LM0= 0.5", or a moses.ini. Without, those of the list.',
    );
    const options = new RunOptions(workbench.context, 'rerank', list);
    await reviewFile('Rerank N-best List', list, [references, weights, ...options.fields]);

    const [reference] = references.uris;
    const output = await chooseOutput(
      list,
      markedName(list, 'reranked', (reference && nameParts(reference).ending) || 'txt'),
    );
    const tuned = reference && (await chooseOutput(list, markedName(list, 'weights', 'txt')));
    const { before, after } = await workbench.runJob(
      'phrasebench/rerank',
      {
        nBest: await files.source(list),
        references: await files.sources(references.uris),
        weights: weights.uri && (await files.source(weights.uri)),
        options: options.values(),
        output: output.fsPath,
        weightsOutput: tuned?.fsPath,
      },
      { title: `Reranking ${fileName(list)}` },
    );
    await openBeside(output);
    if (!before || !after) return;
    const change = `BLEU was ${before.score.toFixed(2)} and is ${after.score.toFixed(2)} with the tuned weights`;
    messages.inform(`Reranked ${fileName(list)}. ${change}, which are in ${fileName(tuned)}.`, {
      'Open Weights': () => openBeside(tuned),
    });
  });
}
