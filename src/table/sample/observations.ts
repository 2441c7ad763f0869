import { quote } from '../../core/input-error';
import { RunningCovariance } from '../../core/model/running-covariance';
import type { Stratum } from '../../core/model/sample';
import { stretchLimit, StretchRecorder, type Stretch } from '../../core/model/stretches';
import { Random } from '../../core/random';
import { counted, listed } from '../../core/wording';
import { detach } from '../columns/column-profile';
import { LIMITS } from '../limits';
import { leaveOut, TableError } from '../notices';

interface Collected {
  readonly running: RunningCovariance;
  readonly recorder: StretchRecorder;
  readonly rows: Float64Array[];
}

/** Gathers complete observations into a covariance for each group, and counts the others. */
export class Observations {
  dropped = 0;
  /** For each variable. */
  readonly missingCounts: number[];
  private readonly groups = new Map<string, Collected>();
  private mostStretches = 0;
  private readonly random = new Random(0);

  /** @param rowsKept how many of each group's rows to keep: all if they fit, or else a random choice */
  constructor(
    readonly variables: readonly string[],
    private readonly zeroMean: boolean,
    private readonly rowsKept: number,
  ) {
    this.missingCounts = variables.map(() => 0);
  }

  /** @param group undefined when the group itself is missing */
  add(values: Float64Array, group: string | undefined): void {
    let isComplete = true;
    for (let k = 0; k < values.length; k++) {
      if (!Number.isNaN(values[k])) continue;
      this.missingCounts[k]++;
      isComplete = false;
    }
    if (!isComplete || group === undefined) {
      this.dropped++;
      return;
    }
    const { running, recorder, rows } = this.groups.get(group) ?? this.openGroup(detach(group));
    running.add(values);
    recorder.note(this.mostStretches);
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

  /** @throws TableError when a group has too few rows */
  strata(): Stratum[] {
    const least = this.zeroMean ? 1 : 2;
    const refuse = (subject: string, n: number): never => {
      const gappy = this.gappiest().map(({ name }) => name);
      const why =
        gappy.length > 0
          ? ` ${counted(this.dropped, 'row')} had missing values, in ${listed(gappy)}.`
          : '';
      const message = `Too few rows: ${subject} has ${counted(n, 'complete row')} of data, and a covariance needs at least ${least}.${why}`;
      throw new TableError(message, undefined, gappy.length > 0 ? [leaveOut([gappy[0]])] : []);
    };
    if (this.groups.size === 0) refuse('the table', 0);
    return Array.from(this.groups, ([name, { running }]) => {
      if (running.n < least)
        refuse(name === '' ? 'the table' : `the group ${quote(name)}`, running.n);
      return { name, n: running.n, covariance: running.covariance() };
    });
  }

  /** For each group, in the order of `rowGroups`. */
  keptRows(): Float64Array[][] {
    return Array.from(this.groups.values(), ({ rows }) => rows);
  }

  /** For each stratum, given what its variables are multiplied by. */
  stretches(factors: number[][]): Stretch[][] {
    return Array.from(this.groups.values(), ({ recorder }, g) =>
      recorder.stretches(factors[g].map(Math.sign)),
    );
  }

  private openGroup(name: string): Collected {
    const size = this.variables.length;
    const most = Math.min(LIMITS.groups, Math.floor(LIMITS.groupEntries / size ** 2));
    if (this.groups.size >= most) {
      throw new TableError(
        `The --group column has more than ${most} different values, which is the limit for ${size} variables. Is it the right column?`,
      );
    }
    const running = new RunningCovariance(size, this.zeroMean);
    const collected = { running, recorder: new StretchRecorder(running), rows: [] };
    this.mostStretches = stretchLimit(size, this.groups.size + 1);
    this.groups.set(name, collected);
    return collected;
  }
}
