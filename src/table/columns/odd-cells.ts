/** The first few tell as well as all, and cost a column of text nothing. */
const MOST_SEEN = 50;
/** 136A, 12-2, 7 bis, 4.2a, 31', 8 (dup), B12. */
const LABEL =
  /^(?:\d+(?:(?:\.\d+)?[ ._/-]?\p{L}{1,3}\d*|[_/-]\d+|['′?]| ?\(\p{L}+\))|\p{L}{1,3}[ _-]?\d+\p{L}?)$/u;
/** Two items would be a decimal. */
const COMMA_LIST = /^\d+(?:, ?\d+){2,}$/;
const LIST_ITEM = /^ ?(?:[-+]?[\d.]+(?:e[-+]?\d+)?|NaN?)? ?$/i;

/** What the words of a column have in common, which tells labels and lists from slips of the finger. */
export class OddCells {
  private seen = 0;
  private labels = 0;
  private lists = 0;

  get isWatching(): boolean {
    return this.seen < MOST_SEEN;
  }

  get areLabels(): boolean {
    return this.seen > 0 && this.labels === this.seen;
  }

  get areLists(): boolean {
    return this.seen > 0 && this.lists === this.seen;
  }

  add(text: string): void {
    this.seen++;
    if (LABEL.test(text)) this.labels++;
    // One number for each protein of a group, as in 2;1;1.
    const items = text.split(/[;|]/, MOST_SEEN);
    const isList = items.length > 1 && items.every((item) => LIST_ITEM.test(item));
    if (isList || COMMA_LIST.test(text)) this.lists++;
  }
}
