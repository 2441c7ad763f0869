import { doubles, Doubles, ints, Ints, triangle } from './arrays';
import { BestGroups } from './best-groups';
import { CycleStack } from './cycle-stack';
import { gcd } from './frequencies';
import { shouldStop } from './host';
import { ScoreModel } from './score-model';

/** A term this far below a sum of exponentials no longer changes it. */
const NEGLIGIBLE: f64 = -45;
const GROUPS_BETWEEN_POLLS: i64 = 1 << 14;

function logAdd(a: f64, b: f64): f64 {
  const gap = -abs(a - b);
  return gap > NEGLIGIBLE ? max(a, b) + Math.log(1 + Math.exp(gap)) : max(a, b);
}

/**
 * Scores every cyclic group once, keeping only sums and the best few. It first splits the variables
 * into orbits, which settles the parameters and the block at frequency 0, then orders each orbit.
 */
export class Enumerator {
  readonly best: BestGroups;
  /** log Σ exp(score), by number of parameters. */
  readonly logMassByParameters: Doubles;
  /** log Σ exp(score) over the groups that have an orbit, indexed by the orbit's bit mask. */
  readonly logMassByOrbit: Doubles;
  groups: i64 = 0;
  isStopped: bool = false;
  private readonly stack: CycleStack;
  /** For each cycle, bit k is set where a power of the generator can bring position k to 1. */
  private readonly rivals: Ints;
  /** By orbit and term: the log determinant at frequency 0 so far. */
  private readonly logDeterminants: Doubles;
  private shard: i32 = 0;
  private shardCount: i32 = 1;
  private turn: i32 = 0;
  private highest: f64 = 0;
  private relativeMass: f64 = 0;
  private highestOverall: f64 = 0;

  constructor(
    private readonly model: ScoreModel,
    keep: i32,
  ) {
    const size = model.size;
    this.best = new BestGroups(size, keep);
    this.logMassByParameters = doubles(triangle(size) + 1);
    this.logMassByOrbit = doubles(1 << size);
    this.stack = new CycleStack(model);
    this.rivals = ints(size);
    this.logDeterminants = doubles((size + 1) * model.termCount);
  }

  /** Does one of `shardCount` interleaved parts of the work. */
  run(shard: i32, shardCount: i32): void {
    this.shard = shard;
    this.shardCount = shardCount;
    this.turn = 0;
    this.groups = 0;
    this.isStopped = false;
    this.highestOverall = -Infinity;
    this.best.clear();
    this.logMassByParameters.fill(-Infinity);
    this.logMassByOrbit.fill(-Infinity);
    this.partition((1 << this.model.size) - 1);
  }

  /** Whether the next piece of work is this shard's. */
  private takeTurn(): bool {
    this.turn = this.turn + 1 === this.shardCount ? 0 : this.turn + 1;
    return this.turn === this.shard;
  }

  /** Tries each orbit for the lowest variable that has none. */
  private partition(free: i32): void {
    const stack = this.stack;
    const cycle = stack.count;
    const lowest = free & -free;
    const others = free ^ lowest;
    for (let companions = others; !this.isStopped; companions = (companions - 1) & others) {
      const rest = others ^ companions;
      // Shards take turns at the second orbit; with one orbit, they do so while ordering it.
      if (cycle !== 1 || this.takeTurn()) {
        this.pushOrbit(lowest | companions);
        if (rest === 0) this.orderOrbits();
        else this.partition(rest);
        stack.pop();
      }
      if (companions === 0) break;
    }
  }

  private pushOrbit(orbit: i32): void {
    const stack = this.stack;
    const cycle = stack.count;
    const terms = this.model.termCount;
    const length = popcnt(orbit);
    stack.push(orbit);
    for (let t = 0; t < terms; t++) {
      this.logDeterminants[(cycle + 1) * terms + t] =
        this.logDeterminants[cycle * terms + t] + stack.logPivotAtZero(t, cycle);
    }
    // The powers that keep the earlier cycles as they are act on this one as these exponents.
    this.rivals[cycle] = 0;
    for (let k = 2; k < length; k++) {
      let isRival = gcd(k, length) === 1;
      for (let other = 0; isRival && other < cycle; other++) {
        isRival = (k - 1) % stack.sharedLength(other, cycle) === 0;
      }
      if (isRival) this.rivals[cycle] |= 1 << k;
    }
  }

  private orderOrbits(): void {
    const model = this.model;
    const stack = this.stack;
    let score: f64 = 0;
    let parameters = 0;
    for (let period = 1; period <= model.size; period++) {
      score += model.constant(period, stack.ranks[period]);
      parameters += model.parameters(period, stack.ranks[period]);
    }
    for (let t = 0; t < model.termCount; t++) {
      score +=
        model.weight(t, 1, stack.count) * this.logDeterminants[stack.count * model.termCount + t];
    }
    this.highest = -Infinity;
    this.relativeMass = 0;
    this.orderFrom(0, score);
    if (this.relativeMass === 0) return;
    const logMass = this.highest + Math.log(this.relativeMass);
    this.logMassByParameters[parameters] = logAdd(this.logMassByParameters[parameters], logMass);
    this.highestOverall = max(this.highestOverall, logMass);
    if (logMass - this.highestOverall < NEGLIGIBLE) return;
    for (let cycle = 0; cycle < stack.count; cycle++) {
      const orbit = this.stack.orbits[cycle];
      this.logMassByOrbit[orbit] = logAdd(this.logMassByOrbit[orbit], logMass);
    }
  }

  private orderFrom(cycle: i32, score: f64): void {
    while (cycle < this.stack.count && this.stack.lengths[cycle] === 1) cycle++;
    if (cycle === this.stack.count) this.record(score);
    else this.place(cycle, 1, this.stack.orbits[cycle] & (this.stack.orbits[cycle] - 1), score);
  }

  /** Fills a position of the cycle. Of a group's generators, only the smallest is built. */
  private place(cycle: i32, position: i32, free: i32, score: f64): void {
    const stack = this.stack;
    const start = stack.starts[cycle];
    const length = stack.lengths[cycle];
    let choices = free;
    if (((this.rivals[cycle] >> position) & 1) === 1) choices &= -2 << stack.variables[start + 1];
    const sharesOut = stack.count === 1 && position === min(3, length - 1);
    for (; choices !== 0 && !this.isStopped; choices &= choices - 1) {
      if (sharesOut && !this.takeTurn()) continue;
      stack.variables[start + position] = ctz(choices);
      const rest = free ^ (choices & -choices);
      if (rest === 0) this.orderFrom(cycle + 1, score + stack.scoreAboveZero(cycle));
      else if (this.canComplete(cycle, position, rest))
        this.place(cycle, position + 1, rest, score);
    }
  }

  /** Whether enough variables above the one at position 1 are left for the rival positions. */
  @inline private canComplete(cycle: i32, position: i32, free: i32): bool {
    const larger = free >> this.stack.variables[this.stack.starts[cycle] + 1];
    return popcnt(larger) >= popcnt(this.rivals[cycle] >> (position + 1));
  }

  private record(score: f64): void {
    if (++this.groups % GROUPS_BETWEEN_POLLS === 0 && shouldStop()) this.isStopped = true;
    if (!isFinite(score)) return;
    if (score > this.highest) {
      this.relativeMass = this.relativeMass * Math.exp(this.highest - score) + 1;
      this.highest = score;
    } else if (score - this.highest > NEGLIGIBLE) {
      this.relativeMass += Math.exp(score - this.highest);
    }
    if (score <= this.best.worst()) return;
    const stack = this.stack;
    const at = this.best.replaceWorst(score);
    for (let cycle = 0; cycle < stack.count; cycle++) {
      const start = stack.starts[cycle];
      const end = stack.starts[cycle + 1];
      for (let k = start; k < end; k++) {
        this.best.permutations[at + stack.variables[k]] =
          stack.variables[k + 1 === end ? start : k + 1];
      }
    }
  }
}
