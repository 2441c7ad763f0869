import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Options } from '../../src/analysis/options';
import { withRemedy } from '../../src/analysis/remedy';
import type { Result } from '../../src/analysis/result';
import { REASONS } from '../../src/analysis/schema/input';
import { withCommas } from '../../src/core/wording';
import { parseFactor } from '../../src/table/columns/factor';
import { Checkbox, TextField } from '../controls/toolkit';
import { Term } from '../controls/tooltip';

const MOST_SHOWN = 60;

type Column = Result['input']['columns'][number];

export function factorError(factor: string): string | undefined {
  try {
    parseFactor(factor);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** Turns each column on or off, and gives it a factor. */
export function ColumnList(props: {
  input: Result['input'];
  options: Options;
  onEdit: (patch: Options) => void;
  onEnter: () => void;
}): JSX.Element {
  const { input, options, onEdit, onEnter } = props;
  const { columns, include, exclude, scale = [] } = options;
  const [filter, setFilter] = useState('');
  const matching = input.columns.filter(({ name }) =>
    name.toLowerCase().includes(filter.toLowerCase()),
  );

  const isMeant = (column: Column, reference: string): boolean =>
    reference === column.name ||
    (reference === String(column.number) && !input.columns.some(({ name }) => name === reference));
  const isOn = (column: Column): boolean => {
    const isIn = (list: string[] = []): boolean =>
      list.some((reference) => isMeant(column, reference));
    if (isIn(exclude)) return false;
    return (
      isIn(include) || (columns ? isIn(columns) : (column.leftOut ?? 'excluded') === 'excluded')
    );
  };
  const turn = (column: Column, on: boolean): void => {
    const named = (list?: string[]): string[] | undefined =>
      list?.map((reference) => (isMeant(column, reference) ? column.name : reference));
    const byName = { columns: named(columns), include: named(include), exclude: named(exclude) };
    const change = on ? { include: [column.name] } : { exclude: [column.name] };
    onEdit(withRemedy({ ...options, ...byName }, change));
  };
  const setFactor = (column: Column, factor: string): void => {
    const next = scale.filter((entry) => !isMeant(column, entry.column));
    if (factor !== '') next.push({ column: column.name, factor });
    onEdit({ scale: next.length > 0 ? next : undefined });
  };

  return (
    <section aria-label="Variables">
      <div class="spread">
        <h2>Variables</h2>
        {input.columns.length > MOST_SHOWN / 4 && (
          <TextField
            label="Find a column"
            isBare
            placeholder="Find a column"
            value={filter}
            onInput={setFilter}
          />
        )}
      </div>
      <div class="scroller">
        <table class="column-list">
          <thead>
            <tr>
              <th>Use</th>
              <th>
                <Term help="Multiplies the column first, to bring it to the others' unit. A number, or arithmetic such as 1/sqrt(2).">
                  Factor
                </Term>
              </th>
            </tr>
          </thead>
          <tbody>
            {matching.slice(0, MOST_SHOWN).map((column) => {
              const { name, leftOut } = column;
              const factor = scale.find((entry) => isMeant(column, entry.column))?.factor ?? '';
              return (
                <tr key={name}>
                  <td>
                    <Checkbox
                      label={name}
                      checked={isOn(column)}
                      onChange={(on) => turn(column, on)}
                    />
                    {leftOut && leftOut !== 'excluded' && (
                      <span class="muted"> {REASONS[leftOut]}</span>
                    )}
                  </td>
                  <td>
                    {isOn(column) && (
                      <TextField
                        label={`Factor for ${name}`}
                        isBare
                        placeholder="1"
                        value={factor}
                        error={factor && factorError(factor)}
                        onInput={(text) => setFactor(column, text)}
                        onEnter={onEnter}
                      />
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        {matching.length > MOST_SHOWN && (
          <p class="muted">
            {withCommas(matching.length - MOST_SHOWN)} more. Type a name above to reach them.
          </p>
        )}
      </div>
    </section>
  );
}
