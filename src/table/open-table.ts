import { CellReader } from './cells/cell';
import { guessLayout } from './layout/layout';
import type { ReadOptions } from './read-options';
import type { Table } from './layout/rows';
import { openText, type ByteSource } from './bytes/text-source';

/** Settles the encoding and the layout, from the top of the file. */
export async function openTable(source: ByteSource, options: ReadOptions): Promise<Table> {
  const text = await openText(source, options.encoding);
  const cells = new CellReader(options.missing);
  const layout = guessLayout(text, options, cells);
  return { text, cells, layout, mayHaveSummary: !options.transpose && !options.covariance };
}
