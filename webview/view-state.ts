import type { HeatmapKind } from './heatmaps/kinds';

export const TABS = {
  symmetry: 'Symmetry',
  asymmetry: 'Asymmetry',
  estimate: 'Estimate',
  checks: 'Checks',
  options: 'Options',
} as const;
export type Tab = keyof typeof TABS;

/** What the user has chosen to look at. One selection serves every view. */
export interface ViewState {
  tab: Tab;
  /** The generators of the selected symmetry. Null for the answer itself. */
  permutation: string | null;
  /** The variables that are lit. */
  lit: readonly number[];
  /** The second model of the comparison. */
  rival: string | null;
  /** Null leaves it to the variances. */
  heatmap: HeatmapKind | null;
  /** Null leaves it to the number of variables. */
  order: 'file' | 'cycle' | null;
  isLogAxis: boolean;
  /** Opening it fits the graph, which can take a while. */
  isGraphOpen: boolean;
}

export const NO_SELECTION = { permutation: null, lit: [], rival: null } as const;

export const FIRST_VIEW: ViewState = {
  tab: 'symmetry',
  ...NO_SELECTION,
  heatmap: null,
  order: null,
  isLogAxis: true,
  isGraphOpen: false,
};

/** A window that is reloaded after an update may have kept a tab that is gone. */
export function restoredView(kept: Partial<ViewState>): ViewState {
  const view = { ...FIRST_VIEW, ...kept };
  return view.tab in TABS ? view : { ...view, tab: FIRST_VIEW.tab };
}
