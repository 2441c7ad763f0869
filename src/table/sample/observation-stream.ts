// Further passes over a table's observations, with the decisions of the first.
import { withoutControls } from '../layout/names';
import type { CellPlace } from '../records/address';

/** One observation. It is reused for the next, so copy what must last. */
export interface Observation {
  /** In the sample's order and units, with NaN for a gap. */
  readonly values: Float64Array;
  /** The same as the table has them, before any factor. */
  readonly raw: Float64Array;
  /** An index into the sample's strata. */
  readonly stratum: number;
  /** The line, or the sheet's row. Of a long table, its first; of a transposed one, the header's. */
  readonly line: number;
  /** Empty if the table has no labels. */
  label(): string;
  /** Undefined for a gap in a long table that has no line. */
  placeOf(variable: number): CellPlace | undefined;
}

/** An observation as its table gives it. The stratum is undefined if that cell is missing. */
export interface SourceObservation extends Pick<Observation, 'raw' | 'line' | 'label' | 'placeOf'> {
  readonly stratum: string | undefined;
}

/** What each way of reading a table supplies. */
export interface Replay {
  labelName(): Promise<string | undefined>;
  scan(visit: (observation: SourceObservation) => boolean): Promise<void>;
}

export class ObservationStream {
  readonly #replay: Replay;
  readonly #strata: Map<string, number>;

  /** @param factors for each stratum and variable: `values` are `raw` times these */
  constructor(
    replay: Replay,
    strata: readonly { name: string }[],
    readonly factors: readonly (readonly number[])[],
  ) {
    this.#replay = replay;
    this.#strata = new Map(strata.map(({ name }, index) => [name, index]));
  }

  /** What the labels are called; undefined if there are none. */
  labelName(): Promise<string | undefined> {
    return this.#replay.labelName();
  }

  /**
   * Visits, in the table's order, every observation that has a stratum and a value, also those that
   * the sample dropped for their gaps. The pass ends early if `visit` returns false.
   */
  forEach(visit: (observation: Observation) => unknown): Promise<void> {
    const strata = this.#strata;
    const values: Float64Array = new Float64Array(this.factors[0].length);
    let current: SourceObservation;
    const observation = {
      values,
      raw: values,
      stratum: 0,
      line: 0,
      label: () => withoutControls(current.label().slice(0, 200)),
      placeOf: (variable: number) => current.placeOf(variable),
    };
    return this.#replay.scan((source) => {
      if (source.stratum === undefined) return true;
      const stratum = strata.get(source.stratum) ?? strata.get(withoutControls(source.stratum));
      if (stratum === undefined) return true;
      const { raw } = source;
      const factors = this.factors[stratum];
      let hasValue = false;
      for (let k = 0; k < values.length; k++) {
        values[k] = raw[k] * factors[k];
        hasValue ||= !Number.isNaN(raw[k]);
      }
      if (!hasValue) return true;
      current = source;
      observation.raw = raw;
      observation.stratum = stratum;
      observation.line = source.line;
      return visit(observation) !== false;
    });
  }
}
