import type { JSX } from 'preact';
import { Term } from './tooltip';

/** Figures in a line, each under a label that explains itself. */
export function Figures({
  items,
}: {
  items: [label: string, help: string, value: string][];
}): JSX.Element {
  return (
    <dl class="figures">
      {items.map(([label, help, value]) => (
        <div>
          <dt>
            <Term help={help}>{label}</Term>
          </dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface Explained {
  label: string;
  help?: string;
}

/** The same, for several things side by side. */
export function FigureTable(props: {
  columns: Explained[];
  /** `best` is the index of the cell to set in bold. */
  rows: (Explained & { cells: string[]; best?: number })[];
}): JSX.Element {
  const heading = ({ label, help }: Explained): JSX.Element | string =>
    help ? <Term help={help}>{label}</Term> : label;
  return (
    <table class="compact">
      <thead>
        <tr>
          <td />
          {props.columns.map((column) => (
            <th>{heading(column)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {props.rows.map((row) => (
          <tr>
            <th scope="row">{heading(row)}</th>
            {row.cells.map((cell, k) => (
              <td class={k === row.best ? 'better' : undefined}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
