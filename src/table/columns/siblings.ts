// Columns whose names differ in one place, as time_left and time_right do.

/** Words that tell the members of a pair or a series apart, and nothing else. */
const MEMBER =
  /^(?:\d+|\p{L}|left|right|lh|rh|lt|rt|links|rechts|gauche|droite?|pre|post|before|after|test|retest|upper|lower|front|back|north|south|east|west|od|os|first|second|third|i{2,3}|iv)$/u;
/** A program gives these to columns that have no names, whatever they hold. */
const MADE_UP = /^(?:v|x|var|col|column|field|c|f)[\s_.]?\d+$/i;
const LONGEST_NAME = 100;
/** A few siblings say as much as all. */
const MOST_KEPT = 20;

interface Slot {
  /** The name without one of its words. */
  readonly frame: string;
  readonly word: string;
}

export class Siblings {
  private byFrame?: Map<string, { index: number; word: string }[]>;

  constructor(private readonly names: readonly string[]) {}

  /** Those that differ in a number, a letter, a side or the like: siblings by their names alone. */
  inSeriesWith(index: number): number[] {
    if (MADE_UP.test(this.names[index])) return [];
    return this.find(index, (own, other) => MEMBER.test(own) && MEMBER.test(other));
  }

  /** Those that differ in one word that passes the test. It gets this column's word, and the other's. */
  find(index: number, test: (own: string, other: string) => boolean): number[] {
    this.byFrame ??= this.sortByFrame();
    const { byFrame } = this;
    return slotsOf(this.names[index]).flatMap(({ frame, word }) =>
      (byFrame.get(frame) ?? [])
        .filter((other) => other.index !== index && test(word, other.word))
        .map((other) => other.index),
    );
  }

  private sortByFrame(): Map<string, { index: number; word: string }[]> {
    const byFrame = new Map<string, { index: number; word: string }[]>();
    this.names.forEach((name, index) => {
      for (const { frame, word } of slotsOf(name)) {
        const members = byFrame.get(frame) ?? [];
        if (members.length < MOST_KEPT) members.push({ index, word });
        byFrame.set(frame, members);
      }
    });
    return byFrame;
  }
}

/** None for a name of one word, which has nothing left to share. */
function slotsOf(name: string): Slot[] {
  const words = (
    name.slice(0, LONGEST_NAME).match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\d+/gu) ?? []
  ).map((word) => word.toLowerCase());
  if (words.length < 2) return [];
  return words.map((word, k) => ({ word, frame: words.with(k, '*').join(' ') }));
}
