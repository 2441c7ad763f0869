/** A name from a file must not send commands to a terminal, or turn the text after it around. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu, ' ');
}

/** Text for HTML or XML. Characters that XML forbids become spaces. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
