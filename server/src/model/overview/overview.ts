import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { explainFileError } from '../../formats/io/fileErrors';
import { InputError, type Notice } from '../../formats/problem';
import { modelStatus, type ModelStatus } from './modelStatus';
import { survey, type FoundCorpus, type FoundModel } from './survey';

export interface ModelOverview extends FoundModel {
  /** Of a model folder. */
  status?: ModelStatus;
  /** Why its `model.json` cannot be read. */
  problem?: Notice;
}

export interface Overview {
  models: ModelOverview[];
  corpora: FoundCorpus[];
}

/** All that is under `folders`, and the model `also` wherever it is. */
export async function overview(folders: string[], also?: string): Promise<Overview> {
  const { models, corpora } = await survey(folders);
  if (also !== undefined && existsSync(also) && !models.some(({ path }) => path === also)) {
    const [found] = (await survey([also])).models;
    models.push(
      found?.path === also ? found : { kind: basename(also).endsWith('.ini') ? 'moses' : 'table', path: also },
    );
  }
  return { models: await Promise.all(models.map(withStatus)), corpora };
}

async function withStatus(model: FoundModel): Promise<ModelOverview> {
  if (model.kind !== 'folder') return model;
  try {
    return { ...model, status: await modelStatus(model.path) };
  } catch (thrown) {
    const error = explainFileError(thrown);
    if (error instanceof InputError) return { ...model, problem: error.notice };
    throw error;
  }
}
