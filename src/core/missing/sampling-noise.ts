import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { Random } from '../random';
import { mean } from '../summaries';
import { factored, recentred } from './expectation';
import type { Step } from './expectation-maximisation';
import type { FitRunner } from './fit-runner';
import { partOf, rowCount, thin, type IncompleteData } from './incomplete-data';
import {
  influenceOfBatch,
  inverseLowerOf,
  LEAST_INFORMATION,
  varianceInflation,
  type Neighbourhood,
} from './observed-information';

/** For each variable. Once every pair shares so many rows, more hardly change the share of information. */
const AMPLE_ROWS = 100;

export interface SamplingNoise {
  readonly effectiveRows: number;
  /** For each batch, its rows and how far it would move the estimate if all rows were like it. */
  readonly influences: [number, SquareMatrix][];
  /** Time ran out, so it rests on the pairs' counts, as if the variables were independent. */
  readonly isRough: boolean;
}

export interface Fitted {
  readonly data: IncompleteData;
  readonly counts: SquareMatrix;
  readonly priorRows: number;
  readonly last: Step;
}

/** A random part of the rows that is enough to measure the information. */
function ampleRows(data: IncompleteData, counts: SquareMatrix): IncompleteData {
  const fewest = counts.data.reduce(
    (least, count) => (count ? Math.min(least, count) : least),
    Infinity,
  );
  return thin(data, (AMPLE_ROWS * data.size) / fewest, new Random(0));
}

/** Filled-in values agree with the model too well, so a batch's own sums would understate its noise. */
export async function samplingNoise(
  { data, counts, priorRows, last }: Fitted,
  batches: number,
  runner: FitRunner,
  deadline: number | undefined,
  onProgress: (fraction: number) => void,
): Promise<SamplingNoise> {
  const { size } = data;
  const rows = rowCount(data);
  const model = factored(last.from, rows);
  const some = ampleRows(data, counts);
  const around: Neighbourhood = {
    ...{ data: some, rows, model, deadline },
    realShare: rows / (rows + priorRows),
    estimate: last.from,
    inverseLower: inverseLowerOf(model),
    next: some === data ? last.filled : recentred(await runner.expect(some, model), model),
  };
  const probes = Math.max(2, Math.min(24, Math.ceil(800 / size ** 2)));
  const parts = Array.from({ length: batches }, (_, s) => partOf(data, s, batches));
  let done = 0;
  const counted = async <Output>(task: Promise<Output>): Promise<Output> => {
    const output = await task;
    onProgress(++done / (probes + batches));
    return output;
  };
  const [inflations, pulls] = await Promise.all([
    Promise.all(
      Array.from({ length: probes }, (_, seed) =>
        counted(runner.study(some, varianceInflation, { around, seed })),
      ),
    ),
    Promise.all(
      parts.map((batch) =>
        counted(runner.study(data, influenceOfBatch, { around, batch, whole: last.filled })),
      ),
    ),
  ]);

  const rarity = counts.data.map((count) => rows / Math.max(1, count));
  const known = inflations.filter((inflation) => inflation !== undefined);
  // Batches are compared with each other, so they must all be measured alike.
  const isRough = known.length < probes || pulls.some(({ influence }) => !influence);
  const roughly = (pull: SquareMatrix): SquareMatrix =>
    buildMatrix(size, (i, j) => pull.data[i * size + j] * rarity[i * size + j]);
  // The imaginary rows and the floor on the information steady the estimate, but are no evidence.
  const seeming = (rows + priorRows) / Math.max(1, mean(known)) - priorRows;
  const real = (seeming - LEAST_INFORMATION * rows) / (1 - LEAST_INFORMATION);
  return {
    effectiveRows: Math.round(isRough ? rows / mean(rarity) : real),
    influences: pulls.map(({ pull, influence }, s) => [
      rowCount(parts[s]),
      influence && !isRough ? influence : roughly(pull),
    ]),
    isRough,
  };
}
