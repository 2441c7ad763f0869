import { expect } from 'vitest';
import { withRemedy } from '../../src/analysis/remedy';
import { Random } from '../../src/core/random';
import { bytesSource } from '../../src/table/bytes/byte-source';
import { TableError } from '../../src/table/notices';
import type { ReadOptions } from '../../src/table/read-options';
import { readSample, type SampleReading } from '../../src/table/read-sample';
import type { Observation } from '../../src/table/sample/observation-stream';
import { expectAllClose } from '../support/expect-close';
import { normalRows, sampleOf } from '../support/simulate';

export type Cell = string | number;
export type Content = string | Uint8Array;

export const source = (content: Content) =>
  bytesSource(typeof content === 'string' ? Buffer.from(content) : content);
export const read = (content: Content, options?: ReadOptions) =>
  readSample(source(content), options);
export const codesOf = ({ warnings }: SampleReading) => warnings.map(({ code }) => code);

/** Each part is a line of text, or rows of cells. */
export function text(delimiter: string, ...parts: (string | Cell[][])[]) {
  const lines = parts.flatMap((part) =>
    typeof part === 'string' ? part : part.map((row) => row.join(delimiter)),
  );
  return `${lines.join('\n')}\n`;
}
export const csv = (...parts: (string | Cell[][])[]) => text(',', ...parts);

/** Measurements near 20, written with two decimals. */
export function measurements(n: number, size: number, seed = 1) {
  return normalRows(n, size, new Random(seed)).map((row) =>
    Array.from(row, (x) => (20 + 2 * x).toFixed(2)),
  );
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]) => sum(values) / values.length;
const sd = (values: number[]) =>
  Math.sqrt(sum(values.map((x) => (x - mean(values)) ** 2)) / (values.length - 1));
const STATISTICS = {
  sum,
  mean,
  sd,
  min: (x: number[]) => Math.min(...x),
  max: (x: number[]) => Math.max(...x),
};

export function statistic(name: keyof typeof STATISTICS, rows: Cell[][], decimals = 2) {
  return rows[0].map((_, k) =>
    STATISTICS[name](rows.map((row) => Number(row[k])).filter(Number.isFinite)).toFixed(decimals),
  );
}

export function expectRows({ sample }: SampleReading, rows: Cell[][]) {
  const [expected] = sampleOf(rows.map((row) => Float64Array.from(row, Number))).strata;
  expect([sample.strata[0].n, sample.variables.length]).toEqual([expected.n, rows[0].length]);
  expectAllClose(sample.strata[0].covariance.data, expected.covariance.data);
}

/** Reads the file again with the button whose label matches, of a warning or of the refusal. */
export async function click(content: Content, label: RegExp, options: ReadOptions = {}) {
  const remedies = await read(content, options).then(
    ({ warnings }) => warnings.flatMap((warning) => warning.remedies ?? []),
    (error) => (error instanceof TableError ? error.remedies : Promise.reject(error)),
  );
  const remedy = remedies.find((offered) => label.test(offered.label));
  if (!remedy) expect.fail(`No ${label} among ${JSON.stringify(remedies)}`);
  return read(content, withRemedy(options, remedy.options));
}

/** What a further pass gives, with each place as line:column. */
export async function observationsOf({ stream }: SampleReading) {
  const copy = ({ values, raw, stratum, line, label, placeOf }: Observation) => ({
    values: [...values],
    raw: [...raw],
    stratum,
    line,
    label: label(),
    places: Array.from(values, (_, k) => placeOf(k)).map((at) => at && `${at.line}:${at.column}`),
  });
  const all: ReturnType<typeof copy>[] = [];
  await stream!.forEach((observation) => all.push(copy(observation)));
  return all;
}
