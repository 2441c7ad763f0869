import type { JSX } from 'preact';
import type { Result } from '../../src/analysis/result';
import { counted } from '../../src/core/wording';

export function TablePreview({ input }: { input: Result['input'] }): JSX.Element {
  const { preview, encoding, delimiter, decimal, headerLine, rows, droppedRows } = input;
  const facts = [
    counted(rows, 'row') + (droppedRows > 0 ? ` (${droppedRows} dropped)` : ''),
    encoding,
    `${delimiter}-separated`,
    `decimal ${decimal}`,
    headerLine === null ? 'no header' : `header on line ${headerLine}`,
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
    </section>
  );
}
