import { floats, Floats } from './arrays';
import { GraphMatcher } from './graph-matcher';
import { shouldStop } from './host';

const ROUNDS = 12;
const BALANCINGS = 4;
/** The mean of Σ_y P[x, y]² at which the chances have settled. */
const SETTLED: f32 = 0.35;
/** In units of log chance: the most that growing holds against an image, and against staying fixed. */
const MOST_DOUBT: f32 = 12;
const DOUBT_OF_STAYING: f32 = 6;

/**
 * Matches all variables at once by mean-field iteration. P[x, y] is the chance that x goes to y;
 * M P M says how well that agrees with where the others probably go. Among hundreds of variables a
 * single anchor is too little to grow from, but a faint hint about every one of them adds up.
 */
export class SoftMatcher {
  private readonly chances: Floats;
  private readonly product: Floats;
  private readonly field: Floats;
  private readonly columnSums: Floats;

  constructor(private readonly matcher: GraphMatcher) {
    const stride = matcher.stride;
    this.chances = floats(stride * stride);
    this.product = floats(stride * stride);
    this.field = floats(stride * stride);
    this.columnSums = floats(stride);
  }

  /**
   * Writes a map to the matcher, unless the caller stops it first.
   * @param affinityScale the affinity that costs one unit of log chance
   * @param lastGain the weight of the standardised field in the last round; it rises from 1
   */
  run(affinityScale: f32, lastGain: f32, seed: i32): bool {
    const matcher = this.matcher;
    this.field.fill(0);
    for (let round = 0; ; round++) {
      if (shouldStop()) return false;
      this.toCosts(affinityScale, Mathf.pow(lastGain, f32(round) / f32(ROUNDS)));
      if (this.toChances() > SETTLED || round === ROUNDS) break;
      matcher.rowPairs.multiply(matcher.graph, this.chances, this.product);
      if (shouldStop()) return false;
      matcher.rowPairs.multiply(this.product, matcher.graph, this.field);
    }
    this.growOneMap(seed);
    return true;
  }

  /**
   * The chances spread evenly over each orbit, so the likeliest images would mix the powers of a
   * symmetry. Growing from one confident pair keeps to one power.
   */
  private growOneMap(seed: i32): void {
    const size = this.matcher.size;
    const stride = this.matcher.stride;
    let surest = 0;
    let highest: f32 = -1;
    for (let x = 0; x < size; x++) {
      seed = seed * 1664525 + 1013904223;
      let likeliest = x * stride;
      for (let at = x * stride; at < x * stride + size; at++) {
        if (this.chances[at] > this.chances[likeliest]) likeliest = at;
      }
      for (let y = 0, at = x * stride; y < size; y++, at++) {
        const doubt = min(this.field[at] - this.field[likeliest], MOST_DOUBT);
        this.product[at] = x === y ? DOUBT_OF_STAYING : doubt;
      }
      const confidence = this.chances[likeliest] * f32(seed >>> 8);
      if (confidence > highest) {
        highest = confidence;
        surest = likeliest;
      }
    }
    const weight = this.matcher.selfCost / 2;
    this.matcher.grow(surest / stride, surest % stride, this.product, weight, 1, weight / 4, seed);
  }

  /** Turns the field into minus the log chances. */
  private toCosts(affinityScale: f32, gain: f32): void {
    const size = this.matcher.size;
    const field = this.field;
    let sumOfSquares: f64 = 0;
    for (let k = 0; k < field.length; k++) sumOfSquares += f64(field[k]) * field[k];
    const weight = sumOfSquares > 0 ? gain * f32(size / Math.sqrt(sumOfSquares)) : f32(0);
    for (let x = 0; x < size; x++) {
      for (let y = 0, at = x * this.matcher.stride; y < size; y++, at++) {
        field[at] =
          x === y
            ? 1e6
            : min<f32>(this.matcher.affinity[at] / affinityScale, 1e5) - weight * field[at];
      }
    }
  }

  /**
   * Scales the chances until rows and columns sum to 1, and takes out the uniform part.
   * @returns the mean of Σ_y P[x, y]²
   */
  private toChances(): f32 {
    const size = this.matcher.size;
    const stride = this.matcher.stride;
    const chances = this.chances;
    for (let row = 0; row < size * stride; row += stride) {
      let least: f32 = Infinity;
      for (let y = 0; y < size; y++) least = min(least, this.field[row + y]);
      // The floor keeps clear of denormal numbers, which are slow.
      for (let y = 0; y < size; y++)
        chances[row + y] = Mathf.exp(max<f32>(least - this.field[row + y], -25));
    }
    for (let pass = 0; pass < BALANCINGS; pass++) this.balance();
    let sumOfSquares: f64 = 0;
    for (let row = 0; row < size * stride; row += stride) {
      for (let at = row; at < row + size; at++) {
        sumOfSquares += chances[at] * chances[at];
        chances[at] -= 1 / f32(size);
      }
    }
    this.matcher.rowPairs.work += 30 * size * size;
    return f32(sumOfSquares / size);
  }

  /** Makes each column sum to 1, and then each row. */
  private balance(): void {
    const size = this.matcher.size;
    const stride = this.matcher.stride;
    const chances = this.chances;
    const columnSums = this.columnSums;
    columnSums.fill(0);
    for (let row = 0; row < size * stride; row += stride) {
      for (let y = 0; y < size; y++) columnSums[y] += chances[row + y];
    }
    for (let row = 0; row < size * stride; row += stride) {
      let sum: f32 = 0;
      for (let y = 0; y < size; y++) {
        chances[row + y] /= columnSums[y];
        sum += chances[row + y];
      }
      for (let y = 0; y < size; y++) chances[row + y] /= sum;
    }
  }
}
