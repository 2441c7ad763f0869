import { useMemo } from 'preact/hooks';
import type { Model, Result } from '../src/analysis/result';
import { fromRows, type SquareMatrix } from '../src/core/matrix/square-matrix';
import { neighbourOrder } from '../src/core/model/neighbour-order';
import { pooledCovariance } from '../src/core/model/sample';
import { readFormatted } from '../src/core/permutation/notation';
import { cyclesOf, type Cycle, type Permutation } from '../src/core/permutation/permutation';
import type { PanelState } from '../src/messages/messages';
import { send } from './host';
import type { ViewState } from './view-state';

/** Up to here every name is legible, and a fixed order is easier to follow than a telling one. */
const LARGEST_IN_FILE_ORDER = 8;

/** A result with the selection resolved: all that a view needs. */
export interface Scene {
  state: PanelState;
  result: Result;
  view: ViewState;
  change: (patch: Partial<ViewState>) => void;
  /** One sample covariance for each group of rows. */
  samples: SquareMatrix[];
  /** Every model that has figures, by its permutation. */
  models: Map<string, Model>;
  model: Model;
  permutation: Permutation;
  /** Any model's permutation, with its cycles running from neighbour to neighbour. */
  read: (name: string) => Permutation;
  /** Fixed points included. */
  cycles: Cycle[];
  lit: Cycle;
  /** The variables in the order of the heatmaps' axes. */
  order: number[];
  isInCycleOrder: boolean;
  /** Selects a permutation, having it scored first if it is new. */
  select: (permutation: string) => void;
  /** Lights the variable's cycle, or puts it out. */
  toggle: (variable: number) => void;
}

export function cycleOrder(cycles: readonly Cycle[]): number[] {
  return cycles.toSorted((a, b) => b.length - a.length).flat();
}

export function useScene(
  state: PanelState,
  result: Result,
  view: ViewState,
  change: Scene['change'],
): Scene {
  const size = result.variables.length;
  const samples = useMemo(
    () => result.sample.groups.map((group) => fromRows(group.covariance)),
    [result],
  );
  const models = useMemo(() => {
    const all = [result.model, ...(result.posterior?.top ?? []), result.against, ...state.scored];
    return new Map(all.map((model) => [model.permutation, model]));
  }, [result, state.scored]);
  const model = models.get(view.permutation ?? '') ?? result.model;
  const read = useMemo(() => {
    const strata = result.sample.groups.map((group, g) => ({ ...group, covariance: samples[g] }));
    const reorder = neighbourOrder(
      pooledCovariance({ ...result.sample, variables: result.variables, strata }),
    );
    return (name: string) => reorder(readFormatted(name, size));
  }, [samples]);
  const permutation = useMemo(() => read(model.permutation), [model.permutation, read]);
  const cycles = useMemo(() => cyclesOf(permutation), [permutation]);
  const isInCycleOrder = view.order ? view.order === 'cycle' : size > LARGEST_IN_FILE_ORDER;
  const fileOrder = useMemo(() => [...Array(size).keys()], [size]);
  const order = useMemo(
    () => (isInCycleOrder ? cycleOrder(cycles) : fileOrder),
    [isInCycleOrder, cycles, fileOrder],
  );
  const lit = useMemo(
    () => cycles.find((cycle) => cycle.includes(view.variable ?? -1)) ?? [],
    [cycles, view.variable],
  );
  return {
    ...{ state, result, view, change, samples, models, model, permutation, cycles, lit, order },
    isInCycleOrder,
    read,
    select: (chosen) => {
      if (models.has(chosen)) change({ permutation: chosen });
      else send({ type: 'score', permutation: chosen });
    },
    toggle: (variable) => change({ variable: lit.includes(variable) ? null : variable }),
  };
}
