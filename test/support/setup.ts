import fc from 'fast-check';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeEach } from 'vitest';
import { setWorkerScript } from '../../server/src/model/workers/pool';

setWorkerScript(resolve('dist/worker.js'));
fc.configureGlobal({ seed: Number(process.env.PHRASEBENCH_SEED ?? 20030531) });
// Indexes of scratch files stay out of the user's own cache.
process.env.PHRASEBENCH_CACHE = resolve('.cache/test');
// Tests that run the command line block their thread, and the runner gives up on one that has not answered for a minute.
beforeEach(() => setTimeout(1));
