// All that passes between the extension and a panel's webview.
import * as z from 'zod/mini';
import { STUDIES, type Study, type StudyField } from '../analysis/commands';
import type { Choice } from '../analysis/export/choice';
import { FIGURE_PLACES } from '../analysis/export/html-report';
import { optionsSchema, type Options } from '../analysis/options';
import type { Progress } from '../analysis/request';
import type { Result } from '../analysis/result';
import type { Failure } from '../engine/protocol';

export type { Study };

/** A panel runs at most one job of each kind. */
const TASKS = ['search', 'preview', 'score', ...STUDIES] as const;
export type Task = (typeof TASKS)[number];

export const EXPORTS = [
  'analysis',
  'report',
  'projection',
  'estimate',
  'components',
  'r',
  'python',
  'lavaan',
  'methods',
  'posterior',
  'graphml',
  'edges',
  'permutation',
] as const;
export type ExportKind = (typeof EXPORTS)[number];

export type Studies = Pick<Result, StudyField>;

export interface PanelState {
  /** Finds this panel's stored result after a reload. */
  id: string;
  name: string;
  /** The table, compared with the one behind the result. A saved analysis may have `none`. */
  table: 'current' | 'changed' | 'missing' | 'none';
  /** For the next run. */
  options: Options;
  /** What the settings alone give. */
  defaults: Options;
  /** The table as read under the options being edited. */
  preview: Result['input'] | null;
  result: Result | null;
  /** Apart from the result, so that a new one need not send the matrices again. */
  studies: Studies;
  /** Symmetries of the user's own. */
  scored: Choice[];
  jobs: Partial<Record<Task, Progress>>;
  failures: Partial<Record<Task, Failure>>;
}

// Extension → webview

export type ToWebview =
  | { type: 'update'; patch: Partial<PanelState> }
  | { type: 'select'; permutation: string }
  | { type: 'showOptions' }
  | { type: 'priorMatrixPicked'; path: string }
  /** Answered by an `export` intent, since the selection and the plots are the webview's. */
  | { type: 'prepareExport'; kind: ExportKind };

// Webview → extension

const intent = <Type extends string, Shape extends z.core.$ZodShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });
const png = z.string().check(z.regex(/^data:image\/png;base64,[\w+/=]*$/));
const counter = z.int().check(z.gte(0));

const intentSchema = z.discriminatedUnion('type', [
  intent('ready', {}),
  intent('run', { options: optionsSchema }),
  intent('preview', { options: optionsSchema }),
  intent('continue', {}),
  intent('stop', { task: z.enum(TASKS) }),
  intent('score', { permutation: z.string() }),
  intent('study', { study: z.enum(STUDIES), options: optionsSchema }),
  intent('revealVariables', { variables: z.array(counter) }),
  intent('revealLine', { line: counter }),
  intent('revealCell', { line: counter, column: counter }),
  intent('pickPriorMatrix', {}),
  intent('pickExport', {}),
  intent('export', {
    kind: z.enum(EXPORTS),
    permutation: z.string(),
    figures: z.array(z.object({ title: z.string(), image: png, place: z.enum(FIGURE_PLACES) })),
  }),
  intent('exportPng', { title: z.string(), image: png }),
  intent('exportSvg', { title: z.string(), svg: z.string() }),
]);

export type Intent = z.infer<typeof intentSchema>;

/** Undefined for anything that the panel would not send. */
export function parseIntent(message: unknown): Intent | undefined {
  return z.safeParse(intentSchema, message).data;
}
