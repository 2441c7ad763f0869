import { counted } from '../../core/wording';
import { isNumber, Kind, type CellReader } from '../cells/cell';
import type { Dialect, HeadRecord } from '../records/dialect';
import { TableError } from '../notices';
import type { TableRecord } from '../records/records';

export interface Header {
  line: number;
  names: string[];
  /** The index of the first record after it and its lines of units. */
  next: number;
  isDoubtful: boolean;
}

/** Tells the header from titles, comments, units and data, among the non-blank records at the top. */
export class HeaderFinder {
  constructor(
    private readonly records: HeadRecord[],
    private readonly dialect: Dialect,
    private readonly numericColumns: number[],
    private readonly usedWidth: number,
    private readonly isHashData: boolean,
  ) {}

  /** Numbers where the table has them. */
  isRow(candidate: HeadRecord): boolean {
    const numbers = this.numericColumns.filter((k) => isNumber(candidate.kinds[k])).length;
    return !this.isComment(candidate) && numbers > this.numericColumns.length / 2;
  }

  /** Without a header: the first record that is more than a title, so that a bad row is not skipped. */
  firstRow(): number {
    const isData = (candidate: HeadRecord): boolean =>
      this.isRow(candidate) ||
      (candidate.kinds.length > 1 &&
        !this.isComment(candidate) &&
        !candidate.kinds.includes(Kind.Text));
    return Math.max(0, this.records.findIndex(isData));
  }

  find(isRequired: boolean, isAtTop: boolean, cells: CellReader): Header | undefined {
    const { records } = this;
    const take = (index: number, isDoubtful: boolean): Header => ({
      line: records[index].record.line,
      names: this.namesIn(records[index]),
      next: index + 1,
      isDoubtful,
    });
    if ((isRequired && isAtTop) || this.numericColumns.length === 0) return take(0, false);
    const worded = this.findWorded();
    if (worded) return worded;
    const first = this.firstRow();
    if (this.isNumericHeader(records[first], records.slice(first + 1), cells))
      return take(first, true);
    const above = first > 0 && !this.isComment(records[first - 1]) ? records[first - 1] : undefined;
    if (
      above &&
      above.record.usedCount() > Math.max(1, this.usedWidth / 3) &&
      this.dialect.delimiter !== 'space'
    ) {
      const { line } = above.record;
      throw new TableError(
        `Line ${line} looks like a header of ${counted(above.record.usedCount(), 'name')}, but the rows below it have ` +
          `${counted(this.usedWidth, 'field')}. Mend the header, or use --no-header if it is a title.`,
        line,
        [{ label: 'It is a title', options: { header: false } }],
      );
    }
    return isRequired ? take(first, false) : undefined;
  }

  /** The first run of lines of words that has more rows below it than above. */
  private findWorded(): Header | undefined {
    const { records } = this;
    const isWorded = records.map((candidate) => this.isWorded(candidate));
    let rowsAbove = 0;
    for (let index = 0; index < records.length; index++) {
      if (this.isRow(records[index])) rowsAbove++;
      if (!isWorded[index]) continue;
      let next = index + 1;
      while (isWorded[next] && records[next].record.line === lineAfter(records[next - 1].record))
        next++;
      const following = records.slice(next);
      const nextWorded = following.findIndex(
        (candidate, k) => isWorded[next + k] && !this.isComment(candidate),
      );
      const rowsBelow = following
        .slice(0, nextWorded < 0 ? undefined : nextWorded)
        .filter((row) => this.isRow(row)).length;
      if (rowsBelow > rowsAbove) {
        // Of several such lines, the others give units or a title. Names are the most distinct.
        const merit = (candidate: HeadRecord): number =>
          this.isComment(candidate) ? 0 : 1 + new Set(this.namesIn(candidate).filter(Boolean)).size;
        const prefersLater = this.usedWidth <= 2;
        const chosen = records
          .slice(index, next)
          .reduce((a, b) =>
            merit(b) > merit(a) || (merit(b) === merit(a) && (prefersLater || merit(a) === 0))
              ? b
              : a,
          );
        return { line: chosen.record.line, names: this.namesIn(chosen), next, isDoubtful: false };
      }
      index = next - 1;
    }
    return undefined;
  }

  private isWorded(candidate: HeadRecord): boolean {
    const names = this.namesIn(candidate);
    const used = names.findLastIndex(Boolean) + 1;
    const words = candidate.kinds.filter((kind) => kind === Kind.Text || kind === Kind.Date).length;
    const numbers = this.numericColumns.filter((k) => isNumber(candidate.kinds[k])).length;
    const labels = this.usedWidth - this.numericColumns.length;
    return (
      names.length >= this.usedWidth - 1 &&
      used <=
        Math.max(this.dialect.width, this.usedWidth) +
          (this.dialect.delimiter === 'space' ? 0 : 1) &&
      used > Math.min(1, this.usedWidth - 1) &&
      words > Math.min(labels, used - 1) &&
      names.filter(Boolean).length >= this.usedWidth / 2 &&
      numbers <= (this.numericColumns.length - 1) / 2
    );
  }

  /** A word over a column of numbers, or labels in even steps: years, wavelengths, pandas' 0, 1, 2. */
  private isNumericHeader(first: HeadRecord, below: HeadRecord[], cells: CellReader): boolean {
    if (this.numericColumns.some((k) => first.kinds[k] === Kind.Text)) return true;
    const risesEvenly = ({ record, kinds }: HeadRecord): boolean => {
      const values = this.numericColumns
        .filter((k) => isNumber(kinds[k]))
        .map((k) => (cells.read(record.field(k)), cells.value));
      const step = values[1] - values[0];
      const isShortCount = step === 1 && (values[0] === 0 || values[0] > 1800);
      const isEven = values.every(
        (value, k) => Math.abs(value - values[0] - k * step) < 1e-6 * step,
      );
      return (
        isEven &&
        (values.length > 3 || isShortCount) &&
        (values[0] !== 1 ||
          step !== 1 ||
          below.some((row) => row.kinds.includes(Kind.Point) || row.kinds.includes(Kind.Comma)))
      );
    };
    return below.length > 1 && risesEvenly(first) && !below.slice(0, 2).some(risesEvenly);
  }

  private isComment(candidate: HeadRecord): boolean {
    return !this.isHashData && startsWithHash(candidate);
  }

  private namesIn({ record }: HeadRecord): string[] {
    let names = record.fields();
    const isAligned = this.dialect.delimiter === 'space';
    if (isAligned && names.length > this.usedWidth + (names[0] === '#' ? 1 : 0)) {
      // In aligned text a name may hold single spaces.
      names = record.text
        .slice(record.bounds[0], record.bounds[2 * record.count - 1])
        .split(/\s{2,}|\t/);
    }
    if (isAligned && /^(#+|%|\/\/)$/.test(names[0]) && names.length > this.usedWidth) names.shift();
    else names[0] = names[0].replace(/^(?:#+|\/\/)\s*(?=[^\s#])/, '').replace(/^"(.*)"$/, '$1');
    return names;
  }
}

export function startsWithHash({ record, kinds }: HeadRecord): boolean {
  return kinds[0] === Kind.Text && record.field(0).startsWith('#');
}

export function lineAfter({ text, bounds, count, line }: TableRecord): number {
  return line + text.slice(bounds[0], bounds[2 * count - 1]).split(/\r\n|\r|\n/).length;
}
