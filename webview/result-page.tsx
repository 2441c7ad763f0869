import type { JSX } from 'preact';
import type { Result } from '../src/analysis/result';
import type { PanelState } from '../src/messages/messages';
import { Answer } from './answer/answer';
import { AsymmetryView } from './asymmetry/asymmetry-view';
import { Tabs } from './controls/tabs';
import { send, useMessages } from './host';
import { OptionsView } from './options/options-view';
import { reportFigures } from './report-figures';
import { useScene, type Scene } from './scene';
import { TABS, type Tab, type ViewState } from './view-state';
import { ChecksView } from './views/checks-view';
import { EstimateView } from './views/estimate-view';
import { GraphSection } from './views/graph-section';
import { SymmetryView } from './views/symmetry-view';

const VIEWS: Record<Tab, (props: { scene: Scene }) => JSX.Element> = {
  symmetry: SymmetryView,
  asymmetry: AsymmetryView,
  estimate: ({ scene }) => (
    <>
      <EstimateView scene={scene} />
      <GraphSection scene={scene} />
    </>
  ),
  checks: ChecksView,
  options: ({ scene }) => <OptionsView state={scene.state} change={scene.change} />,
};

export function ResultPage(props: {
  state: PanelState;
  result: Result;
  view: ViewState;
  change: Scene['change'];
}): JSX.Element {
  const { state, result, view, change } = props;
  const scene = useScene(state, result, view, change);
  useMessages((message) => {
    if (message.type !== 'prepareExport') return;
    const { kind } = message;
    void (kind === 'report' ? reportFigures(scene) : Promise.resolve([])).then((figures) =>
      send({ type: 'export', kind, permutation: scene.model.permutation, figures }),
    );
  });
  const View = VIEWS[view.tab];
  return (
    <>
      <Answer scene={scene} />
      <Tabs labels={TABS} current={view.tab} onChange={(tab) => change({ tab })}>
        <View scene={scene} />
      </Tabs>
    </>
  );
}
