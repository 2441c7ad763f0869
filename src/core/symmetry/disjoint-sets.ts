/** Union–find. A set is named by its smallest member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let k = 0; k < size; k++) this.parent[k] = k;
  }

  find(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  /** False if they were together already. */
  join(a: number, b: number): boolean {
    const first = this.find(a);
    const second = this.find(b);
    if (first < second) this.parent[second] = first;
    else this.parent[first] = second;
    return first !== second;
  }

  /** Each ascending, in the order of their smallest members. */
  sets(): number[][] {
    const byName = new Map<number, number[]>();
    for (let member = 0; member < this.parent.length; member++) {
      const set = byName.get(this.find(member));
      if (set) set.push(member);
      else byName.set(member, [member]);
    }
    return [...byName.values()];
  }
}
