import { departureOf } from '../../src/core/departure/departure';
import { fluctuationsOf } from '../../src/core/departure/fluctuations';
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
import { groups, plantGroup } from '../support/plant-group';
import { disguised, realTables } from '../support/real-tables';
import { drawRows, randomCovariance, toCsv } from '../support/simulate';
import { measure, median, saveText, secondsByTurns, SKIPPED, table } from './measure';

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

const isAnnounced = ({ kind }: { kind: string }) => kind === 'exact' || kind === 'approximate';
const share = (count: number, total: number) => `${count} of ${total}`;
const percent = (count: number, total: number) => `${((100 * count) / total).toFixed(1)}%`;
const unnamed = (rows: Float64Array[]) =>
  saveText('finding', toCsv(rows, plainNames(rows[0].length)));

export function benchGroups() {
  const row = table('Planted groups', 'Group', 'Variables', 'Found', 'Seconds');
  for (const [name, group] of Object.entries(KINDS)) {
    const runs = SEEDS.map((seed) => {
      const { symmetry, rows } = plantGroup(group, Math.max(500, 10 * group.size), seed);
      const { result, seconds } = measure(['find', unnamed(rows)]);
      return {
        seconds,
        isFound: symmetry.equals(Symmetry.read(result.finding!.generators, group.size)),
      };
    });
    row(
      name,
      group.size,
      share(runs.filter(({ isFound }) => isFound).length, runs.length),
      median(runs.map(({ seconds }) => seconds)),
    );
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

export function benchReal() {
  const row = table(
    'Real tables',
    'Table',
    'Finding',
    'Verdict',
    'Departure',
    'As named',
    'Shuffled and renamed',
  );
  const tables = realTables().filter(({ counted }) => counted);
  if (tables.length === 0) row(SKIPPED);
  for (const entry of tables) {
    const [named, shuffled] = [undefined, 101].map((seed) => {
      const { text, isKnown } = disguised(entry, seed);
      const { finding, candidates } = measure(['find', saveText('real', text)]).result;
      const isListed = candidates!.some(isKnown) ? 'a candidate' : 'missed';
      return {
        finding: finding!,
        outcome: isKnown(finding!) && isAnnounced(finding!) ? 'found' : isListed,
      };
    });
    const { shape, kind, departure } = named.finding;
    row(
      entry.file.replace('.csv', ''),
      shape.label,
      kind,
      departure?.estimate.toFixed(3) ?? '',
      named.outcome,
      shuffled.outcome,
    );
  }
}

export function benchChance() {
  const row = table(
    'Tables with no symmetry',
    'Covariance',
    'A symmetry is announced',
    'Its true departure is above its upper limit',
  );
  const makers = {
    Wishart: (size: number, k: number, random: Random) =>
      randomCovariance(size, random, k * size + 2, 0),
    'Factor model': factorModel,
  };
  for (const [name, make] of Object.entries(makers)) {
    let [tables, announced, above] = [0, 0, 0];
    for (const size of [5, 8, 12, 20, 40]) {
      for (const n of [20, 60, 300, 1500]) {
        for (const k of [1, 2, 3]) {
          const random = new Random(5000 + tables++);
          const truth = make(size, k, random);
          // Named x1, x2, …, which adds the hypotheses that such names suggest.
          const finding = measure(['find', saveText('chance', toCsv(drawRows(truth, n, random)))])
            .result.finding!;
          if (!isAnnounced(finding)) continue;
          announced++;
          if (
            trueDeparture(truth, Symmetry.read(finding.generators, size)) > finding.departure!.upper
          )
            above++;
        }
      }
    }
    row(name, share(announced, tables), share(above, announced));
  }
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
        const { sample, stretches } = gather(draw(truth, 800, random));
        const { pValue, lower, upper } = departureOf(
          fluctuationsOf(sample, stretches),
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
