import type { Permutation } from '../permutation/permutation';
import { CycleEdit, type CycleState } from './cycle-edit';
import type { Address, KernelExports } from './kernel';
import { residentKernel } from './memories';
import type { ScoreTerms } from './score-terms';

/**
 * The log posterior of a permutation that changes by small moves. Propose a move, by filling in
 * `edit` or by naming two labels to swap; then `accept` it, or propose another. A proposal that
 * rounding leaves undefined scores −∞. A thread has one live scorer at a time.
 */
export class IncrementalScorer {
  /** Live views: copy what must outlast the next move. */
  readonly state: CycleState;
  readonly edit: CycleEdit;
  logPosterior = 0;
  private readonly instance = residentKernel('scorer');
  private readonly generation = this.instance.generation;
  private readonly kernel: KernelExports;
  private readonly address: Address;
  private proposal: 'edit' | 'join' | 'swap' = 'edit';
  private x = 0;
  private y = 0;

  constructor(readonly posterior: ScoreTerms) {
    const { size } = posterior;
    const { instance } = this;
    const kernel = (this.kernel = instance.exports);
    const scorer = (this.address = kernel.createScorer(instance.loadModel(posterior)));
    this.state = {
      size,
      permutation: instance.ints(kernel.scorerPermutation(scorer), size),
      variables: instance.ints(kernel.scorerVariables(scorer), size * size),
      lengths: instance.ints(kernel.scorerLengths(scorer), size),
      cycleOf: instance.ints(kernel.scorerCycleOf(scorer), size),
      positionOf: instance.ints(kernel.scorerPositionOf(scorer), size),
    };
    this.edit = new CycleEdit(this.state, instance.ints(kernel.scorerEditVariables(scorer), size));
  }

  /** False once a later scorer has taken its memory. */
  get isLive(): boolean {
    return this.generation === this.instance.generation;
  }

  /** Multiplications so far, roughly: a clock that reads the same on every machine. */
  get work(): number {
    return this.kernel.scorerWork(this.address);
  }

  get cycleCount(): number {
    return this.kernel.cycleCount(this.address);
  }

  get parameters(): number {
    return this.kernel.parameters(this.address);
  }

  /** log φ(order): how many permutations generate the current group. */
  get logGenerators(): number {
    return this.kernel.logGenerators(this.address);
  }

  /** What the last proposal would add to `logGenerators`. */
  get logGeneratorsChange(): number {
    return this.kernel.logGeneratorsChange(this.address);
  }

  reset(permutation: Permutation): void {
    this.state.permutation.set(permutation);
    this.logPosterior = this.posterior.offset + this.kernel.rebuild(this.address);
  }

  proposeEdit(): number {
    const { firstRemoved, secondRemoved, firstLength, secondLength } = this.edit;
    this.proposal = 'edit';
    return (
      this.posterior.offset +
      this.kernel.proposeEdit(this.address, firstRemoved, secondRemoved, firstLength, secondLength)
    );
  }

  /** σ ∘ (x y), for x and y on two cycles. */
  proposeJoin(x: number, y: number): number {
    this.proposal = 'join';
    this.x = x;
    this.y = y;
    return this.posterior.offset + this.kernel.proposeJoin(this.address, x, y);
  }

  /** x and y trade places, which keeps the cycle lengths. */
  proposeSwap(x: number, y: number): number {
    this.proposal = 'swap';
    this.x = x;
    this.y = y;
    return this.posterior.offset + this.kernel.proposeSwap(this.address, x, y);
  }

  /** The permutation that the last proposal leads to. */
  proposedPermutation(): Permutation {
    const { permutation } = this.state;
    const { proposal, x, y } = this;
    if (proposal === 'edit') return this.edit.applyTo(permutation.slice());
    const swapped = (i: number): number => (i === x ? y : i === y ? x : i);
    const proposed = permutation.slice();
    proposed[x] = permutation[y];
    proposed[y] = permutation[x];
    return proposal === 'join' ? proposed : proposed.map(swapped);
  }

  accept(): void {
    this.logPosterior = this.posterior.offset + this.kernel.accept(this.address);
  }
}
