import { quote } from '../../core/input-error';
import { RunningCovariance } from '../../core/model/running-covariance';
import type { Stratum } from '../../core/model/sample';
import { batchLimit, BatchRecorder, type Batch } from '../../core/model/batches';
import { Random } from '../../core/random';
import { counted, listed } from '../../core/wording';
import { Kind } from '../cells/cell';
import { isMissingMark } from '../cells/marks';
import { detach } from '../columns/column-profile';
import { withoutControls } from '../layout/names';
import type { Row } from '../layout/table';
import { LIMITS } from '../limits';
import { leaveOut, TableError, type Remedy } from '../notices';
import type { ReadOptions } from '../read-options';

/** How many of each stratum's rows to keep, given the number of variables. */
export type RowsKept = (variables: number) => number;

export const USE_GAPS: Remedy = { label: 'Use rows with gaps', options: { incomplete: 'use' } };

/** A stratum, with what else is known of its rows. */
export interface Gathered {
  readonly stratum: Stratum;
  /** Complete ones: all if they fit, or else a random choice. */
  readonly rows: Float64Array[];
  /** @param signs −1 for a variable whose sign is turned */
  batches(signs: readonly number[]): Batch[];
}

export interface Collected {
  readonly name: string;
  /** Of the complete rows. */
  readonly running: RunningCovariance;
  readonly recorder: BatchRecorder;
  readonly rows: Float64Array[];
  /** Under `--incomplete use`: the values of every row that has any, one row after another. */
  readonly held: number[];
}

/** The row's stratum; undefined if that cell is missing. */
export function stratumOf({ kinds, record }: Row, column?: number): string | undefined {
  if (column === undefined) return '';
  const kind: Kind = kinds[column];
  const name = record.field(column);
  // "None" and "nil" are likelier to be treatments than gaps, and so are "*" and "MM".
  return kind === Kind.Missing && !/^(?:none|nil)$/i.test(name) && !isMissingMark(name)
    ? undefined
    : name;
}

/** Gathers complete observations into a covariance for each stratum, and counts or holds the others. */
export class Observations {
  /** All that were added; those with no value or no stratum; and those with values and gaps. */
  count = 0;
  unusable = 0;
  partial = 0;
  /** For each variable. */
  private readonly missingCounts: number[];
  private readonly sums: Float64Array;
  private readonly byName = new Map<string, Collected>();
  private mostBatches = 0;
  private readonly random = new Random(0);
  private readonly rowsKept: number;
  readonly zeroMean: boolean;
  readonly usesGaps: boolean;
  /** The most rows that `--incomplete use` can take. */
  readonly mostHeld: number;

  constructor(
    readonly variables: readonly string[],
    options: Pick<ReadOptions, 'zeroMean' | 'incomplete'>,
    rowsKept: RowsKept,
  ) {
    const size = variables.length;
    const limit = LIMITS.incomplete;
    this.missingCounts = variables.map(() => 0);
    this.sums = new Float64Array(size);
    this.zeroMean = options.zeroMean === true;
    this.usesGaps = options.incomplete === 'use';
    this.rowsKept = rowsKept(size);
    this.mostHeld =
      size > limit.variables
        ? 0
        : Math.floor(Math.min(limit.values / size, limit.work / size ** 2));
  }

  get dropped(): number {
    return this.unusable + (this.usesGaps ? 0 : this.partial);
  }

  /** Of every value that is there, in any stratum. */
  get means(): number[] {
    return Array.from(this.sums, (sum, k) => sum / (this.count - this.missingCounts[k]));
  }

  /** Whether `--incomplete use` has rows enough, and not too many. */
  get couldUseGaps(): boolean {
    const rows = this.count - this.unusable;
    return this.partial > 0 && rows > 2 && rows <= this.mostHeld;
  }

  /** Dropping loses most rows, and leaves a stratum no more than there are variables. */
  get needsGaps(): boolean {
    const rows = this.count - this.unusable;
    const complete = Array.from(this.byName.values(), ({ running }) => running.n);
    return (
      this.partial > rows / 2 &&
      rows <= this.mostHeld &&
      (complete.length === 0 || Math.min(...complete) <= this.variables.length)
    );
  }

  add(values: Float64Array, stratum: string | undefined): void {
    let gaps = 0;
    for (let k = 0; k < values.length; k++) {
      if (Number.isNaN(values[k])) {
        this.missingCounts[k]++;
        gaps++;
      } else this.sums[k] += values[k];
    }
    this.count++;
    if (stratum === undefined || (gaps > 0 && gaps === values.length)) {
      this.unusable++;
      return;
    }
    if (gaps > 0) this.partial++;
    // Dropped rows must not decide which strata there are, or their order.
    const collected =
      this.byName.get(stratum) ??
      (gaps === 0 || this.usesGaps ? this.open(detach(stratum)) : undefined);
    if (!collected) return;
    if (this.usesGaps && this.count - this.unusable <= this.mostHeld)
      for (const value of values) collected.held.push(value);
    if (gaps > 0) return;
    const { running, recorder, rows } = collected;
    running.add(values);
    recorder.note(this.mostBatches);
    const place =
      rows.length < this.rowsKept ? rows.length : Math.floor(this.random.uniform() * running.n);
    if (place < this.rowsKept) rows[place] = values.slice();
  }

  /** The variables with missing values, the worst first. */
  gappiest(): { name: string; count: number }[] {
    return this.variables
      .map((name, k) => ({ name, count: this.missingCounts[k] }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count);
  }

  /** @throws TableError when there are no rows */
  collected(): Collected[] {
    if (this.byName.size === 0) throw this.tooFew('', 0);
    return [...this.byName.values()];
  }

  /** @throws TableError when the stratum has too few complete rows */
  fromCompleteRows({ name, running, recorder, rows }: Collected): Gathered {
    if (running.n < this.fewestRows) throw this.tooFew(name, running.n);
    return {
      stratum: { name, n: running.n, covariance: running.covariance() },
      rows,
      batches: (signs) => recorder.batches(signs),
    };
  }

  private get fewestRows(): number {
    return this.zeroMean ? 1 : 2;
  }

  private tooFew(name: string, n: number): TableError {
    const gappy = this.gappiest().map((variable) => variable.name);
    const why =
      gappy.length > 0
        ? ` ${counted(this.dropped, 'row')} had missing values, in ${listed(gappy)}.`
        : '';
    const offers = !this.usesGaps && this.couldUseGaps;
    return new TableError(
      `Too few rows: ${subjectOf(name)} has ${counted(n, 'complete row')} of data, and a covariance needs at least ${this.fewestRows}.${why}` +
        (offers ? ' To use them, give --incomplete use.' : ''),
      undefined,
      [...(offers ? [USE_GAPS] : []), ...gappy.slice(0, 1).map((worst) => leaveOut([worst]))],
    );
  }

  private open(key: string): Collected {
    const size = this.variables.length;
    const most = Math.min(LIMITS.strata, Math.floor(LIMITS.stratumEntries / size ** 2));
    if (this.byName.size >= most) {
      throw new TableError(
        `The --group column has more than ${most} different values, which is the limit for ${size} variables. Is it the right column?`,
      );
    }
    const running = new RunningCovariance(size, this.zeroMean);
    const recorder = new BatchRecorder(running);
    const collected = { name: withoutControls(key), running, recorder, rows: [], held: [] };
    this.mostBatches = batchLimit(size, this.byName.size + 1);
    this.byName.set(key, collected);
    return collected;
  }
}

export function subjectOf(stratumName: string): string {
  return stratumName === '' ? 'the table' : `the group ${quote(stratumName)}`;
}
