import { openText, type ByteSource } from './bytes/text-source';
import { CellReader } from './cells/cell';
import { guessLayout } from './layout/layout';
import type { Table } from './layout/rows';
import { completeTriangle, hasOneFullRow, looksTriangular } from './layout/triangle';
import { TableError } from './notices';
import { isLongForm, type ReadOptions } from './read-options';
import { guessDialect } from './records/dialect';
import { LineSet } from './records/line-ranges';

/** Settles the encoding and the layout, from the top of the file. */
export async function openTable(source: ByteSource, options: ReadOptions): Promise<Table> {
  const choice = {
    kept: new LineSet(options.keepLines, '--keep-lines'),
    dropped: new LineSet(options.dropLines, '--drop-lines'),
  };
  const cells = new CellReader(options.missing, options.statusFlags);
  let text = await openText(source, options.encoding);
  let dialect = guessDialect(text, options, cells, choice.dropped);
  const whole = looksTriangular(dialect) && (await completeTriangle(text, dialect, cells));
  if (whole && options.covariance) {
    text = whole;
    dialect = guessDialect(
      text,
      { ...options, delimiter: dialect.delimiter },
      cells,
      choice.dropped,
    );
  } else if (whole && hasOneFullRow(dialect) && !options.columns && !options.exclude) {
    throw new TableError(
      'The table looks like one triangle of a covariance matrix. If it is one, use --covariance with --n.',
      undefined,
      [{ label: 'It is a covariance matrix', options: { covariance: true } }],
    );
  }
  const layout = guessLayout(dialect, options, choice);
  const ownCells = layout.names.flatMap((name, index) => {
    const own = (options.missing ?? [])
      .filter((entry) => entry.startsWith(`${name}=`))
      .map((entry) => entry.slice(name.length + 1));
    if (own.length === 0) return [];
    return {
      index,
      cells: new CellReader([...(options.missing ?? []), ...own], options.statusFlags),
    };
  });
  const mayHaveSummary = !options.transpose && !options.covariance && !isLongForm(options);
  return { text, cells, ownCells, layout, choice, lateStatistics: new Set(), mayHaveSummary };
}
