// The terminal prints the finding as soon as it is known, and the rest when the search has ended.

/** The first two paragraphs of a text summary: the table, and the finding. */
export function openingOf(summary: string): string {
  return `${summary.split('\n\n', 2).join('\n\n')}\n`;
}

/** What is still to be printed of a summary, after an opening that came before the search ended. */
export function restOf(summary: string, opening: string): string {
  return summary.startsWith(opening)
    ? summary.slice(opening.length)
    : `\nThe rest of the search has revised the answer above. This one replaces it.\n\n${summary}`;
}
