// Options as they are typed, on the command line or in the panel.

/** What is no number stays text, so that the refusal can quote it. */
export function readNumber(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

/** Items between commas. One that holds a comma goes in double quotes. */
export function splitList(text: string): string[] {
  return (text.match(/\s*"(?:[^"]|"")*"\s*(?=,|$)|[^,]+/g) ?? [text]).map((item) => {
    const quoted = /^"(.*)"$/.exec(item.trim());
    return quoted ? quoted[1].replaceAll('""', '"') : item.trim();
  });
}

export function joinList(items: readonly string[]): string {
  return items
    .map((item) => (/[,"]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item))
    .join(', ');
}
