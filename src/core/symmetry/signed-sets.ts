/** Union–find over numbers that are equal up to sign. A set is named by its smallest member. */
export class SignedSets {
  private readonly parent: Int32Array;
  /** Each member is this times its parent. At a set's name, 0 says that the set equals minus itself. */
  private readonly signs: Int8Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let k = 0; k < size; k++) this.parent[k] = k;
    this.signs = new Int8Array(size).fill(1);
  }

  /** The set's name, which becomes the member's parent. */
  find(member: number): number {
    const { parent, signs } = this;
    let name = member;
    let sign = 1;
    for (; parent[name] !== name; name = parent[name]) sign *= signs[name];
    for (let at = member; at !== name;) {
      const next = parent[at];
      const step = signs[at];
      parent[at] = name;
      signs[at] = sign;
      sign *= step;
      at = next;
    }
    return name;
  }

  /** The member over its set's name; 0 if the set equals minus itself. */
  signOf(member: number): number {
    const name = this.find(member);
    return name === member ? this.signs[name] : this.signs[member] * this.signs[name];
  }

  /** Records that a = sign · b. A sign of 0 makes both zero. */
  join(a: number, b: number, sign: number): void {
    const { parent, signs } = this;
    const first = this.find(a);
    const second = this.find(b);
    const between = sign * (first === a ? 1 : signs[a]) * (second === b ? 1 : signs[b]);
    if (first === second) {
      if (between !== 1) signs[first] = 0;
      return;
    }
    const name = Math.min(first, second);
    const other = Math.max(first, second);
    if (between === 0 || signs[other] === 0) signs[name] = 0;
    parent[other] = name;
    signs[other] = between || 1;
  }
}
