import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { shared } from '../../../server/src/engine/base/sharedArrays';
import { collectGarbage, collectGarbageTask } from '../../../server/src/model/workers/garbage';
import { inJob } from '../../support';

it('a shared array that nothing needs is freed on request', async () => {
  const array = new WeakRef(shared(Int32Array, 1 << 20).buffer);
  // A weak reference holds on until the next turn.
  await setImmediate();
  collectGarbage();
  expect(array.deref()).toBeUndefined();
});

it('worker threads can do the same', async () => {
  const { result } = await inJob((job) => job.map(collectGarbageTask, [undefined, undefined]), { threads: 2 });
  expect(result).toHaveLength(2);
});
