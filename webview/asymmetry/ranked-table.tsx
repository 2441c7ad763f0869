import type { ComponentChild, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TextTable } from '../../src/analysis/export/tables';
import { focusByArrows } from '../controls/arrow-keys';
import { Term } from '../controls/tooltip';

/** At first so many rows show, or up to twice as many if they are tagged. */
const FIRST_SHOWN = 5;
/** Columns of the user's words, which are set to the left and may be cut short. */
const WORDS = ['label', 'variable', 'exchange', 'partners'];
const HELP: Partial<Record<string, string>> = {
  expected: 'What its partners and the rest of its row predict.',
  'off by': 'The distance from the expected value, in standard deviations of such a prediction.',
  'log odds': 'Above 0, the row is likelier with its sides exchanged than as it stands.',
  departure:
    'How unlike its partners it is in its correlations, noise and scale. It is on the scale of a correlation.',
  'mean difference':
    'From the mean of itself and its partners. The intervals hold at 95% for all variables at once.',
  'widest gap of means':
    'Between the two of a pair, or from the mean of a larger set. The intervals hold at 95% for all at once.',
  'equal means': 'The test that the partners have one mean, corrected for the number of tests.',
  'agreement, ICC(2,1)':
    'From 0 to 1: how well one can stand in for another. A constant offset counts against it. With a 95% interval.',
  'consistency, ICC(3,1)': 'The same, forgiving a constant offset.',
};

/** A list with the worst first, of which only the top shows until more is asked for. */
export function RankedTable(props: {
  name: string;
  /** With its headings. A column with none holds tags. */
  table: TextTable;
  /** Nothing in it is a finding, so no row shows until it is asked for. */
  isFolded?: boolean;
  onPick?: (row: number) => void;
  /** A button at the end of a row. */
  action?: (row: number) => ComponentChild;
}): JSX.Element | null {
  const { name, table, isFolded, onPick, action } = props;
  const [headings, ...rows] = table;
  const [isWhole, setWhole] = useState(false);
  const [picked, setPicked] = useState<number>();
  if (rows.length === 0 || headings.length < 2) return null;
  const tagged = headings.includes('') ? rows.filter((cells) => cells.at(-1)).length : 0;
  const shown = isFolded ? 0 : Math.max(FIRST_SHOWN, Math.min(tagged, 2 * FIRST_SHOWN));
  const pick = (row: number): void => {
    setPicked(row);
    onPick?.(row);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && event.target instanceof HTMLTableRowElement) event.target.click();
    else focusByArrows(event, 'tr');
  };
  const kindOf = (k: number): string =>
    WORDS.includes(headings[k]) ? 'words' : headings[k] === '' ? 'tags' : '';
  return (
    <div class="ranked">
      <div class="scroller tall" hidden={shown === 0 && !isWhole}>
        <table class={onPick && 'choices'} aria-label={name}>
          <thead>
            <tr>
              {headings.map((heading, k) => {
                const [help, text] = [
                  HELP[heading],
                  heading.charAt(0).toUpperCase() + heading.slice(1),
                ];
                return <th class={kindOf(k)}>{help ? <Term help={help}>{text}</Term> : text}</th>;
              })}
              {action && <td />}
            </tr>
          </thead>
          <tbody onKeyDown={onKeyDown}>
            {(isWhole ? rows : rows.slice(0, shown)).map((cells, row) => (
              <tr
                aria-selected={onPick && row === picked}
                tabIndex={onPick && (row === (picked ?? 0) ? 0 : -1)}
                onClick={onPick && (() => pick(row))}
              >
                {cells.map((cell, k) => (
                  <td class={kindOf(k)} title={kindOf(k) === 'words' ? cell : undefined}>
                    {kindOf(k) === 'tags' && cell ? <span class="tag">{cell}</span> : cell}
                  </td>
                ))}
                {action && <td>{action(row)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > shown && (
        <button class="link" onClick={() => setWhole(!isWhole)}>
          {isWhole
            ? 'Show fewer'
            : isFolded
              ? 'Show those that come nearest'
              : `Show ${rows.length - shown} more`}
        </button>
      )}
    </div>
  );
}
