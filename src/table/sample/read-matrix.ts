import { Cholesky } from '../../core/matrix/cholesky';
import { correlation } from '../../core/matrix/correlation';
import {
  buildMatrix,
  diagonal,
  scaled,
  submatrix,
  type SquareMatrix,
} from '../../core/matrix/square-matrix';
import { counted, listed } from '../../core/wording';
import { Kind } from '../cells/cell';
import {
  checkNotTooFew,
  checkNotTooMany,
  planColumns,
  valueReader,
  type ColumnPlan,
} from '../columns/column-plan';
import { CellError, dropLines, TableError } from '../notices';
import { openTable } from '../open-table';
import type { ReadOptions } from '../read-options';
import { scanRows } from '../layout/rows';
import type { Table } from '../layout/table';
import { survey, type Survey } from '../columns/survey';
import type { ByteSource } from '../bytes/byte-source';

/** In correlation units: how far rounding in print may leave a matrix from symmetric, or from semidefinite. */
const ROUNDING = 1e-6;

export interface MatrixReading {
  readonly survey: Survey;
  readonly plan: ColumnPlan;
  readonly names: string[];
  readonly matrix: SquareMatrix;
}

/** @throws TableError unless the table is a symmetric matrix with no negative eigenvalue */
export async function readMatrix(
  table: Table,
  options: ReadOptions,
  subject: string,
): Promise<MatrixReading> {
  const { layout } = table;
  checkNotTooMany(layout.numericColumns.length - 1, true);
  const surveyed = await survey(table);
  const plan = planColumns(
    surveyed.profiles,
    layout,
    { decimal: options.decimal, covariance: true },
    true,
  );
  const size = plan.used.length;
  checkNotTooFew(size, layout.names, plan.leftOut);
  checkNotTooMany(size);
  if (surveyed.rows > size && surveyed.rows % size === 0 && layout.unnamed.has(1)) {
    const second = `${layout.firstDataLine + size}-`;
    throw new TableError(
      `The file holds ${surveyed.rows / size} matrices, one for each ${layout.names[0]}, and only one can be read. Keep the first with --drop-lines ${second}.`,
      undefined,
      [dropLines('Read the first matrix', [second])],
    );
  }
  if (surveyed.rows !== size) {
    throw new TableError(
      `The ${subject} must be square, but has ${counted(surveyed.rows, 'row')} and ${counted(size, 'numeric column')}.`,
    );
  }
  const columns = plan.used.map((index) => surveyed.profiles[index]);
  for (const column of columns) {
    const gap = column.firstOf(Kind.Missing);
    if (gap)
      throw new CellError(
        gap.line,
        column,
        `the ${subject} has a missing entry. Give all of it, or all of one triangle.`,
      );
  }

  const valuesOf = valueReader(plan);
  const rows: Float64Array[] = [];
  const lines: number[] = [];
  await scanRows(
    table,
    (row) => (rows.push(valuesOf(row).slice()), lines.push(row.record.line), true),
  );
  if (rows.every((row, i) => row[i] === 0))
    throw new TableError(
      `The ${subject} has zeros all along its diagonal, where the variances belong. If it holds correlations, put 1 there; distances and Fisher's z cannot serve.`,
      lines[0],
    );
  const matrix = buildMatrix(size, (i, j) => {
    const scale =
      Math.sqrt(Math.abs(rows[i][i])) * Math.sqrt(Math.abs(rows[j][j])) || Math.abs(rows[i][j]);
    if (Math.abs(rows[i][j] - rows[j][i]) > ROUNDING * scale) {
      throw new CellError(
        lines[i],
        columns[j],
        `the ${subject} is not symmetric: ${rows[i][j]} here, but ${rows[j][i]} on line ${lines[j]}, column ${columns[i].index + 1}.`,
      );
    }
    return (rows[i][j] + rows[j][i]) / 2;
  });
  diagonal(matrix).forEach((variance, i) => {
    if (variance < 0 || (variance === 0 && rows[i].some((entry) => entry !== 0))) {
      throw new CellError(
        lines[i],
        columns[i],
        `the ${subject} is not positive semidefinite: this variance is ${variance}.`,
      );
    }
  });
  if (!Cholesky.of(scaled(correlation(matrix), 1, ROUNDING * size))) {
    throw new TableError(
      `The ${subject} is not positive semidefinite: it has a negative eigenvalue. If it was rounded, give more digits.`,
    );
  }
  return { survey: surveyed, plan, names: columns.map((column) => column.name), matrix };
}

/** The prior's D for these variables: matched by name if it has them all, or else taken in order. */
export async function readPriorMatrix(
  source: ByteSource,
  variables: readonly string[],
): Promise<SquareMatrix> {
  const options = { covariance: true };
  const { names, matrix } = await readMatrix(
    await openTable(source, options),
    options,
    'prior matrix',
  );
  const places = variables.map((name) => names.indexOf(name));
  if (!places.includes(-1)) return submatrix(matrix, places);
  if (matrix.size === variables.length) return matrix;
  throw new TableError(
    `The prior matrix is ${matrix.size} × ${matrix.size}, but there are ${variables.length} variables: ${listed(variables)}.`,
  );
}
