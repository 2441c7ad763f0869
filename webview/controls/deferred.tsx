import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** Lets so many frames be painted first, where drawing everything at once would hold up the answer. */
export function Deferred(props: { frames: number; children: ComponentChildren }): JSX.Element {
  const [left, setLeft] = useState(props.frames);
  useEffect(() => {
    if (left > 0) setLeft(left - 1);
  }, [left]);
  return <>{left === 0 && props.children}</>;
}
