const MOST_STRAGGLERS = 2;

/**
 * The last row or two of a table, if they come after statistics, or have no label and come after
 * the only blank line. They may be statistics that cannot be checked, such as a median.
 */
export class Stragglers {
  private afterStatistics?: number[];
  private afterBlank?: number[];
  private blanks = 0;
  private rows = 0;

  get lines(): number[] {
    return [this.afterBlank ?? [], this.afterStatistics ?? []].flat();
  }

  passStatistics(): void {
    this.afterStatistics = [];
  }

  passBlank(isNextLabelled: boolean): void {
    const isTelling = this.blanks++ === 0 && !isNextLabelled && this.rows > 2 * MOST_STRAGGLERS;
    this.afterBlank = isTelling ? [] : undefined;
  }

  passRow(line: number): void {
    this.rows++;
    if (this.afterBlank && this.afterBlank.push(line) > MOST_STRAGGLERS)
      this.afterBlank = undefined;
    if (this.afterStatistics && this.afterStatistics.push(line) > MOST_STRAGGLERS)
      this.afterStatistics = undefined;
  }
}
