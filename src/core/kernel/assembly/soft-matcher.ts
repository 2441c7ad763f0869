import { floats, Floats } from './arrays';
import { GraphMatcher } from './graph-matcher';
import { shouldStop } from './host';

const ROUNDS = 12;
const BALANCINGS = 4;

/**
 * Matches all variables at once by mean-field iteration. P[x, y] is the chance that x goes to y;
 * M P M says how well that agrees with where the others probably go. Among hundreds of variables a
 * single anchor is too little to grow from, but a faint hint about every one of them adds up.
 */
export class SoftMatcher {
  private readonly chances: Floats;
  private readonly product: Floats;
  private readonly field: Floats;

  constructor(private readonly matcher: GraphMatcher) {
    this.chances = floats(matcher.size * matcher.stride);
    this.product = floats(matcher.size * matcher.stride);
    this.field = floats(matcher.size * matcher.stride);
  }

  /**
   * Writes a map without fixed points to the matcher, unless the caller stops it first.
   * @param affinityScale the affinity that costs one unit of log chance
   * @param lastGain the weight of the standardised field in the last round; it rises from 1
   */
  run(affinityScale: f32, lastGain: f32): bool {
    const matcher = this.matcher;
    this.field.fill(0);
    for (let round = 0; round < ROUNDS; round++) {
      if (shouldStop()) return false;
      this.toCosts(affinityScale, Mathf.pow(lastGain, f32(round) / f32(ROUNDS - 1)));
      this.toChances();
      matcher.rowPairs.multiply(matcher.graph, this.chances, this.product);
      matcher.rowPairs.multiply(this.product, matcher.graph, this.field);
    }
    this.toCosts(affinityScale, lastGain);
    matcher.assignment.solve(this.field, matcher.map);
    return true;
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

  /** Scales the chances until rows and columns sum to 1, and takes out the uniform part. */
  private toChances(): void {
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
    for (let pass = 0; pass < BALANCINGS; pass++) {
      this.normalise(1, stride);
      this.normalise(stride, 1);
    }
    for (let row = 0; row < size * stride; row += stride) {
      for (let y = 0; y < size; y++) chances[row + y] -= 1 / f32(size);
    }
  }

  /** Makes each line sum to 1: rows or columns, by the two strides. */
  private normalise(between: i32, along: i32): void {
    const size = this.matcher.size;
    for (let line = 0; line < size * between; line += between) {
      let sum: f32 = 0;
      for (let k = 0; k < size; k++) sum += this.chances[line + k * along];
      for (let k = 0; k < size; k++) this.chances[line + k * along] /= sum;
    }
  }
}
