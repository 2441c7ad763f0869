import { doubles, Doubles, Floats, ints, Ints } from './arrays';

/** The linear assignment problem, by Jonker and Volgenant's shortest augmenting paths. */
export class Assignment {
  /** Cost entries read so far. */
  work: i64 = 0;
  private readonly prices: Doubles;
  private readonly distances: Doubles;
  private readonly rowOf: Ints;
  private readonly cameFrom: Ints;
  private readonly columns: Ints;

  constructor(
    private readonly size: i32,
    private readonly stride: i32,
  ) {
    this.prices = doubles(size);
    this.distances = doubles(size);
    this.rowOf = ints(size);
    this.cameFrom = ints(size);
    this.columns = ints(size);
  }

  /** Writes each row's column under the cheapest one-to-one assignment. */
  solve(costs: Floats, columnOf: Ints): void {
    columnOf.fill(-1);
    for (let column = 0; column < this.size; column++) {
      let cheapest = 0;
      for (let row = 1; row < this.size; row++) {
        if (costs[row * this.stride + column] < costs[cheapest * this.stride + column])
          cheapest = row;
      }
      this.prices[column] = costs[cheapest * this.stride + column];
      this.rowOf[column] = columnOf[cheapest] < 0 ? cheapest : -1;
      if (columnOf[cheapest] < 0) columnOf[cheapest] = column;
    }
    for (let row = 0; row < this.size; row++)
      if (columnOf[row] < 0) this.augment(costs, columnOf, row);
  }

  private augment(costs: Floats, columnOf: Ints, freeRow: i32): void {
    const columns = this.columns;
    const distances = this.distances;
    const prices = this.prices;
    for (let column = 0; column < this.size; column++) {
      columns[column] = column;
      distances[column] = Infinity;
    }
    let open = this.size;
    let row = freeRow;
    let offset: f64 = 0;
    let column = 0;
    while (row >= 0) {
      let nearest = 0;
      let least: f64 = Infinity;
      for (let k = 0; k < open; k++) {
        const candidate = columns[k];
        const distance = offset + costs[row * this.stride + candidate] - prices[candidate];
        if (distance < distances[candidate]) {
          distances[candidate] = distance;
          this.cameFrom[candidate] = row;
        }
        if (distances[candidate] < least) {
          least = distances[candidate];
          nearest = k;
        }
      }
      this.work += open;
      column = columns[nearest];
      columns[nearest] = columns[--open];
      columns[open] = column;
      row = this.rowOf[column];
      if (row >= 0) offset = least - (costs[row * this.stride + column] - prices[column]);
    }
    const pathLength = distances[column];
    for (let k = open; k < this.size; k++) prices[columns[k]] += distances[columns[k]] - pathLength;
    while (column >= 0) {
      row = this.cameFrom[column];
      this.rowOf[column] = row;
      const released = columnOf[row];
      columnOf[row] = column;
      column = released;
    }
  }
}
