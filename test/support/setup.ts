import fc from 'fast-check';
import { resolve } from 'node:path';
import { setWorkerScript } from '../../server/src/model/workers/pool';

setWorkerScript(resolve('dist/worker.js'));
fc.configureGlobal({ seed: Number(process.env.PHRASEBENCH_SEED ?? 20030531) });
