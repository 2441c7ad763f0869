import type { Random } from '../../random';
import { Moves } from './moves';
import type { Partners } from './partners';
import type { Workspace } from '../../work/workspace';

/** Each kind of move with its share of the proposals, in per cent. */
const SHARES = {
  swap: 60,
  transpose: 20,
  relocate: 10,
  reverse: 3,
  raise: 1,
  exchange: 3,
  splitOrInterleave: 3,
};
export type MoveKind = keyof typeof SHARES;
export const MOVE_KINDS = Object.keys(SHARES) as readonly MoveKind[];

/** A walk that learns its partners does best with the moves that keep most cycles' lengths. */
const LEARNING_SHARES = { ...SHARES, swap: 250, transpose: 15, relocate: 40 };
const LEARNT_SHARE = 0.55;
const RELOCATED_BY_PARTNER = 0.9;
/** A swap is worth remembering if the log of its chance was above this. */
const NEAR_MISS = -3;
const LOOK_ALIKE_SHARE = 0.4;
const SAME_CYCLE_SHARE = 0.2;

/**
 * Draws random moves such that a Metropolis–Hastings chain on them is reversible, unless it is given
 * partners to learn. That suits annealing, which need not be.
 */
export class Proposer {
  /** log q(back) − log q(forth) for the last proposal. */
  logHastings = 0;
  private readonly moves: Moves;
  private readonly deck: MoveKind[];
  private readonly neighbours: Int32Array[];
  /** The last proposal's pair if it was a swap with a partner; otherwise y is −1. */
  private x = 0;
  private y = -1;

  constructor(
    private readonly workspace: Workspace,
    private readonly random: Random,
    kinds: readonly MoveKind[] = MOVE_KINDS,
    private readonly partners?: Partners,
  ) {
    this.moves = new Moves(workspace.scorer, random);
    this.neighbours = workspace.neighbours;
    const shares = partners ? LEARNING_SHARES : SHARES;
    this.deck = kinds.flatMap((kind) => new Array<MoveKind>(shares[kind]).fill(kind));
  }

  /** The proposed log posterior, or −∞ where the drawn move does not apply. */
  propose(): number {
    const { moves, random, deck } = this;
    const { size } = this.workspace;
    const x = (this.x = random.below(size));
    this.y = -1;
    this.logHastings = 0;
    switch (deck[random.below(deck.length)]) {
      case 'swap':
        // A swap within a cycle keeps its members, so the way back is as likely.
        return moves.swap(
          x,
          random.uniform() < SAME_CYCLE_SHARE ? this.cycleMate(x) : (this.y = this.partner(x)),
        );
      case 'transpose':
        return moves.transpose(x, this.partner(x));
      case 'relocate':
        return moves.relocate(
          x,
          this.partners && random.uniform() < RELOCATED_BY_PARTNER
            ? this.partner(x)
            : random.below(size),
        );
      case 'reverse':
        return moves.reverse(x);
      case 'raise':
        return moves.raise(x);
      case 'exchange':
        return moves.exchange(x, this.partner(x));
      case 'splitOrInterleave': {
        const proposed = moves.splitOrInterleave(x);
        this.logHastings = moves.logHastings;
        return proposed;
      }
    }
  }

  /** @param logChance of the last proposal's being accepted */
  learn(logChance: number): void {
    const { x, y } = this;
    if (y < 0 || !(logChance > NEAR_MISS)) return;
    const { cycleOf } = this.workspace.scorer.state;
    if (cycleOf[x] !== cycleOf[y]) this.partners?.remember(x, y);
  }

  /** The law of the pair does not depend on the permutation, so it cancels. */
  private partner(x: number): number {
    const { random, partners } = this;
    if (partners && random.uniform() < LEARNT_SHARE) return partners.draw(x);
    if (random.uniform() >= LOOK_ALIKE_SHARE) return random.otherThan(x, this.workspace.size);
    const near = this.neighbours[x];
    return near[random.below(near.length)];
  }

  /** x itself when it is a fixed point. */
  private cycleMate(x: number): number {
    const { variables, cycleOf, lengths, positionOf, size } = this.workspace.scorer.state;
    const length = lengths[cycleOf[x]];
    return length === 1
      ? x
      : variables[cycleOf[x] * size + this.random.otherThan(positionOf[x], length)];
  }
}
