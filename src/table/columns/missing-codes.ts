// Numbers that stand for a gap, such as −99.99.

const KEPT = 5;
/** Fewer say too little of a column's range. */
const FEWEST_NUMBERS = 10;
/** These are codes wherever they are a column's extreme. */
const SURE_CODES = [-99999, -9999, -999, 9999, 99999];
/** Nines; surveys' 77, 88, 97 and 98; the ends of integer types; and fill values that formats define. */
const CODE =
  /^(?:-?9+(?:\.9+)?|-?9+[678]|-?(?:7{2,}|8{2,})(?:\.[78]+)?|-[1-8]|-?[67]999|-999\.25|-?3276[78]|65535|255|-?214748364[78]|-?[\d.]+e\+[23]\d|-?10{20})$/;

/** A column's few lowest and highest distinct values, each list from its end inwards. */
export class Extremes {
  readonly lowest: number[] = [];
  readonly highest: number[] = [];
  /** A value between these changes neither list. */
  floor = Infinity;
  ceiling = -Infinity;

  add(value: number): void {
    const { lowest, highest } = this;
    if (value < this.floor) insert(lowest, value, 1);
    if (value > this.ceiling) insert(highest, value, -1);
    if (lowest.length === KEPT) {
      this.floor = lowest[KEPT - 1];
      this.ceiling = highest[KEPT - 1];
    }
  }
}

/** @param order 1 if the list rises, −1 if it falls */
function insert(list: number[], value: number, order: number): void {
  if (list.includes(value)) return;
  let place = Math.min(list.length, KEPT - 1);
  for (; place > 0 && order * (list[place - 1] - value) > 0; place--) list[place] = list[place - 1];
  list[place] = value;
}

/** The values at either end that look like codes, and lie further from the rest than the rest are wide. */
export function missingCodes({ lowest, highest }: Extremes, numbers: number): number[] {
  const leading = (values: readonly number[]): number =>
    [...values.slice(0, -1), NaN].findIndex((value) => !CODE.test(String(value)));
  const apart = (near: readonly number[], far: readonly number[], sign: number): number[] => {
    // A code at the other end says nothing of the width, but a 9 or a −1 there may be no code.
    const ends = far.slice(0, leading(far) + 1);
    const farEnd = ends.find((value) => Math.abs(value) < 10) ?? ends[ends.length - 1];
    for (let count = numbers < FEWEST_NUMBERS ? 0 : leading(near); count > 0; count--) {
      const width = sign * (near[count] - farEnd);
      const gap = sign * (near[count - 1] - near[count]);
      // One digit is a code only as a scale's 9, or as a negative among answers that are not.
      const isSmall = /^-?\d$/.test(String(near[count - 1]));
      const fitsScale =
        gap > 2 && Number.isInteger(near[count]) && (sign > 0 ? near[count] > 3 : near[count] >= 0);
      const isOutward = sign * near[count - 1] > 0;
      if (width > 0 && gap > width && isOutward && (!isSmall || fitsScale))
        return near.slice(0, count);
    }
    return near.slice(0, 1).filter((value) => SURE_CODES.includes(value) && sign * value > 0);
  };
  return [...apart(lowest, highest, -1), ...apart(highest, lowest, 1)];
}

/** Intensities begin here, where counts and amounts that are truly zero begin at 1 or below. */
const LEAST_INTENSITY = 1000;
/** The chance below which the gap above zero counts: of the median column, and of any one. */
const GAP_CHANCE = { usual: 0.03, single: 0.002 };

/**
 * The columns whose zeros stand far below all their other values, as if for "not measured". Were the
 * values spread evenly down to zero, the lowest of k would exceed a share s of the kth with chance (1 − s)^(k − 1).
 */
export function zerosApart<Column extends { extremes: Extremes; zeros: number; numbers: number }>(
  columns: readonly Column[],
): Column[] {
  const judged = columns
    .filter(
      ({ extremes: { lowest }, numbers }) =>
        lowest[0] === 0 && lowest.length === KEPT && numbers >= FEWEST_NUMBERS,
    )
    .map((column) => {
      const [, least, ...next] = column.extremes.lowest;
      // Money comes in round sums, of which zero is one.
      const isIntensity =
        least >= LEAST_INTENSITY && [least, ...next].some((value) => value % 10 !== 0);
      return {
        column,
        chance: isIntensity ? 0 : (1 - least / next[next.length - 1]) ** next.length,
      };
    });
  const chances = judged.map(({ chance }) => chance).sort((a, b) => a - b);
  const isHabit =
    chances[chances.length >> 1] < GAP_CHANCE.usual &&
    judged.reduce((zeros, { column }) => zeros + column.zeros, 0) > 1;
  const greatest = isHabit ? 10 * GAP_CHANCE.usual : GAP_CHANCE.single / judged.length;
  return judged.filter(({ chance }) => chance < greatest).map(({ column }) => column);
}
