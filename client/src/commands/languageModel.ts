import type { Uri } from 'vscode';
import { filesField } from '../prompts/fields';
import { givenFiles, neighbours, oneFile, pickFile } from '../prompts/inputs';
import { chooseOutput } from '../prompts/outputs';
import { reviewFile } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { fileName, openBeside } from '../workbench/files';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { tokenized } from './tokenize';

const isArpa = (uri: Uri): boolean => /\.arpa(\.gz)?$/.test(uri.path);

export function registerLanguageModelCommands(workbench: Workbench): void {
  workbench.command('phrasebench.buildLanguageModel', async (...args: unknown[]) => {
    const text = await oneFile(args, 'Choose the text to learn from');
    const options = new RunOptions(workbench.context, 'lm', text);
    const more = filesField('More text', 'Other files in the same language.', givenFiles(args).slice(1));
    await reviewFile('Build Language Model', text, [...options.fields, more]);
    const texts = await tokenized(workbench, [text, ...more.uris]);
    const output = await chooseOutput(texts[0], `${fileName(texts[0]).replace(/\.gz$/, '')}.arpa`);
    const { ngramCounts, words } = await workbench.runJob(
      'phrasebench/buildLanguageModel',
      { sources: await workbench.files.sources(texts), options: options.values(), output: output.fsPath },
      { title: `Building ${fileName(output)}` },
    );
    const ngrams = ngramCounts.reduce((sum, count) => sum + count, 0);
    workbench.messages.log(`${fileName(output)} has ${counted(ngrams, 'n-gram')} from ${counted(words, 'word')}.`);
    await openBeside(output);
  });

  workbench.command('phrasebench.perplexity', async (...args: unknown[]) => {
    const given = [await oneFile(args, 'Choose the text to measure'), ...givenFiles(args).slice(1)];
    const text = given.find((uri) => !isArpa(uri)) ?? (await pickFile('Choose the text to measure', [], given));
    const model =
      given.find(isArpa) ??
      (await pickFile('Choose the language model, an ARPA file', (await neighbours(text)).filter(isArpa), [text]));
    const [source, languageModel] = await workbench.files.sources([...(await tokenized(workbench, [text])), model]);
    const { perplexity, perplexityWithoutOov, oov, tokens } = await workbench.runJob(
      'phrasebench/perplexity',
      { source, languageModel },
      { title: `Measuring the perplexity of ${fileName(text)}` },
    );
    workbench.messages.inform(
      `Perplexity ${perplexity.toFixed(3)} (${perplexityWithoutOov.toFixed(3)} without ${counted(oov, 'unknown word')} ` +
        `in ${counted(tokens, 'token')}): ${source.name} under ${fileName(model)}.`,
    );
  });
}
