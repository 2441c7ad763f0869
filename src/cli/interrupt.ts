/** One Ctrl+C can arrive twice: from the terminal, and from a parent that passes it on, as npx does. */
const REPEAT_MS = 500;

/** The first Ctrl+C calls `stop`, and a second ends the process. @returns how to undo this */
export function onInterrupt(stop: () => void): () => void {
  let repeatTimer: NodeJS.Timeout | undefined;
  const remove = (): void => void process.off('SIGINT', listener);
  const listener = (): void => {
    stop();
    repeatTimer ??= setTimeout(remove, REPEAT_MS).unref();
  };
  process.on('SIGINT', listener);
  return () => {
    if (!repeatTimer) remove();
  };
}
