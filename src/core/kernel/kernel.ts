import { KERNEL_BASE64 } from './binary.generated';
import type { ScoreTerms } from './score-terms';

/** Of an object or an array in the kernel's memory. */
export type Address = number;

/** What `assembly/index.ts` exports. */
export interface KernelExports {
  memory: { buffer: ArrayBuffer };
  clear: () => void;

  createModel: (size: number, termCount: number) => Address;
  modelConstants: (model: Address) => Address;
  modelMatrix: (model: Address, term: number) => Address;
  modelWeights: (model: Address, term: number) => Address;

  createScorer: (model: Address) => Address;
  scorerPermutation: (scorer: Address) => Address;
  scorerVariables: (scorer: Address) => Address;
  scorerLengths: (scorer: Address) => Address;
  scorerCycleOf: (scorer: Address) => Address;
  scorerPositionOf: (scorer: Address) => Address;
  scorerEditVariables: (scorer: Address) => Address;
  rebuild: (scorer: Address) => number;
  proposeEdit: (
    scorer: Address,
    firstRemoved: number,
    secondRemoved: number,
    firstLength: number,
    secondLength: number,
  ) => number;
  proposeJoin: (scorer: Address, x: number, y: number) => number;
  proposeSwap: (scorer: Address, x: number, y: number) => number;
  accept: (scorer: Address) => number;
  cycleCount: (scorer: Address) => number;
  parameters: (scorer: Address) => number;
  logGenerators: (scorer: Address) => number;
  logGeneratorsChange: (scorer: Address) => number;
  scorerWork: (scorer: Address) => number;

  createEnumerator: (model: Address, keep: number) => Address;
  enumerate: (enumerator: Address, shard: number, shardCount: number) => number;
  bestScores: (enumerator: Address) => Address;
  bestPermutations: (enumerator: Address) => Address;
  logMassByParameters: (enumerator: Address) => Address;
  logMassByOrbit: (enumerator: Address) => Address;

  createMatcher: (size: number, selfCost: number) => Address;
  matcherStride: (matcher: Address) => number;
  matcherGraph: (matcher: Address) => Address;
  matcherAffinity: (matcher: Address) => Address;
  matcherMap: (matcher: Address) => Address;
  matcherCommuting: (matcher: Address) => Address;
  compareRows: (matcher: Address) => void;
  grow: (
    matcher: Address,
    u: number,
    v: number,
    affinityWeight: number,
    contrast: number,
    temperature: number,
    seed: number,
  ) => void;
  reassign: (matcher: Address) => number;
  mismatch: (matcher: Address) => number;
  createSoftMatcher: (matcher: Address) => Address;
  matchSoftly: (soft: Address, affinityScale: number, lastGain: number, seed: number) => number;
  matcherWork: (matcher: Address) => number;

  createThreader: (
    size: number,
    widest: number,
    reliability: number,
    diagonalReliability: number,
  ) => Address;
  threaderStride: (threader: Address) => number;
  threaderEntries: (threader: Address) => Address;
  threaderDiagonal: (threader: Address) => Address;
  threaderOrder: (threader: Address) => Address;
  threaderEvidence: (threader: Address) => Address;
  thread: (threader: Address, length: number, width: number, seed: number) => number;
  threaderWork: (threader: Address) => number;

  createAnnealer: (size: number) => Address;
  annealerStride: (annealer: Address) => number;
  annealerEntries: (annealer: Address) => Address;
  annealerOrder: (annealer: Address) => Address;
  annealRing: (annealer: Address, sweeps: number, seed: number) => number;
  annealerWork: (annealer: Address) => number;

  createResiduals: (values: number, entries: number, classes: number, batches: number) => Address;
  residualValues: (residuals: Address) => Address;
  residualEntries: (residuals: Address) => Address;
  residualClasses: (residuals: Address) => Address;
  residualSigns: (residuals: Address) => Address;
  residualMembers: (residuals: Address) => Address;
  residualSquares: (residuals: Address) => Address;
  takeResiduals: (residuals: Address, a: number) => void;
  residualProduct: (residuals: Address, a: number, b: number) => number;
  addResiduals: (
    residuals: Address,
    a: number,
    own: number,
    shared: number,
    factor: number,
  ) => void;
  squareResiduals: (residuals: Address, factor: number) => void;

  createRelabeller: (size: number, classes: number) => Address;
  relabellerMatrix: (relabeller: Address) => Address;
  relabellerColours: (relabeller: Address) => Address;
  relabellerSigns: (relabeller: Address) => Address;
  relabellerOccupant: (relabeller: Address) => Address;
  startRelabelling: (relabeller: Address) => void;
  misfitAt: (relabeller: Address, place: number) => number;
  offerSwaps: (relabeller: Address, place: number) => number;

  createOdds: (size: number) => Address;
  oddsEntries: (odds: Address) => Address;
  oddsPriors: (odds: Address) => Address;
  oddsMap: (odds: Address) => Address;
  oddsSigns: (odds: Address) => Address;
  oddsPlaced: (odds: Address) => Address;
  oddsChosen: (odds: Address) => Address;
  startOdds: (
    odds: Address,
    bonus: number,
    cross: number,
    square: number,
    signCost: number,
  ) => void;
  addAnchor: (odds: Address, variable: number) => void;
  chooseImages: (odds: Address, clearLead: number) => number;
  removePlaced: (odds: Address, x: number) => void;
  meritOfPlaced: (odds: Address, count: number) => number;

  createGapFiller: (size: number, rows: number) => Address;
  fillerValues: (filler: Address) => Address;
  fillerMean: (filler: Address) => Address;
  fillerMatrix: (filler: Address, isPrecision: boolean) => Address;
  fillRows: (filler: Address, rows: number) => number;
  fillerMoments: (filler: Address, isWhitened: boolean) => Address;
  finishMoments: (moments: Address) => number;
  momentsSum: (moments: Address) => Address;
  momentsNegated: (moments: Address) => Address;
}

// TypeScript declares WebAssembly only along with the DOM, which the core must not see.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: KernelExports };
};

let compiled: object | undefined;

/**
 * One instance of the WebAssembly module, with its own memory. Creating an object there can move
 * the memory, so take views only after the last `create…` call.
 */
export class Kernel {
  readonly exports: KernelExports;
  /** What the kernel's long loops ask. */
  shouldStop = (): boolean => false;
  /** Counts the clearings, so that an object can tell whether its memory is still its own. */
  generation = 0;

  constructor() {
    compiled ??= new WebAssembly.Module(decode(KERNEL_BASE64));
    const abort = (): never => {
      throw new RangeError('The search ran out of memory.');
    };
    this.exports = new WebAssembly.Instance(compiled, {
      env: { abort },
      host: { shouldStop: () => this.shouldStop() },
    }).exports;
  }

  /** Frees every object, and keeps the memory for the next ones. */
  clear(): this {
    this.exports.clear();
    this.shouldStop = () => false;
    this.generation++;
    return this;
  }

  doubles(address: Address, length: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address >>> 0, length);
  }

  floats(address: Address, length: number): Float32Array {
    return new Float32Array(this.exports.memory.buffer, address >>> 0, length);
  }

  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address >>> 0, length);
  }

  /** Copies the score in. The kernel's scores lack `posterior.offset`. */
  loadModel({ size, terms, constants }: ScoreTerms): Address {
    const { createModel, modelConstants, modelMatrix, modelWeights } = this.exports;
    const model = createModel(size, terms.length);
    this.doubles(modelConstants(model), constants.length).set(constants);
    terms.forEach(({ matrix, weights }, term) => {
      this.doubles(modelMatrix(model, term), size * size).set(matrix.data);
      this.doubles(modelWeights(model, term), weights.length).set(weights);
    });
    return model;
  }
}

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}
