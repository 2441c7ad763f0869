/** The items of highest score among any number, in constant memory. Of equals the earlier stays. */
export class Worst<Item> {
  private kept: { score: number; item: Item }[] = [];
  private floor = -Infinity;

  constructor(private readonly most: number) {}

  /** Ask first, to save building an item that would not be kept. */
  wants(score: number): boolean {
    return score > this.floor;
  }

  add(score: number, item: Item): void {
    if (this.kept.push({ score, item }) < 2 * this.most) return;
    this.trim();
    this.floor = this.kept[this.most - 1].score;
  }

  /** The worst first. */
  get items(): Item[] {
    this.trim();
    return this.kept.map(({ item }) => item);
  }

  private trim(): void {
    this.kept = this.kept.sort((a, b) => b.score - a.score).slice(0, this.most);
  }
}
