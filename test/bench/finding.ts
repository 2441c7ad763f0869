import { symmetryOf } from '../../src/analysis/export/choice';
import { isClaim } from '../../src/analysis/finding/judge';
import { departureOf } from '../../src/core/departure/departure';
import { fluctuationsOf } from '../../src/core/departure/fluctuations';
import { correlation } from '../../src/core/matrix/correlation';
import { buildMatrix } from '../../src/core/matrix/square-matrix';
import { allPlus } from '../../src/core/permutation/signed';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import {
  departingBy,
  factorModel,
  gather,
  LAWS,
  plainNames,
  trueDeparture,
} from '../support/nearly';
import { groups, negated, plantGroup, randomSigns } from '../support/plant-group';
import { drawRows, normalRows, randomCovariance, toCsv } from '../support/simulate';
import { measure, median, saveText, secondsByTurns, table } from './measure';

const SEEDS = [101, 102, 103];
const KINDS = {
  '8 exchangeable': groups.exchangeable(8),
  '4 exchangeable sets of 6, 3 fixed': groups.sets(4, 6, 3),
  '3 rings of 7, with reflections': groups.reflectedRings(3, 7),
  '5 rings of 12, with reflections': groups.reflectedRings(5, 12),
  '5 × 5 grid': groups.grid(5),
  '10 × 10 grid': groups.grid(10),
  '6 × 6 torus': groups.torus(6, 6),
  '3 raters × 5 occasions': groups.crossed(3, 5),
  '4 families of 3': groups.families(4, 3),
  '10 families of 4': groups.families(10, 4),
  '33 measures of triplets': groups.triplets(33),
  'mirror × 4 replicates, 6 measures': groups.mirrorByReplicates(6, 4),
};

const share = (count: number, total: number) => `${count} of ${total}`;
const percent = (count: number, total: number) => `${((100 * count) / total).toFixed(1)}%`;
const unnamed = (rows: Float64Array[]) =>
  saveText('finding', toCsv(rows, plainNames(rows[0].length)));

export function benchGroups() {
  const row = table(
    'Planted groups',
    'Group',
    'Variables',
    'Found',
    'Seconds',
    'Half negated: found',
    'Seconds',
  );
  for (const [name, group] of Object.entries(KINDS)) {
    const figures = [false, true].flatMap((negates) => {
      const runs = SEEDS.map((seed) => {
        const { symmetry, truth, rows } = plantGroup(group, Math.max(500, 10 * group.size), seed);
        const signs = negates ? randomSigns(group.size, new Random(seed)) : allPlus(group.size);
        const { result, seconds } = measure(['find', unnamed(negated(rows, signs))]);
        const finding = result.finding!;
        const found = symmetryOf(finding, group.size).negating(signs);
        // Where two parts are uncorrelated, either sign of one is as true as the planted one.
        const holds = found
          .project(truth)
          .data.every((entry, k) => Math.abs(entry - truth.data[k]) < 1e-9);
        const isAsLarge = found.parameters <= symmetry.parameters;
        return { seconds, isFound: isClaim(finding) && holds && isAsLarge };
      });
      return [
        share(runs.filter(({ isFound }) => isFound).length, runs.length),
        median(runs.map(({ seconds }) => seconds)),
      ];
    });
    row(name, group.size, ...figures);
  }
}

/** `orbits` runs the search among cyclic groups alone. */
export function benchGroupCost() {
  const row = table(
    'What the finding adds, at 100 variables',
    'Table',
    'Cyclic search alone, s',
    'find, s',
    'Ratio',
  );
  const random = new Random(1);
  const tables = {
    '50 pairs': plantGroup(groups.mirror(50), 1000, 1).rows,
    '10 × 10 grid': plantGroup(groups.grid(10), 1000, 1).rows,
    'no symmetry': drawRows(randomCovariance(100, random, 200), 1000, random),
  };
  for (const [name, rows] of Object.entries(tables)) {
    const path = unnamed(rows);
    const commands = ['orbits', 'find'].map((command) => [command, path]);
    const [alone, whole] = secondsByTurns(commands, 9);
    row(name, alone, whole, whole / alone);
  }
}

/** With the shortest search for the MAP, which has no bearing here. */
const findingOf = (text: string) =>
  measure(['find', saveText('chance', text), '--iterations', '50']).result.finding!;

export function benchChance() {
  const row = table(
    'Simulated tables, named x1, x2, … or day1, day2, …',
    'Tables',
    'Outcome',
    'How often',
  );
  const makers = {
    Wishart: (size: number, k: number, random: Random) =>
      randomCovariance(size, random, k * size + 2, 0),
    'Factor models, scaled to equal variances': (size: number, k: number, random: Random) =>
      correlation(factorModel(size, k, random)),
  };
  for (const [name, make] of Object.entries(makers)) {
    const claims = [5, 8, 12, 20, 40].flatMap((size) =>
      [60, 300, 1500].flatMap((n) =>
        [1, 2, 3].map((k) => {
          const random = new Random(1000 * size + n + k);
          return isClaim(findingOf(toCsv(drawRows(make(size, k, random), n, random))));
        }),
      ),
    );
    row(name, 'a claim', share(claims.filter(Boolean).length, claims.length));
  }
  const reversed = [8, 12, 20, 30].flatMap((size) =>
    [150, 600].flatMap((n) =>
      [0.5, 0.7, 0.9].map((lagged) => {
        const days = [...Array(size).keys()];
        const rows = drawRows(
          buildMatrix(size, (i, j) => lagged ** Math.abs(i - j)),
          n,
          new Random(size + n + 10 * lagged),
        );
        const finding = findingOf(
          toCsv(
            rows,
            days.map((day) => `day${day + 1}`),
          ),
        );
        return (
          isClaim(finding) &&
          symmetryOf(finding, size).equals(Symmetry.cyclic(Int32Array.from(days).reverse()))
        );
      }),
    ),
  );
  row(
    'Stationary sequences',
    'the reversal is found',
    share(reversed.filter(Boolean).length, reversed.length),
  );
  const claims = [4, 6, 10, 20, 40].flatMap((size) =>
    [1, 2].map((seed) => isClaim(findingOf(toCsv(normalRows(7, size, new Random(seed)))))),
  );
  row('7 rows of noise', 'a claim', share(claims.filter(Boolean).length, claims.length));
}

export function benchDeparture() {
  const row = table(
    'The departure of a given symmetry',
    'Rows',
    'True one rejected at 5%',
    'Departure 0.07 rejected',
    'Departure 0.07 covered',
  );
  const symmetries = [groups.mirror(10), groups.rings(1, 8)];
  const samples = 500;
  for (const [name, draw] of Object.entries(LAWS)) {
    const [exact, near] = [0, 0.07].map((departure) => {
      let [rejected, covered] = [0, 0];
      for (let k = 0; k < samples; k++) {
        const random = new Random(7000 + k);
        const symmetry = symmetries[k % symmetries.length];
        const truth = departingBy(departure, symmetry, random);
        const { sample, batches } = gather(draw(truth, 800, random));
        const { pValue, lower, upper } = departureOf(
          fluctuationsOf(sample, batches),
          symmetry,
          false,
        )!;
        const actual = trueDeparture(truth, symmetry);
        rejected += Number(pValue < 0.05);
        covered += Number(lower <= actual && actual <= upper);
      }
      return { rejected: percent(rejected, samples), covered: percent(covered, samples) };
    });
    row(name, exact.rejected, near.rejected, near.covered);
  }
}
