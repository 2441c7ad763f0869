import { isNumber, Kind } from '../cells/cell';
import type { RecordSink, TableRecord } from '../records/records';
import { anyVendor } from '../vendors';
import { KnownLines, findSecondTable, type Aside } from './interruptions';
import { isComment, isRowLike, isTitle, mayBeNote } from './notes';
import { endsInNote, rowReader, wrongLength } from './row-reader';
import type { Row, Table } from './table';
import { isBlank, isWord } from './shape';
import {
  addSkipped,
  MOST_RANGES,
  nothingSkipped,
  type LineReason,
  type Skipped,
} from './skipped-lines';
import { Stragglers } from './stragglers';
import { SummaryRows, type Suspicion } from './summary-rows';
import { HINT_OF_TOTAL } from './vocabulary';

const LONGEST_FOOTER = 200;
const READ_TALLY = anyVendor('tallies');

interface Held extends Aside {
  readonly numbers: number;
  readonly suspicion?: Suspicion;
}

/**
 * Sorts the lines below the header into rows and others. One that looks like a note, a header or a
 * total is held back until the next ordinary row, or the end, shows what it was.
 */
export class LineSorter implements RecordSink {
  isDone = false;
  isNearEnd = false;
  private readonly found = nothingSkipped();
  private readonly read: (record: TableRecord) => Row;
  private readonly known: KnownLines;
  private readonly summaries?: SummaryRows;
  private readonly width: number;
  private readonly hasRulings: boolean;
  private readonly stragglers = new Stragglers();
  private held: Held[] = [];
  private isAfterBlank = false;
  /** Something other than a row came since the last row. */
  private isAfterBreak = false;
  private isAfterTally = false;

  constructor(
    private readonly table: Table,
    private readonly visit: (row: Row) => boolean,
  ) {
    const { layout, choice, lateStatistics } = table;
    this.read = rowReader(table);
    this.known = new KnownLines(layout);
    this.width = layout.names.length;
    if (table.mayHaveSummary) this.summaries = new SummaryRows(layout.numericColumns, this.width);
    this.hasRulings =
      Math.min(choice.kept.first, choice.dropped.first) < Infinity || lateStatistics.size > 0;
  }

  take(record: TableRecord): void {
    if (this.hasRulings && this.obeyRuling(record)) return;
    const row = this.read(record);
    const isWatched = this.isNearEnd || this.isAfterBreak || this.summaries?.isWatching === true;
    const isPlain =
      !isWatched &&
      this.held.length === 0 &&
      record.count === this.width &&
      isNumber(row.kinds[0]) &&
      !this.known.mayBeHeader(row.values);
    if (isPlain) this.deliver(row);
    else this.sort(row, isWatched);
  }

  finish(): Skipped {
    const { found, summaries } = this;
    if (found.isComplete) {
      this.settle(true);
      summaries?.finish();
      if (summaries) for (const line of this.stragglers.lines) this.doubt(line);
    }
    found.skipped.sort((a, b) => a.first - b.first);
    return { ...found, lateStatistics: summaries?.lateStatistics ?? [] };
  }

  /** Whether the user, or an earlier pass, has said what this line is. */
  private obeyRuling(record: TableRecord): boolean {
    const { choice, layout, lateStatistics } = this.table;
    const { line } = record;
    if (choice.kept.has(line) && !isBlank(record)) {
      this.settle(false);
      // A row that was put out of use has its sign in front of its first number.
      if (layout.numericColumns[0] === 0) record.uncomment();
      this.deliver(this.read(record));
    } else if (choice.dropped.hasAllFrom(line) && choice.kept.first === Infinity)
      this.stop(line, 'not chosen');
    else if (choice.dropped.has(line)) this.skip(line, 'not chosen');
    else if (lateStatistics.has(line)) this.skip(line, 'statistics');
    else return line < layout.firstDataLine;
    return true;
  }

  private sort(row: Row, isWatched: boolean): void {
    const { record, kinds } = row;
    const { layout } = this.table;
    let numbers = 0;
    for (const k of layout.numericColumns) if (isNumber(kinds[k])) numbers++;
    if (numbers === 0 && isBlank(record)) {
      this.isAfterBlank = this.isAfterBreak = true;
      return;
    }
    if (this.known.mayBeHeader(row.values) && this.known.isHeader(record)) {
      this.hold(row, numbers);
      return;
    }
    if (kinds[0] === Kind.Text.valueOf() && this.passesOver(record, numbers)) return;
    if (this.held.length > 0 && this.beginsSecondTable(row)) return;
    if (this.held.length < LONGEST_FOOTER && layout.numericColumns.length > 0) {
      if (this.isNote(row, numbers)) {
        this.hold(row, numbers);
        return;
      }
      const suspicion = numbers > 0 ? this.suspect(row, isWatched) : undefined;
      if (suspicion) {
        this.hold(row, numbers, suspicion);
        return;
      }
    }
    if (this.held.length > 0) {
      this.settle(false);
      this.read(record);
    }
    this.deliver(row);
  }

  /** Comments and tallies, which are known by their first field. */
  private passesOver(record: TableRecord, numbers: number): boolean {
    const { layout } = this.table;
    const label = record.field(0);
    if (isComment(record, numbers, layout)) {
      this.found.comments++;
      if (isRowLike(record, numbers, layout) && record.count <= layout.mostFields)
        this.skip(record.line, 'comment');
      return true;
    }
    this.isAfterTally = READ_TALLY.test(label) || (this.isAfterTally && label === 'ambiguous');
    if (this.isAfterTally) this.skip(record.line, 'read tally');
    return this.isAfterTally;
  }

  private isNote(row: Row, numbers: number): boolean {
    const { layout } = this.table;
    const isApart = this.isAfterBlank || this.held.length > 0;
    // A new page or a joined file brings its settings again.
    const isSetting =
      (isApart && numbers > 0 && this.known.isSetting(row.record)) ||
      (row.record.count < layout.fewestFields && this.held.some(({ suspicion }) => !suspicion));
    return isSetting || mayBeNote(row, numbers, layout, isApart);
  }

  private suspect(row: Row, isWatched: boolean): Suspicion | undefined {
    const { summaries } = this;
    if (!summaries) return undefined;
    if (!isWatched && this.held.length === 0 && !HINT_OF_TOTAL.test(row.record.field(0)))
      return undefined;
    const isInRun = this.held.some(({ suspicion }) => suspicion);
    return summaries.suspect(row, this.isAfterBlank, isInRun);
  }

  private hold({ record }: Row, numbers: number, suspicion?: Suspicion): void {
    // A page may hold nothing but its header, many times over.
    if (this.held.length > 2 * LONGEST_FOOTER) this.settle(false);
    this.held.push({ ...this.aside(record), numbers, suspicion });
    this.isAfterBlank = false;
  }

  private aside(record: TableRecord): Aside {
    const kinds = record.fields().map((_, k) => record.read(k, this.table.cells));
    return { record: record.copy(), kinds, isAfterBlank: this.isAfterBlank };
  }

  /** Ends the scan if the held lines are the title and names of other rows, of which this is the first. */
  private beginsSecondTable({ record }: Row): boolean {
    const notes = this.held.filter(({ suspicion }) => !suspicion);
    if (notes.length === 0) return false;
    const second = findSecondTable(notes, this.aside(record), this.known, this.table.layout);
    if (!second) return false;
    this.found.secondTitle = second.title;
    this.held = this.held.filter((above) => above.record.line < second.line);
    this.stop(second.line, 'second table');
    return true;
  }

  /** @param isLast no ordinary row follows */
  private settle(isLast: boolean): void {
    const held = this.held.splice(0);
    const run = held.flatMap(({ suspicion }) => suspicion ?? []);
    const verdicts = run.length > 0 ? (this.summaries?.judge(run, isLast) ?? []) : [];
    const isNewPage = held.some(({ record }) => this.known.isHeader(record));
    for (const line of held) {
      const { record, suspicion, numbers } = line;
      const verdict = suspicion && verdicts[run.indexOf(suspicion)];
      if (isLast && (!verdict || verdict === 'statistics'))
        this.found.footerLines.push(record.line);
      if (verdict === 'statistics') {
        this.skip(record.line, 'statistics');
        this.stragglers.passStatistics();
      } else if (!verdict && isNewPage && this.known.isFamiliar(record))
        this.skip(record.line, 'repeated header');
      else if (!verdict && isLast) {
        if (numbers > 0) this.skip(record.line, 'footer');
      } else if (!verdict && isTitle(line, this.table.layout)) this.skip(record.line, 'note');
      else {
        if (verdict === 'doubtful') this.doubt(record.line);
        this.isAfterBreak ||= line.isAfterBlank;
        this.deliver(this.read(record));
      }
    }
  }

  private deliver(row: Row): void {
    const { record } = row;
    const { layout } = this.table;
    if (record.count !== this.width) {
      const isLong = record.count > this.width && record.usedCount() > this.width;
      if (record.count < layout.fewestFields || (isLong && !endsInNote(row, this.table)))
        throw wrongLength(record, layout, this.isAfterBreak);
      if (isLong) this.found.strayNote ??= record.line;
    }
    this.summaries?.add(row, this.isAfterBreak);
    if (this.isAfterBlank) this.stragglers.passBlank(isWord(row.kinds[0]));
    this.stragglers.passRow(record.line);
    this.isAfterBlank = this.isAfterBreak = false;
    if (this.isDone || this.visit(row)) return;
    this.isDone = true;
    this.found.isComplete = false;
  }

  private skip(line: number, reason: LineReason): void {
    addSkipped(this.found.skipped, line, reason);
    this.isAfterBreak = true;
  }

  private doubt(line: number): void {
    const { doubtful } = this.found;
    if (
      doubtful.length < MOST_RANGES &&
      !this.table.choice.kept.has(line) &&
      !doubtful.some((other) => other.line === line)
    )
      doubtful.push({ line, reason: 'statistics' });
  }

  private stop(line: number, reason: LineReason): void {
    this.settle(true);
    this.found.skipped.push({ first: line, last: null, reason });
    this.isDone = true;
  }
}
