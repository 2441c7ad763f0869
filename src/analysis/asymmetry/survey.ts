import type { HeldRow } from '../../core/asymmetry/robust-fit';
import { Random } from '../../core/random';
import type { Dataset, ObservationStream } from '../dataset';

/** The fit takes this many rows at most: fewer of a wide table, since each costs p². */
export const HELD = { most: 5000, least: 200, work: 5e7, leastOfStratum: 20 };

/** From here on the held rows are so few among all that it does not matter which they were. */
const LONG_FROM = 20 * HELD.most;

/** What a first pass learns of the rows. */
export interface Survey {
  rows: number;
  /** Of each variable: how many values, and their mean, over all and by stratum. */
  counts: number[];
  means: number[];
  meansByStratum: Float64Array[];
  /** All the rows if they fit, or else a random choice, in the table's order. An `index` of −1 is unknown. */
  held: (HeldRow & { index: number })[];
}

export async function surveyRows(stream: ObservationStream, data: Dataset): Promise<Survey> {
  const { variables, strata } = data.sample;
  const size = variables.length;
  const room = Math.max(HELD.least, Math.min(HELD.most, HELD.work / size ** 2));
  const most = Math.max(HELD.leastOfStratum, Math.floor(room / strata.length));
  const known = surveyOfFirstReading(stream, data, most);
  if (known) return known;
  const random = new Random(0);
  const tallies = strata.map(() => ({
    seen: 0,
    held: [] as Survey['held'],
    sums: new Float64Array(size),
    counts: new Float64Array(size),
  }));
  let rows = 0;
  await stream.forEach(({ values, stratum }) => {
    const tally = tallies[stratum];
    const { held, sums, counts } = tally;
    for (let j = 0; j < size; j++) {
      if (Number.isNaN(values[j])) continue;
      sums[j] += values[j];
      counts[j]++;
    }
    const place = ++tally.seen <= most ? held.length : random.below(tally.seen);
    if (place < most) held[place] = { values: values.slice(), stratum, index: rows };
    rows++;
  });
  const total = (part: 'sums' | 'counts'): number[] =>
    variables.map((_, j) => tallies.reduce((sum, tally) => sum + tally[part][j], 0));
  const counts = total('counts');
  return {
    rows,
    counts,
    means: total('sums').map((sum, j) => sum / counts[j]),
    meansByStratum: tallies.map((tally) => tally.sums.map((sum, j) => sum / tally.counts[j])),
    held: tallies.flatMap(({ held }) => held).sort((a, b) => a.index - b.index),
  };
}

/** A long table with no gaps and no groups needs no pass of its own. */
function surveyOfFirstReading(
  { factors }: ObservationStream,
  { sample, input, rows }: Dataset,
  most: number,
): Survey | undefined {
  const { n } = sample.strata[0];
  const isPlain = sample.strata.length === 1 && input.droppedRows === 0 && !input.incomplete;
  if (!isPlain || n < LONG_FROM || !rows || !input.means) return undefined;
  const means = input.means.map((mean, j) => mean * factors[0][j]);
  return {
    rows: n,
    counts: means.map(() => n),
    means,
    meansByStratum: [Float64Array.from(means)],
    held: rows[0].slice(0, most).map((values) => ({ values, stratum: 0, index: -1 })),
  };
}
