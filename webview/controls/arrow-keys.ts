/** Moves the focus among siblings with the arrow keys, so that a long list is one stop for Tab. */
export function focusByArrows(event: KeyboardEvent, selector: string): HTMLElement | undefined {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(selector)];
  const at = items.indexOf(event.target as HTMLElement);
  const places: Partial<Record<string, number>> = {
    ArrowRight: at + 1,
    ArrowDown: at + 1,
    ArrowLeft: at - 1,
    ArrowUp: at - 1,
    Home: 0,
    End: -1,
  };
  const place = places[event.key];
  if (place === undefined || at < 0) return undefined;
  event.preventDefault();
  const item = items.at(place % items.length);
  item?.focus();
  return item;
}
