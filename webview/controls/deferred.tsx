import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** Lets what stands above it be painted first, where drawing it would hold that up. */
export function Deferred(props: { isSlow: boolean; children: ComponentChildren }): JSX.Element {
  const [isDue, setDue] = useState(!props.isSlow);
  useEffect(() => setDue(true), []);
  return <>{isDue && props.children}</>;
}
