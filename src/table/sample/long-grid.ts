import { withCommas } from '../../core/wording';
import { detach } from '../columns/column-profile';
import { LIMITS } from '../limits';
import { TableError } from '../notices';

interface Variable {
  readonly name: string;
  series: Float64Array;
  /** Where each value stands; 0 if no line has it. */
  lines: Uint32Array;
  /** Those that came next in some observation. */
  readonly followers: Set<Variable>;
}

/** The wide table, filled cell by cell in any order. */
export class Grid {
  /** Each one's stratum and first line. */
  readonly observations: { line: number; stratum: string | undefined }[] = [];
  private readonly places = new Map<string, number>();
  private readonly byName = new Map<string, Variable>();
  /** For each observation, the variable that it was last given. */
  private readonly latest: Variable[] = [];

  get rows(): number {
    return this.places.size;
  }

  keys(): string[] {
    return [...this.places.keys()];
  }

  /** False if the cell has a value already. */
  fill(key: string, name: string, value: number, line: number): boolean {
    const place = this.places.get(key) ?? this.rows;
    if (place === this.rows) this.places.set(detach(key), place);
    let variable = this.byName.get(name);
    if (!variable) {
      variable = {
        name: detach(name),
        series: new Float64Array(),
        lines: new Uint32Array(),
        followers: new Set(),
      };
      this.byName.set(variable.name, variable);
    }
    this.checkSize();
    if (place >= variable.series.length) {
      const length = Math.ceil(1.5 * (place + 1));
      const [series, lines] = [new Float64Array(length).fill(NaN), new Uint32Array(length)];
      series.set(variable.series);
      lines.set(variable.lines);
      Object.assign(variable, { series, lines });
    }
    if (variable.lines[place] > 0) return false;
    variable.lines[place] = line;
    variable.series[place] = value;
    if (this.byName.size <= LIMITS.variables) this.latest.at(place)?.followers.add(variable);
    this.latest[place] = variable;
    return true;
  }

  /**
   * In the order that every observation keeps, even if the first lacks a line. Where there is no
   * such order, by first appearance.
   */
  variables(): Variable[] {
    const all = [...this.byName.values()];
    if (all.length > LIMITS.variables) return all;
    const waitsFor = new Map(all.map((variable) => [variable, 0]));
    const tell = ({ followers }: Variable, change: number): void => {
      for (const next of followers) waitsFor.set(next, (waitsFor.get(next) ?? 0) + change);
    };
    for (const variable of all) tell(variable, 1);
    const ordered: Variable[] = [];
    while (ordered.length < all.length) {
      const next = all.find((variable) => waitsFor.get(variable) === 0);
      if (!next) return all;
      waitsFor.delete(next);
      tell(next, -1);
      ordered.push(next);
    }
    return ordered;
  }

  private checkSize(): void {
    const names = this.byName.size;
    if (
      this.rows <= LIMITS.heldRows &&
      names <= LIMITS.columns &&
      this.rows * names <= LIMITS.heldValues
    )
      return;
    throw new TableError(
      `A long table may widen to ${withCommas(LIMITS.heldRows)} rows, ${withCommas(LIMITS.columns)} variables and ${withCommas(LIMITS.heldValues)} cells at most. ` +
        'Check --rows-from and --names-from, or save it with the variables in columns.',
    );
  }
}
