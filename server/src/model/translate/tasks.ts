import { defineTask } from '../workers/task';
import type { LoadedModel } from './loadModel';
import type { DecodeSettings, LineRequest, OutputSettings, Translation } from './session';
import { threadSession } from './threadSession';

interface Batch {
  model: LoadedModel;
  requests: LineRequest[];
  settings: DecodeSettings;
  output: OutputSettings;
}

export const translateBatchTask = defineTask(
  'translate.batch',
  ({ model, requests, settings, output }: Batch): Translation[] =>
    requests.map((request) => threadSession(model).translate(request, settings, output)),
);
