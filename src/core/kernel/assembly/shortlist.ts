import { floats, Floats, ints, Ints } from './arrays';

/** The highest-scoring items of a stream. It fills to twice its width, and then drops the worse half. */
export class Shortlist {
  readonly scores: Floats;
  readonly items: Ints;
  count: i32 = 0;
  /** Scores at or below this are not worth adding. */
  floor: f32 = 0;
  private width: i32 = 0;

  constructor(widest: i32) {
    this.scores = floats(2 * widest);
    this.items = ints(2 * widest);
  }

  clear(width: i32): void {
    this.width = width;
    this.count = 0;
    this.floor = -Infinity;
  }

  @inline add(item: i32, score: f32): void {
    if (score > this.floor) {
      this.items[this.count] = item;
      this.scores[this.count] = score;
      if (++this.count === 2 * this.width) this.trim();
    }
  }

  /** Keeps the best `width`, by Hoare's selection. */
  trim(): void {
    if (this.count <= this.width) return;
    const scores = this.scores;
    const items = this.items;
    const last = this.width - 1;
    for (let low = 0, high = this.count - 1; low < high;) {
      const pivot = scores[last];
      let i = low;
      let j = high;
      while (i <= j) {
        while (scores[i] > pivot) i++;
        while (scores[j] < pivot) j--;
        if (i > j) break;
        const score = scores[i];
        const item = items[i];
        scores[i] = scores[j];
        items[i++] = items[j];
        scores[j] = score;
        items[j--] = item;
      }
      if (j < last) low = i;
      if (last < i) high = j;
    }
    this.count = this.width;
    this.floor = scores[last];
  }
}
