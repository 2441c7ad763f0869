import { InputError } from '../core/input-error';
import { fromRows, toRows } from '../core/matrix/square-matrix';
import type { GapFitter } from '../core/missing/estimate';
import { checkPrior, DEFAULT_DELTA } from '../core/model/prior';
import type { Problem } from '../core/model/problem';
import type { Batch } from '../core/model/batches';
import type { ArrayShape, ByteSource } from '../table/bytes/byte-source';
import type { ObservationStream } from '../table/sample/observation-stream';
import { readPriorMatrix } from '../table/sample/read-matrix';
import { readSample, type SampleReading } from '../table/read-sample';
import type { Options } from './options';
import { Cancelled, type Host, type TableInput } from './request';
import type { Result, Warning } from './result';

export type { CellPlace } from '../table/records/address';
export type { Observation, ObservationStream } from '../table/sample/observation-stream';

const PAUSE_EVERY_MS = 100;

/** A table as the model sees it. */
export interface Dataset extends Problem {
  input: Result['input'];
  /** About the table and its sample, not about any model. */
  warnings: Warning[];
  rows?: Float64Array[][];
  batches?: Batch[][];
  /** Further passes over the rows. Absent for a covariance, and for a saved result without its table. */
  stream?: ObservationStream;
}

export async function readDataset(
  table: TableInput,
  options: Options,
  host: Host,
  rowsWanted: number,
  fitGaps: GapFitter,
): Promise<Dataset> {
  const { sample, warnings, rows, batches, stream, input } = await readTable(
    table,
    options,
    host,
    rowsWanted,
    fitGaps,
  );
  let scale: Problem['prior']['scale'] = options.d;
  if (options.priorMatrix !== undefined) {
    try {
      scale = await readPriorMatrix(
        await host.open({ path: options.priorMatrix }),
        sample.variables,
      );
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`In the prior matrix file: ${error.message}`)
        : error;
    }
  }
  const prior = { delta: options.delta ?? DEFAULT_DELTA, scale };
  checkPrior(prior, sample);
  return { sample, prior, input, warnings, rows, batches, stream };
}

export async function readTable(
  table: TableInput,
  options: Options,
  host: Host,
  rowsWanted: number,
  fitGaps: GapFitter,
): Promise<SampleReading & Pick<Dataset, 'input'>> {
  const opened = await host.open(table);
  const watched = watch(opened, host, 'array' in table ? table.array : undefined);
  // Text from an editor was decoded there, whatever the file's encoding.
  const reading = await readSample(
    watched,
    'text' in table ? { ...options, encoding: 'utf-8' } : options,
    rowsWanted,
    fitGaps,
  );
  return {
    ...reading,
    input: { name: opened.name, sha256: await opened.sha256(), ...reading.report },
  };
}

/** The file, read with progress, and only until the user stops. */
function watch(file: ByteSource, host: Host, array?: ArrayShape): ByteSource {
  let pausedAt = Date.now();
  const pause = async (): Promise<void> => {
    if (Date.now() - pausedAt > PAUSE_EVERY_MS) {
      // A request to stop arrives only when the event loop turns.
      await new Promise((resume) => setTimeout(resume));
      pausedAt = Date.now();
    }
    if (host.runner.isStopped) throw new Cancelled();
  };
  const reach = (bytes: number): Promise<void> => {
    host.onProgress({ phase: 'Reading the table', fraction: bytes / file.size });
    return pause();
  };
  return {
    size: file.size,
    array,
    pause,
    async *chunks() {
      let bytes = 0;
      for await (const chunk of file.chunks()) {
        await reach(bytes);
        bytes += chunk.length;
        yield chunk;
      }
    },
    slice: (start, end) => reach(Math.min(start, file.size)).then(() => file.slice(start, end)),
  };
}

export function restoreProblem({ variables, sample, prior }: Result): Problem {
  const strata = sample.groups.map((stratum) => ({
    ...stratum,
    covariance: fromRows(stratum.covariance),
  }));
  const problem = {
    sample: { variables, strata, zeroMean: sample.zeroMean },
    prior: { delta: prior.delta, scale: prior.matrix ? fromRows(prior.matrix) : prior.d },
  };
  checkPrior(problem.prior, problem.sample);
  return problem;
}

export function storeProblem({ sample, prior }: Problem): Pick<Result, 'sample' | 'prior'> {
  const { delta, scale } = prior;
  return {
    sample: {
      zeroMean: sample.zeroMean,
      groups: sample.strata.map((stratum) => ({
        ...stratum,
        covariance: toRows(stratum.covariance),
      })),
    },
    prior: typeof scale === 'object' ? { delta, matrix: toRows(scale) } : { delta, d: scale },
  };
}
