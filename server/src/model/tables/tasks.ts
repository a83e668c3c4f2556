import { defineTask } from '../workers/task';
import { buildIndex } from './buildIndex';

export const buildIndexTask = defineTask('tables.buildIndex', buildIndex);
