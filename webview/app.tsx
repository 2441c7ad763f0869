import type { JSX } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { isPreliminary } from '../src/analysis/schema/preliminary';
import type { PanelState } from '../src/messages/messages';
import { Toolbar } from './answer/toolbar';
import { Status } from './answer/status';
import { Notice } from './controls/notice';
import { Button } from './controls/toolkit';
import { Tooltip } from './controls/tooltip';
import { keep, keptView, useAnnouncement, useMessages } from './host';
import { OptionsView } from './options/options-view';
import { ResultPage } from './result-page';
import { FIRST_VIEW, NO_SELECTION, restoredView, type ViewState } from './view-state';

export function App(): JSX.Element | null {
  const [state, setState] = useState<PanelState>();
  const [view, setView] = useState<ViewState>(() => restoredView(keptView()));
  const change = (patch: Partial<ViewState>): void => setView((old) => ({ ...old, ...patch }));

  useMessages((message) => {
    if (message.type === 'select') change({ permutation: message.permutation });
    if (message.type === 'showOptions') change({ tab: 'options' });
    if (message.type !== 'update') return;
    const { patch } = message;
    // What was chosen in a preliminary result stays chosen when its search ends.
    const isCompleted = state?.result && isPreliminary(state.result) && patch.result?.search;
    if (patch.result !== undefined && state?.result && !isCompleted) change(NO_SELECTION);
    // The first patch is the whole state.
    setState((old) => ({ ...old, ...patch }) as PanelState);
  });
  useAnnouncement();
  useEffect(() => {
    if (state) keep({ id: state.id, view });
  }, [state?.id, view]);

  const [fault, recover] = useErrorBoundary(console.error) as [Error | undefined, () => void];

  if (!state) return null;
  if (fault) {
    const startOver = (): void => {
      setView(FIRST_VIEW);
      recover();
    };
    return (
      <main>
        <Toolbar state={state} change={change} />
        <Notice
          kind="error"
          message={`This view could not be drawn (${fault.message}). The result is whole, and can be saved.`}
        >
          <Button onClick={startOver}>Back to the first view</Button>
        </Notice>
      </main>
    );
  }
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
