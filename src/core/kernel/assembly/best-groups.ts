import { doubles, Doubles, ints, Ints } from './arrays';

/** The highest-scoring permutations seen, in fixed memory: a heap with the worst at its root. */
export class BestGroups {
  readonly scores: Doubles;
  /** `size` images for each score. */
  readonly permutations: Ints;
  private readonly heap: Ints;

  constructor(
    private readonly size: i32,
    private readonly capacity: i32,
  ) {
    this.scores = doubles(capacity);
    this.permutations = ints(capacity * size);
    this.heap = ints(capacity);
  }

  clear(): void {
    for (let k = 0; k < this.capacity; k++) {
      this.scores[k] = -Infinity;
      this.heap[k] = k;
    }
  }

  @inline worst(): f64 {
    return this.scores[this.heap[0]];
  }

  /** Replaces the worst, and returns where in `permutations` to write the newcomer. */
  replaceWorst(score: f64): i32 {
    const heap = this.heap;
    const entry = heap[0];
    this.scores[entry] = score;
    let at = 0;
    for (let child = 1; child < this.capacity; child = 2 * at + 1) {
      if (child + 1 < this.capacity && this.scores[heap[child + 1]] < this.scores[heap[child]])
        child++;
      if (this.scores[heap[child]] >= score) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = entry;
    return entry * this.size;
  }
}
