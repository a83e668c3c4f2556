import { readArpa } from '../../formats/arpa/readArpa';
import type { TextSource } from '../../formats/io/textSource';
import { defineTask } from '../workers/task';

export const readArpaTask = defineTask('lm.readArpa', (source: TextSource, { notify, progress }) =>
  readArpa(source, notify, progress),
);
