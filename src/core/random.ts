/** Mixes whole numbers into one 32-bit seed, so that each task draws from a stream of its own. */
export function deriveSeed(...parts: number[]): number {
  let hash = 0x9e3779b9;
  for (const part of parts) {
    hash = avalanche(avalanche(hash ^ part) + Math.floor(part / 2 ** 32) + 0x7f4a7c15);
  }
  return hash >>> 0;
}

function avalanche(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** Blackman and Vigna's xoshiro128**, kept here because every proposal calls it several times. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.from([0, 1, 2, 3], (word) => deriveSeed(seed, word));
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    const state = this.state;
    const scaled = Math.imul(state[1], 5);
    const bits = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return ((bits >>> 0) + 0.5) / 4294967296;
  }

  /** Uniform on 0, …, count − 1. */
  below(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** Uniform on 0, …, count − 1 without `excluded`. */
  otherThan(excluded: number, count: number): number {
    const drawn = this.below(count - 1);
    return drawn >= excluded ? drawn + 1 : drawn;
  }

  /** True with chance min(1, exp(logChance)). No uniform is below exp(−23), so those draw none. */
  accepts(logChance: number): boolean {
    return logChance >= 0 || (logChance > -23 && this.uniform() < Math.exp(logChance));
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** The numbers 0, …, count − 1 in a uniformly random order. */
  shuffledIndices(count: number): Int32Array {
    const indices = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      const j = this.below(i + 1);
      indices[i] = indices[j];
      indices[j] = i;
    }
    return indices;
  }
}
