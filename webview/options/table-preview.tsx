import type { JSX } from 'preact';
import { formFacts } from '../../src/analysis/export/address';
import type { Result } from '../../src/analysis/result';
import { counted, listed, withCommas } from '../../src/core/wording';

export function TablePreview({ input }: { input: Result['input'] }): JSX.Element {
  const { preview, rows, droppedRows } = input;
  const { incomplete, skippedLines = [] } = input;
  const skipped = skippedLines.map(
    ({ first, last, reason }) => `${first}${last === first ? '' : `–${last ?? 'end'}`} (${reason})`,
  );
  const facts = [
    counted(rows, 'row') + (droppedRows > 0 ? ` (${droppedRows} dropped)` : ''),
    ...(incomplete
      ? [
          `${withCommas(incomplete.rowsWithGaps)} with gaps, worth ${withCommas(incomplete.effectiveRows)} complete rows in all`,
        ]
      : []),
    ...formFacts(input),
  ];
  return (
    <section aria-label="The table as read">
      <div class="spread">
        <h2>The table as read</h2>
      </div>
      <div class="scroller" tabIndex={0}>
        <table class="preview">
          <thead>
            <tr>
              {preview.header.map((name) => (
                <th>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {preview.rows.map((row) => (
              <tr>
                {row.map((cell) => (
                  <td>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="muted">{facts.join(' · ')}</p>
      {skipped.length > 0 && <p class="muted">Lines not used: {listed(skipped, 12)}.</p>}
    </section>
  );
}
