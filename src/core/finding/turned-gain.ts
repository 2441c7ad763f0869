import { submatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Symmetry } from '../symmetry/symmetry';
import type { Profile } from './profile';
import { residualSpectrum, type Cell } from './residual-spectrum';

/** Real tables have look-alikes, so chance comes this near to a pattern, where a uniformly random turn is 1. */
const CHANCE_TURN = 0.6;
/** The loadings on a general factor may be this even by chance, as a coefficient of variation. */
const EVENEST_BY_CHANCE = 0.25;
/** Of the sizes of a random axis's loadings. */
const RANDOM_UNEVENNESS = Math.sqrt(1 - 2 / Math.PI);
/** The null is maximised along its edge at these shares of a turn. */
const SHARES_OF_A_TURN = [0, 0.1, 0.3, 0.6, 1];
const STEPS = 20;
/**
 * A wider table is weighed in panels of about this many variables. That saves most of p³ steps, and
 * with several times as many variables as rows, sampling alone would turn the whole table's axes.
 */
const WIDEST_PANEL = 250;

/**
 * The log likelihood ratio of a symmetry's residuals being small, against their being what chance
 * leaves. Chance keeps the eigenvalues and turns the axes, so that a likeness in one component is
 * counted once, and not in each of the p entries that it touches. Undefined if stopped.
 */
export function turnedGain(
  profile: Profile,
  symmetry: Symmetry,
  shouldStop: () => boolean,
): number | undefined {
  const { layers, noise, squares, entries, unevenness } = profile;
  const scatter = Math.max(0, squares / entries - noise);
  let gain = 0;
  for (const [g, layer] of layers.entries()) {
    const spectrum = spectrumInPanels(layer, symmetry, shouldStop);
    if (!spectrum) return undefined;
    // Many tables have a general factor, on which any two variables load about alike.
    const leading =
      Math.min(1, Math.max(unevenness[g], EVENEST_BY_CHANCE) / RANDOM_UNEVENNESS) ** 2;
    const cells = spectrum.map((cell) => ({
      ...cell,
      gap: cell.gap * (cell.isLeading ? leading : 1),
    }));
    // Far from any symmetry the residuals are as large as the entries, and follow no gaps.
    const chance = SHARES_OF_A_TURN.map((share) =>
      bestLogLikelihood(cells, noise, (1 - share) * scatter, share * CHANCE_TURN ** 2),
    );
    gain += Math.max(0, bestLogLikelihood(cells, noise, 0, 0) - Math.max(...chance));
  }
  return gain;
}

/** Within panels, into which the orbits are dealt by turns. Undefined if stopped. */
function spectrumInPanels(
  layer: SquareMatrix,
  symmetry: Symmetry,
  shouldStop: () => boolean,
): Cell[] | undefined {
  const { size, orbits } = symmetry;
  const count = Math.min(orbits.length, Math.ceil(size / WIDEST_PANEL));
  if (count === 1) return residualSpectrum(layer, symmetry, shouldStop);
  const spectrum: Cell[] = [];
  for (let panel = 0; panel < count; panel++) {
    const variables = orbits.filter((_, k) => k % count === panel).flat();
    const own = symmetry.restrictedTo(variables);
    const cells = residualSpectrum(submatrix(layer, variables), own, shouldStop);
    if (!cells) return undefined;
    spectrum.push(...cells);
  }
  return spectrum;
}

/** Of the cells at a variance of noise + τ² + ε²·gap, with τ² and ε² at least these. */
function bestLogLikelihood(
  cells: readonly Cell[],
  noise: number,
  leastFlat: number,
  leastTurn: number,
): number {
  let flat = Math.max(leastFlat, noise);
  let turn = Math.max(leastTurn, 0.1);
  // Each step scales a component by the squares that it meets over those that it expects.
  for (let step = 0; step < STEPS && cells.length > 0; step++) {
    const [met, expected] = [
      [0, 0],
      [0, 0],
    ];
    for (const { gap, squares, constraints } of cells) {
      const precision = 1 / (noise + flat + turn * gap);
      met[0] += squares * precision ** 2;
      met[1] += squares * precision ** 2 * gap;
      expected[0] += constraints * precision;
      expected[1] += constraints * precision * gap;
    }
    flat = Math.max(leastFlat, (flat * met[0]) / expected[0]);
    turn = Math.max(leastTurn, (turn * met[1]) / expected[1] || 0);
  }
  return cells.reduce((sum, { gap, squares, constraints }) => {
    const variance = noise + flat + turn * gap;
    return sum - (constraints * Math.log(variance) + squares / variance) / 2;
  }, 0);
}
