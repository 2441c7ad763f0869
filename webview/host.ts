import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { Intent, ToWebview } from '../src/messages/messages';
import { unpack } from '../src/messages/packing';
import type { ViewState } from './view-state';

/** What VS Code keeps for this page across a reload of the window. */
interface Kept {
  id: string;
  view: Partial<ViewState>;
}

const api = acquireVsCodeApi<Kept>();

export function send(intent: Intent): void {
  api.postMessage(intent);
}

export function keep(kept: Kept): void {
  api.setState(kept);
}

export function keptView(): Partial<ViewState> {
  return api.getState()?.view ?? {};
}

const listeners = new Set<(message: ToWebview) => void>();
window.addEventListener('message', ({ origin, data }) => {
  if (origin !== window.origin) return;
  const message = unpack(data) as ToWebview;
  for (const listener of listeners) listener(message);
});

/** Hears the extension for as long as the component is shown. */
export function useMessages(handler: (message: ToWebview) => void): void {
  const latest = useRef(handler);
  latest.current = handler;
  useLayoutEffect(() => {
    const listener = (message: ToWebview): void => latest.current(message);
    listeners.add(listener);
    return () => listeners.delete(listener);
  }, []);
}

/** Tells the extension that the page is listening. */
export function useAnnouncement(): void {
  useEffect(() => send({ type: 'ready' }), []);
}
