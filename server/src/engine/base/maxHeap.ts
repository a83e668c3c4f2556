import { withRoom } from './sharedArrays';

/** A priority queue of integers that gives the highest priority first. */
export class MaxHeap {
  size = 0;
  private items: Int32Array = new Int32Array(256);
  private priorities: Float64Array = new Float64Array(256);

  clear(): void {
    this.size = 0;
  }

  get topPriority(): number {
    return this.priorities[0];
  }

  push(item: number, priority: number): void {
    if (this.size === this.items.length) {
      this.items = withRoom(this.items, this.size + 1);
      this.priorities = withRoom(this.priorities, this.size + 1);
    }
    const { items, priorities } = this;
    let place = this.size++;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (priorities[parent] >= priority) break;
      items[place] = items[parent];
      priorities[place] = priorities[parent];
      place = parent;
    }
    items[place] = item;
    priorities[place] = priority;
  }

  pop(): number {
    const { items, priorities } = this;
    const top = items[0];
    const size = --this.size;
    const priority = priorities[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      // Without a branch, which would be mispredicted half the time. At `size` is the item being placed.
      child += Number(priorities[child + 1] > priorities[child]);
      if (priorities[child] <= priority) break;
      items[place] = items[child];
      priorities[place] = priorities[child];
      place = child;
    }
    items[place] = items[size];
    priorities[place] = priority;
    return top;
  }
}
