import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PanelState } from '../src/extension/messages';
import { Toolbar } from './answer/toolbar';
import { Status } from './answer/status';
import { Tooltip } from './controls/tooltip';
import { keep, keptView, useAnnouncement, useMessages } from './host';
import { OptionsView } from './options/options-view';
import { ResultPage } from './result-page';
import { FIRST_VIEW, NO_SELECTION, type ViewState } from './view-state';

export function App(): JSX.Element | null {
  const [state, setState] = useState<PanelState>();
  const [view, setView] = useState<ViewState>(() => ({ ...FIRST_VIEW, ...keptView() }));
  const change = (patch: Partial<ViewState>): void => setView((old) => ({ ...old, ...patch }));

  useMessages((message) => {
    if (message.type === 'select') change({ permutation: message.permutation });
    if (message.type === 'showOptions') change({ tab: 'options' });
    if (message.type !== 'update') return;
    const { patch } = message;
    if (patch.result && state?.result) change(NO_SELECTION);
    // The first patch is the whole state.
    setState((old) => ({ ...old, ...patch }) as PanelState);
  });
  useAnnouncement();
  useEffect(() => {
    if (state) keep({ id: state.id, view });
  }, [state?.id, view]);

  if (!state) return null;
  const isIdle = !state.jobs.search && !state.failures.search;
  return (
    <main>
      <Toolbar state={state} change={change} />
      <Status state={state} view={view} change={change} />
      {state.result ? (
        <ResultPage state={state} result={state.result} view={view} change={change} />
      ) : (
        (view.tab === 'options' || isIdle) && <OptionsView state={state} change={change} />
      )}
      <Tooltip />
    </main>
  );
}
