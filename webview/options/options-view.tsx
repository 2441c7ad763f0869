import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { parseOptions, SECTIONS, type OptionName, type Options } from '../../src/analysis/options';
import { inPanelTerms, Notice } from '../controls/notice';
import { Button, Dropdown } from '../controls/toolkit';
import { send, useMessages } from '../host';
import type { Scene } from '../scene';
import { ColumnList, factorError } from './column-list';
import { OptionField, type Draft } from './option-field';
import { TablePreview } from './table-preview';

const PREVIEW_DELAY_MS = 400;
const SWITCHES: OptionName[] = ['standardize', 'zeroMean', 'transpose', 'covariance'];
const LONG: OptionName[] = ['rowsFrom', 'namesFrom', 'valuesFrom'];
const FORMAT: OptionName[] = [...SECTIONS.format, 'statusFlags', 'keepLines', 'dropLines'];
const GROUPS: Record<string, OptionName[]> = {
  Data: ['n', 'group', 'incomplete', 'topVariance', 'columns', 'exclude', 'include'],
  Prior: SECTIONS.prior,
  Search: SECTIONS.search,
  'Long table': LONG,
  'File format': FORMAT,
};
/** A file that stores its numbers has no use for these; and if it names its columns too, for the rest. */
const FOR_TEXT: OptionName[] = ['delimiter', 'encoding'];
const FOR_LAYOUT: OptionName[] = ['decimal', 'header', 'skip', 'statusFlags', 'keepLines'];
/** Those that change which cells are read, less those that the column list shows by itself. */
const READING: OptionName[] = [
  'sheet',
  'transpose',
  'covariance',
  'n',
  'group',
  'topVariance',
  'incomplete',
  ...LONG,
  ...FORMAT,
];

function refusal(options: object): string | undefined {
  try {
    parseOptions(options);
    return undefined;
  } catch (error) {
    return inPanelTerms((error as Error).message);
  }
}

/** Edits outlast a visit to another tab, until other options come into force. */
const drafts = new WeakMap<Options, Draft>();

export function OptionsView({ state, change }: Pick<Scene, 'state' | 'change'>): JSX.Element {
  const { options, defaults, preview, failures, table } = state;
  const [, redraw] = useState<Draft>();
  const draft = drafts.get(options) ?? options;
  const replace = (next: Draft): void => {
    drafts.set(options, next);
    redraw(next);
  };
  const edit = (patch: Draft): void => replace({ ...(drafts.get(options) ?? options), ...patch });
  useMessages((message) => {
    if (message.type === 'priorMatrixPicked') edit({ priorMatrix: message.path, d: undefined });
  });

  const problem = refusal(draft);
  const scale = (draft as Options).scale ?? [];
  const canRun = table !== 'none' && !problem && !scale.some(({ factor }) => factorError(factor));
  const run = (): void => {
    if (!canRun) return;
    send({ type: 'run', options: parseOptions(draft) });
    change({ tab: 'symmetry' });
  };

  const reading = JSON.stringify(READING.map((name) => draft[name]));
  const shown = useMemo(() => ({ reading: preview && draft === options ? reading : '' }), []);
  useEffect(() => {
    if (!canRun || reading === shown.reading) return undefined;
    const timer = setTimeout(
      () => {
        shown.reading = reading;
        send({ type: 'preview', options: parseOptions(draft) });
      },
      preview ? PREVIEW_DELAY_MS : 0,
    );
    return () => clearTimeout(timer);
  }, [reading, canRun]);

  const errors = new Map(
    Object.values(GROUPS)
      .flat()
      .map((name) => [name, refusal({ [name]: draft[name] })]),
  );
  const format = preview?.format;
  const applies = (name: OptionName): boolean =>
    format === undefined ||
    draft[name] !== undefined ||
    (name === 'encoding' && (format === 'sav' || format === 'tps')) ||
    !(FOR_TEXT.includes(name) || (format !== 'xlsx' && FOR_LAYOUT.includes(name)));
  const sheets = preview?.sheets ?? [];
  // The names that were chosen on one sheet mean nothing on the next.
  const chooseSheet = (sheet: string): void => replace({ ...defaults, sheet });
  const field = (name: OptionName): JSX.Element => (
    <OptionField
      name={name}
      draft={draft}
      error={errors.get(name)}
      onChange={(value) => edit({ [name]: value })}
      onEnter={run}
    />
  );
  return (
    <>
      {table === 'none' ? (
        <Notice
          kind="info"
          message={`To run again, put ${preview?.name ?? 'the table'} beside this file and open it anew.`}
        />
      ) : (
        <div class="controls sticky">
          <Button kind="primary" disabled={!canRun} onClick={run}>
            Run
          </Button>
          <Button onClick={() => replace(defaults)} help="Go back to the defaults in the settings.">
            Reset
          </Button>
          {sheets.length > 1 && (
            <Dropdown
              label="Sheet"
              isBare
              help="The workbook's sheets that hold a table."
              value={sheets.find((name) => name === draft.sheet) ?? preview?.sheet ?? ''}
              choices={sheets.map((name) => [name, `Sheet: ${name}`] as const)}
              onChange={chooseSheet}
            />
          )}
          <p class="muted">These options are remembered for this table.</p>
        </div>
      )}
      {problem && ![...errors.values()].includes(problem) && (
        <Notice kind="error" message={problem} />
      )}
      {failures.preview && failures.preview.message !== failures.search?.message && (
        <Notice kind="error" message={failures.preview.message} />
      )}
      {preview && (
        <div class="columns">
          <ColumnList input={preview} options={draft as Options} onEdit={edit} onEnter={run} />
          <TablePreview input={preview} />
        </div>
      )}
      {Object.entries(GROUPS).map(([title, names]) => (
        <fieldset>
          <legend>{title}</legend>
          {title === 'Data' && <div class="switches">{SWITCHES.map(field)}</div>}
          {names.filter(applies).map(field)}
          {names.includes('priorMatrix') && (
            <Button onClick={() => send({ type: 'pickPriorMatrix' })}>Browse…</Button>
          )}
        </fieldset>
      ))}
    </>
  );
}
