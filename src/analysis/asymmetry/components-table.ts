import type { Components } from '../../core/asymmetry/components';
import type { Sample } from '../../core/model/sample';
import { listed } from '../../core/wording';
import type { Observation } from '../dataset';
import { formatCell, formatCsv } from '../export/csv';

/** Text goes out in pieces of about this length. */
const PIECE = 1 << 16;
/** Below a variable's standard deviation. Further digits would be rounding error. */
const DIGITS_KEPT = 10;

/** Writes each row's orbit means, and its variables' differences from them, as CSV. */
export class ComponentsTable {
  private text: string;
  /** The variables that have no partner, which are their own orbit's mean. */
  private readonly alone: number[];
  private readonly moved: number[];
  private readonly rounders: number[];

  /** @param headings of the columns that tell the rows apart; undefined for one that the table lacks */
  constructor(
    private readonly components: Components,
    private readonly sample: Sample,
    spreads: readonly number[],
    private readonly headings: { label?: string; line: string; group?: string },
    private readonly write: (text: string) => void,
  ) {
    const { variables: names } = sample;
    const { orbits } = components;
    this.moved = orbits.flatMap(({ variables }) => variables);
    this.alone = [...names.keys()].filter((j) => !this.moved.includes(j));
    this.rounders = spreads.map(
      (spread) => 10 ** (DIGITS_KEPT - Math.floor(Math.log10(spread || 1))),
    );
    const means = orbits.flatMap(({ variables, signs }) =>
      signs[0] === 0
        ? []
        : `mean of ${listed(
            variables.map((j, k) => (signs[k] < 0 ? `reversed ${names[j]}` : names[j])),
            4,
          )}`,
    );
    this.text = formatCsv([
      distinct([
        ...[headings.label, headings.line, headings.group].filter((name) => name !== undefined),
        ...means,
        ...this.alone.map((j) => names[j]),
        ...this.moved.map((j) => `${names[j]} difference`),
      ]),
    ]);
  }

  /** @param values the row that the components have just split */
  add(observation: Observation, values: Float64Array): void {
    const { headings, components } = this;
    let line = headings.label === undefined ? '' : `${formatCell(observation.label())},`;
    line += String(observation.line);
    if (headings.group !== undefined)
      line += `,${formatCell(this.sample.strata[observation.stratum].name)}`;
    components.orbits.forEach(({ variables, signs }, o) => {
      if (signs[0] !== 0) line += this.field(components.means[o], variables[0]);
    });
    for (const j of this.alone) line += this.field(values[j], j);
    for (const j of this.moved) line += this.field(components.differences[j], j);
    this.text += `${line}\n`;
    if (this.text.length > PIECE) this.flush();
  }

  flush(): void {
    this.write(this.text);
    this.text = '';
  }

  private field(value: number, variable: number): string {
    const rounder = this.rounders[variable];
    return Number.isNaN(value) ? ',' : `,${Math.round(value * rounder) / rounder}`;
  }
}

/** A table may have a column called "line" already. */
function distinct(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let own = name;
    for (let count = 2; taken.has(own); count++) own = `${name} (${count})`;
    taken.add(own);
    return own;
  });
}
