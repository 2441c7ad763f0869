import type { HeatmapKind } from './heatmaps/kinds';

export const TABS = {
  symmetry: 'Symmetry',
  compare: 'Compare',
  orbits: 'Orbits',
  graph: 'Graph',
  estimate: 'Estimate',
  sensitivity: 'Prior',
  search: 'Search',
  options: 'Options',
} as const;
export type Tab = keyof typeof TABS;

/** What the user has chosen to look at. One selection serves every view. */
export interface ViewState {
  tab: Tab;
  /** Null for the result's own model. */
  permutation: string | null;
  /** The lit cycle is the one that holds this variable. */
  variable: number | null;
  /** The second model of the comparison. */
  rival: string | null;
  heatmap: HeatmapKind;
  /** Null leaves it to the number of variables. */
  order: 'file' | 'cycle' | null;
  isLogAxis: boolean;
}

export const NO_SELECTION = { permutation: null, variable: null, rival: null } as const;

export const FIRST_VIEW: ViewState = {
  tab: 'symmetry',
  ...NO_SELECTION,
  heatmap: 'covariance',
  order: null,
  isLogAxis: true,
};
