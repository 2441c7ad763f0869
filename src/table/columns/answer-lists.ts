// A survey's answers to "tick all that apply", such as "1,3", which look like decimals.
import { Kind } from '../cells/cell';

const LIST = /^[1-9]\d?(?:[,;| ] ?[1-9]\d?)+$/;

/** Watches a column's cells that are neither whole nor missing, for as long as all are lists. */
export class AnswerLists {
  isPossible = true;
  count = 0;
  /** One cannot be a number: "1,2,4". */
  hasLong = false;
  /** Each runs upwards, as forms write them. */
  isAscending = true;
  /** Each ends in 5, as half marks do. */
  isHalves = true;

  add(text: string, kind: Kind): void {
    const options = LIST.test(text) ? text.split(/\D+/).map(Number) : [];
    this.isPossible = options.length > 0 && new Set(options).size === options.length;
    this.count++;
    this.hasLong ||= kind === Kind.Text;
    this.isAscending &&= options.every((option, k) => k === 0 || option > options[k - 1]);
    this.isHalves &&= text.endsWith('5');
  }
}
