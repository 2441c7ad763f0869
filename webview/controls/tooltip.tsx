import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

const DELAY_MS = 350;
const GAP = 6;

/** Shows the `data-help` of whatever is pointed at or reached by keyboard. */
export function Tooltip(): JSX.Element | null {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const box = useRef<HTMLDivElement>(null);

  useEffect(() => {
    let timer = 0;
    const hide = (): void => {
      clearTimeout(timer);
      setAnchor(null);
    };
    const show = ({ target, type }: Event): void => {
      hide();
      const element = (target as Element).closest<HTMLElement>('[data-help]');
      // A tooltip would cover what is being typed, or the choices of what was clicked.
      const isWanted =
        type === 'pointerover' || element?.matches(':focus-visible:not(vscode-text-field)');
      if (element && isWanted) timer = window.setTimeout(() => setAnchor(element), DELAY_MS);
    };
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    for (const type of ['pointerover', 'focusin']) document.addEventListener(type, show, options);
    for (const type of ['pointerdown', 'pointerout', 'keydown', 'wheel'])
      document.addEventListener(type, hide, options);
    return () => listening.abort();
  }, []);

  useLayoutEffect(() => {
    if (!anchor || !box.current) return;
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = box.current;
    const fitsBelow = bottom + GAP + offsetHeight < innerHeight;
    style.left = `${Math.max(GAP, Math.min(left, document.body.clientWidth - offsetWidth - GAP))}px`;
    style.top = `${fitsBelow ? bottom + GAP : top - GAP - offsetHeight}px`;
  }, [anchor]);

  return (
    anchor && (
      <div ref={box} class="tooltip" role="tooltip">
        {anchor.dataset.help}
      </div>
    )
  );
}

/** A term that explains itself. */
export function Term({ help, children }: { help: string; children: string }): JSX.Element {
  return (
    <span class="term" tabIndex={0} data-help={help} aria-description={help}>
      {children}
    </span>
  );
}
