import { useEffect, useRef, useState } from 'preact/hooks';

const INTERVAL_MS = 1000;

/** A changing value, renewed once a second: a plot drawn at each report would take a core from the search. */
export function usePaced<T>(value: T): T {
  const [shown, setShown] = useState(value);
  const shownAt = useRef(-Infinity);
  useEffect(() => {
    if (value === shown) return undefined;
    const timer = setTimeout(
      () => {
        shownAt.current = performance.now();
        setShown(value);
      },
      shownAt.current + INTERVAL_MS - performance.now(),
    );
    return () => clearTimeout(timer);
  }, [value, shown]);
  return shown;
}
