import type { Random } from '../../random';
import { Moves } from './moves';
import type { Workspace } from './workspace';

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

const LOOK_ALIKE_SHARE = 0.4;
const SAME_CYCLE_SHARE = 0.2;

/** Draws random moves such that a Metropolis–Hastings chain on them is reversible. */
export class Proposer {
  /** log q(back) − log q(forth) for the last proposal. */
  logHastings = 0;
  private readonly moves: Moves;
  private readonly deck: MoveKind[];
  private readonly neighbours: Int32Array[];

  constructor(
    private readonly workspace: Workspace,
    private readonly random: Random,
    kinds: readonly MoveKind[] = MOVE_KINDS,
  ) {
    this.moves = new Moves(workspace.scorer, random);
    this.neighbours = workspace.neighbours;
    this.deck = kinds.flatMap((kind) => new Array<MoveKind>(SHARES[kind]).fill(kind));
  }

  /** The proposed log posterior, or −∞ where the drawn move does not apply. */
  propose(): number {
    const { moves, random, deck } = this;
    const { size } = this.workspace;
    const x = random.below(size);
    this.logHastings = 0;
    switch (deck[random.below(deck.length)]) {
      case 'swap':
        // A swap within a cycle keeps its members, so the way back is as likely.
        return moves.swap(
          x,
          random.uniform() < SAME_CYCLE_SHARE ? this.cycleMate(x) : this.partner(x),
        );
      case 'transpose':
        return moves.transpose(x, this.partner(x));
      case 'relocate':
        return moves.relocate(x, random.below(size));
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

  /** The law of the pair does not depend on the permutation, so it cancels. */
  private partner(x: number): number {
    const { random } = this;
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
