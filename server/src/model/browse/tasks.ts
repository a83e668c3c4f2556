import { defineTask } from '../workers/task';
import { buildLineIndex } from './buildLineIndex';
import { selectLines } from './selectLines';

export const buildLineIndexTask = defineTask('browse.buildLineIndex', buildLineIndex);
export const selectLinesTask = defineTask('browse.selectLines', selectLines);
