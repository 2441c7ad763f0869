/** The input or the call is at fault. The message is for the user: it names the cause and a cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Quotes a piece of the user's text for a message, cut short and on one line. */
export function quote(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}…` : text;
  return `"${shown.replace(/\p{Cc}+/gu, ' ')}"`;
}
