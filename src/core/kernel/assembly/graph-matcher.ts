import { floats, Floats, ints, Ints } from './arrays';
import { Assignment } from './assignment';
import { Quad, RowPairs } from './quads';

const UNCERTAIN_ANCHORS = 8;

/**
 * Looks for near-automorphisms of a weighted graph M. Mapping x to y costs its `affinity` plus
 * Σ (M[x, a] − M[y, σ(a)])² over the mapped a. An entry that is compared with itself costs
 * `selfCost`, the usual cost of a true match: were it free, every map would collapse to the identity.
 */
export class GraphMatcher {
  /** Rows and columns are padded with zeros to a multiple of four. */
  readonly stride: i32;
  /** With a zero diagonal. */
  readonly graph: Floats;
  readonly affinity: Floats;
  readonly map: Ints;
  /** `grow` follows x → y with σ(x) → σ(y) for this σ, while both are free. −1 for no image. */
  readonly commuting: Ints;
  selfCost: f32 = 0;
  private readonly costs: Floats;
  private readonly mapped: Floats;
  private readonly targetRow: Floats;
  private readonly sources: Ints;
  private readonly targets: Ints;
  /** Where each variable stands in `targets`. */
  private readonly targetIndex: Ints;
  private readonly previous: Ints;
  readonly assignment: Assignment;
  readonly rowPairs: RowPairs;
  private ownWork: i64 = 0;

  constructor(readonly size: i32) {
    const stride = (size + 3) & ~3;
    this.stride = stride;
    this.graph = floats(stride * stride);
    this.affinity = floats(stride * stride);
    this.costs = floats(stride * stride);
    this.mapped = floats(stride * stride);
    this.targetRow = floats(stride);
    this.map = ints(size);
    this.commuting = ints(size);
    this.sources = ints(size);
    this.targets = ints(size);
    this.targetIndex = ints(size);
    this.previous = ints(size);
    this.rowPairs = new RowPairs(stride);
    this.assignment = new Assignment(size, stride);
    this.commuting.fill(-1);
  }

  work(): f64 {
    return f64(this.ownWork + this.rowPairs.work + 3 * this.assignment.work);
  }

  /** Sets `affinity` to the squared distances between the rows now in `graph`. */
  compareRows(): void {
    this.rowPairs.addDistances(this.graph, this.graph, this.affinity);
  }

  /**
   * Builds `map` from u → v, always fixing next the x whose best y leads its second by most.
   * Each x → y starts at the cost `priorWeight · prior[x, y]`.
   * The first few y are drawn with chances exp(−cost / temperature), since little is known by then.
   * `contrast` multiplies M[x, a]: the log likelihood ratio of a match wants 1/ρ there, where ρ is
   * the correlation of matching entries.
   */
  grow(
    u: i32,
    v: i32,
    prior: Floats,
    priorWeight: f32,
    contrast: f32,
    temperature: f32,
    seed: i32,
  ): void {
    const size = this.size;
    const stride = this.stride;
    const costs = this.costs;
    for (let x = 0; x < size; x++) {
      this.sources[x] = x;
      this.targets[x] = x;
      this.targetIndex[x] = x;
      for (let y = 0; y < stride; y++)
        costs[x * stride + y] = y < size ? priorWeight * prior[x * stride + y] : Infinity;
    }
    let sourceAt = u;
    let targetAt = v;
    for (let free = size - 1; free >= 0; free--) {
      const a = this.sources[sourceAt];
      const b = this.targets[targetAt];
      this.map[a] = b;
      this.sources[sourceAt] = this.sources[free];
      this.targets[targetAt] = this.targets[free];
      this.targetIndex[this.targets[free]] = targetAt;
      this.targetIndex[b] = -1;
      for (let k = 0; k < free; k++) {
        const x = this.sources[k];
        this.targetRow[k] = this.graph[b * stride + this.targets[k]];
        costs[x * stride + targetAt] = costs[x * stride + free];
        costs[x * stride + free] = Infinity;
        const twin = a === b ? this.targetIndex[x] : x === b ? this.targetIndex[a] : -1;
        if (twin >= 0) costs[x * stride + twin] += this.selfCost;
      }
      let bestLead: f32 = -1;
      sourceAt = 0;
      for (let k = 0; k < free; k++) {
        const lead = this.addAnchor(
          this.sources[k],
          contrast * this.graph[a * stride + this.sources[k]],
          free,
        );
        if (lead > bestLead) {
          bestLead = lead;
          sourceAt = k;
        }
      }
      const row = this.sources[sourceAt] * stride;
      targetAt = 0;
      for (let k = 1; k < free; k++) if (costs[row + k] < costs[row + targetAt]) targetAt = k;
      if (size - free <= UNCERTAIN_ANCHORS) {
        seed = seed * 1664525 + 1013904223;
        targetAt = this.draw(row, free, targetAt, temperature, f32(seed >>> 8) / f32(1 << 24));
      }
      if (this.commuting[a] >= 0 && this.targetIndex[this.commuting[b]] >= 0) {
        const next = this.sources.indexOf(this.commuting[a]);
        if (next >= 0 && next < free) {
          sourceAt = next;
          targetAt = this.targetIndex[this.commuting[b]];
        }
      }
      this.ownWork += free * (free / 3 + 20);
    }
  }

  /** Reassigns every variable given the others' images, and returns how many of them moved. */
  reassign(): i32 {
    const size = this.size;
    const stride = this.stride;
    const graph = this.graph;
    const costs = this.costs;
    const previous = this.previous;
    const sourceOf = this.sources;
    for (let x = 0; x < size; x++) {
      previous[x] = this.map[x];
      sourceOf[this.map[x]] = x;
      for (let a = 0; a < size; a++) {
        this.mapped[x * stride + a] = graph[x * stride + this.map[a]];
        costs[x * stride + a] = this.affinity[x * stride + a];
      }
    }
    this.rowPairs.addDistances(graph, this.mapped, costs);
    for (let x = 0; x < size; x++) {
      for (let y = 0; y < size; y++) {
        // Mapping x to y displaces two pairs. Their terms met the zero diagonal, and are replaced.
        const lostSource = graph[x * stride + sourceOf[y]];
        const lostTarget = graph[y * stride + previous[x]];
        costs[x * stride + y] -= 2 * lostSource * lostTarget;
      }
    }
    for (let a = 0; a < size; a++) {
      if (previous[a] !== a) costs[previous[a] * stride + a] += this.selfCost;
      else for (let x = 0; x < size; x++) if (x !== a) costs[x * stride + x] += this.selfCost;
    }
    this.assignment.solve(costs, this.map);
    let moved = 0;
    for (let x = 0; x < size; x++) moved += i32(this.map[x] !== previous[x]);
    this.ownWork += 12 * size * size;
    return moved;
  }

  /** The cost of `map` as a whole. */
  mismatch(): f64 {
    let total: f64 = 0;
    for (let x = 0; x < this.size; x++) {
      const y = this.map[x];
      total += this.affinity[x * this.stride + y];
      for (let a = 0; a < x; a++) {
        const b = this.map[a];
        const gap = this.graph[x * this.stride + a] - this.graph[y * this.stride + b];
        total += (x === y && a === b) || (x === b && a === y) ? this.selfCost : gap * gap;
      }
    }
    this.ownWork += 2 * this.size * this.size;
    return total;
  }

  /** Turns a uniform number into one of a row's free targets, the cheaper the likelier. */
  private draw(row: i32, free: i32, cheapest: i32, temperature: f32, uniform: f32): i32 {
    const cumulative = this.targetRow;
    let total: f32 = 0;
    for (let k = 0; k < free; k++) {
      total += Mathf.exp((this.costs[row + cheapest] - this.costs[row + k]) / temperature);
      cumulative[k] = total;
    }
    for (let k = 0; k < free; k++) if (cumulative[k] > uniform * total) return k;
    return cheapest;
  }

  /** Adds an anchor's term to x's costs, and returns the gap between the two lowest. */
  @inline private addAnchor(x: i32, toAnchor: f32, free: i32): f32 {
    const costs = this.costs;
    const targetRow = this.targetRow;
    const row = x * this.stride;
    const entry = f32x4.splat(toAnchor);
    const infinite = f32x4.splat(Infinity);
    let lowest = infinite;
    let second = infinite;
    for (let k = 0; k < free; k += 4) {
      const cost = Quad.addSquaredGap(Quad.load(costs, row + k), entry, Quad.load(targetRow, k));
      Quad.store(costs, row + k, cost);
      second = f32x4.pmin(second, f32x4.pmax(lowest, cost));
      lowest = f32x4.pmin(lowest, cost);
    }
    const least = Quad.least(lowest);
    const runnerUp = Quad.least(v128.bitselect(second, lowest, f32x4.eq(lowest, least)));
    return f32x4.extract_lane(f32x4.sub(runnerUp, least), 0);
  }
}
