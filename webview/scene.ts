import { useMemo } from 'preact/hooks';
import { givenChoice, modelOf, nameOfCandidate, type Choice } from '../src/analysis/export/choice';
import type { Candidate, Result } from '../src/analysis/result';
import type { SquareMatrix } from '../src/core/matrix/square-matrix';
import { neighbourOrder } from '../src/core/model/neighbour-order';
import { shortLabels } from '../src/core/names/labels';
import { readFormatted } from '../src/core/permutation/notation';
import type { Permutation } from '../src/core/permutation/permutation';
import type { PanelState } from '../src/messages/messages';
import { send } from './host';
import { matricesOf } from './matrices';
import { Subject } from './subject';
import type { ViewState } from './view-state';

/** Up to here any order shows the pattern, and a fixed one is easier to follow. */
const LARGEST_IN_FILE_ORDER = 4;

/** A result with the selection resolved: all that a view needs. */
export interface Scene {
  state: PanelState;
  result: Result;
  view: ViewState;
  change: (patch: Partial<ViewState>) => void;
  /** One sample covariance for each group of rows. */
  samples: SquareMatrix[];
  /** The variables' names, less what they all share. */
  labels: string[];
  /** Every model that has figures, by its generators. */
  models: Map<string, Choice>;
  /** The finding; in a result that has none, its model. */
  answer: Subject;
  selected: Subject;
  /** That of `selected`. */
  model: Choice;
  /** Any model's permutation, with its cycles running from neighbour to neighbour. */
  read: (name: string) => Permutation;
  lit: readonly number[];
  isInPatternOrder: boolean;
  /** Selects a symmetry, having it scored first if it is new. */
  select: (generators: string) => void;
  /** Lights these variables, or puts them out. */
  light: (variables: readonly number[]) => void;
  /** The same, for the part of the shape that holds the variable. */
  toggle: (variable: number) => void;
}

/** Whether the table can be opened and read again, changed or not. */
export function isAtHand({ table }: PanelState): boolean {
  return table === 'current' || table === 'changed';
}

export function candidatesOf({ candidates, finding }: Result): Candidate[] {
  return candidates ?? (finding ? [finding] : []);
}

function modelsOf(result: Result, scored: readonly Choice[]): Map<string, Choice> {
  const { against, posterior } = result;
  const all: Choice[] = [givenChoice(result), ...(posterior?.top ?? []), against, ...scored];
  const models = new Map(all.map((model) => [model.permutation, model]));
  for (const candidate of candidatesOf(result)) {
    const model = models.get(nameOfCandidate(candidate)) ?? modelOf(candidate, against);
    models.set(model.permutation, { ...model, candidate });
  }
  return models;
}

export function useScene(
  state: PanelState,
  result: Result,
  view: ViewState,
  change: Scene['change'],
): Scene {
  const { variables, finding } = result;
  const fixed = useMemo(() => {
    const matrices = matricesOf(result);
    const known = { names: variables, covariance: matrices.pooled, means: result.input.means };
    const subjectOf = (model: Choice): Subject => new Subject(model, known, matrices);
    let reorder: ReturnType<typeof neighbourOrder> | undefined;
    return {
      subjectOf,
      samples: matrices.samples,
      labels: shortLabels(variables),
      answer: subjectOf(
        finding ? { ...modelOf(finding, result.against), candidate: finding } : result.model,
      ),
      read: (name: string) =>
        (reorder ??= neighbourOrder(matrices.pooled))(readFormatted(name, variables.length)),
    };
  }, [result]);
  const { answer } = fixed;
  const models = useMemo(() => modelsOf(result, state.scored), [result, state.scored]);
  const chosen = models.get(view.permutation ?? '');
  const selected = useMemo(
    () =>
      chosen && chosen.permutation !== answer.model.permutation ? fixed.subjectOf(chosen) : answer,
    [chosen, fixed],
  );
  const lit = useMemo(() => view.lit.filter((i) => i < variables.length), [view.lit, result]);
  const light = (wanted: readonly number[]): void => {
    const isLit = wanted.length === lit.length && wanted.every((i) => lit.includes(i));
    change({ lit: isLit ? [] : wanted });
  };
  return {
    ...fixed,
    ...{ state, result, view, change, models, selected, lit, light },
    model: selected.model,
    isInPatternOrder: view.order
      ? view.order === 'cycle'
      : variables.length > LARGEST_IN_FILE_ORDER,
    select: (name) => {
      if (models.has(name)) change({ permutation: name });
      else send({ type: 'score', permutation: name });
    },
    toggle: (variable) =>
      light(selected.pattern.parts.find((part) => part.includes(variable)) ?? [variable]),
  };
}
