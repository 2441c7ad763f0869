import type { ComponentChild, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { focusByArrows } from '../controls/arrow-keys';
import { Term } from '../controls/tooltip';

export function Headings({ columns }: { columns: { label: string; help: string }[] }): JSX.Element {
  return (
    <thead>
      <tr>
        {columns.map(({ label, help }) => (
          <th>
            <Term help={help}>{label}</Term>
          </th>
        ))}
      </tr>
    </thead>
  );
}

/** A table's body whose rows each stand for a symmetry. Arrow keys move the selection. */
export function SelectableRows(props: {
  rows: { value: string; cells: ComponentChild[] }[];
  selected: string;
  onSelect: (permutation: string) => void;
}): JSX.Element {
  const { rows, selected, onSelect } = props;
  const stop = Math.max(
    0,
    rows.findIndex(({ value }) => value === selected),
  );
  const cells = useMemo(() => rows.map((row) => row.cells.map((cell) => <td>{cell}</td>)), [rows]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = event.key === 'Enter' ? (event.target as HTMLElement) : focusByArrows(event, 'tr');
    row?.click();
  };
  return (
    <tbody onKeyDown={onKeyDown}>
      {rows.map(({ value }, k) => (
        <tr
          aria-selected={value === selected}
          tabIndex={k === stop ? 0 : -1}
          onClick={() => onSelect(value)}
        >
          {cells[k]}
        </tr>
      ))}
    </tbody>
  );
}
