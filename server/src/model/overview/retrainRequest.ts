import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import type { TrainRequest } from '../train/request';
import type { ModelStatus } from './modelStatus';

export interface Retraining {
  /** Training on it runs only the stages that are stale. */
  request: TrainRequest;
  /** What may not stay as it was, for the user to agree to. */
  cautions: string[];
}

/** The request that a model was trained with, as far as its `model.json` records it. */
export function retrainRequest(model: string, status: ModelStatus): Retraining {
  const { inputs, options, sourceLanguage, targetLanguage } = status;
  const refusal = (message: string): InputError =>
    new InputError({
      code: 'model/inputs-gone',
      file: model,
      message,
      remedy: 'Run Train Model, and give it this folder.',
    });
  const filesOf = (role: string): TextSource[] =>
    inputs
      .filter((input) => input.role === role)
      .map(({ name, path, state, encoding }) => {
        if (path === undefined) throw refusal(`It was trained on ${name}, which was not a file.`);
        if (state === 'missing') throw refusal(`It was trained on ${path}, which is no longer there.`);
        return { name: path, path, encoding };
      });
  const [[source], [target], [file]] = ['source', 'target', 'bitext'].map(filesOf);
  const [[devSource], [devFile], [links]] = ['devSource', 'devBitext', 'alignment'].map(filesOf);
  if (!file && !(source && target)) throw refusal('Its model.json does not name the files that it was trained on.');

  const request = {
    ...(file ? { bitext: { file, sourceLanguage, targetLanguage } } : { source, target }),
    model,
    dev: devFile
      ? { bitext: { file: devFile } }
      : devSource && { source: devSource, references: filesOf('devReferences') },
    alignment: links && { links },
    monolingual: filesOf('monolingual'),
    options,
  };
  const cautions = inputs
    .filter(({ role }) => ['bitext', 'devBitext', 'alignment'].includes(role))
    .map(
      ({ name }) =>
        `${name} will be read in the default way. If you chose its columns or their order, use Train Model.`,
    );
  if (status.hasOwnWeights) {
    cautions.push(
      'Its weights have been tuned or edited since it was trained, and those of training will replace them.',
    );
  }
  return { request, cautions };
}
