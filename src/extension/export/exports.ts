import * as vscode from 'vscode';
import { nameOfGroup, optionsFor } from '../../analysis/export/choice';
import { covarianceCsv, edgeListCsv, estimateCsv, posteriorCsv } from '../../analysis/export/csv';
import { graphMl } from '../../analysis/export/graphml';
import { htmlReport } from '../../analysis/export/html-report';
import { lavaanScript } from '../../analysis/export/scripts/lavaan-script';
import { pythonScript } from '../../analysis/export/scripts/python-script';
import { rScript } from '../../analysis/export/scripts/r-script';
import type { Result } from '../../analysis/result';
import { formatResult } from '../../analysis/saved';
import { InputError } from '../../core/input-error';
import { fromRows } from '../../core/matrix/square-matrix';
import { formatSigned, parseGenerators } from '../../core/permutation/notation';
import { Symmetry } from '../../core/symmetry/symmetry';
import { chunksOfFile, withRowsFile } from '../../engine/rows-file';
import { EXPORTS, type ExportKind, type Intent } from '../../messages/messages';
import type { Analysis } from '../state/analysis';
import { saveAs, type Place } from './save-as';

type DataIntent = Extract<Intent, { type: 'export' }>;

interface Format {
  label: string;
  /** Of the file's name. With none, the content goes to the clipboard. */
  ending?: string;
  /** What the clipboard then holds. */
  copied?: string;
  /** Undefined where the result has no such part. */
  writer(result: Result): ((intent: DataIntent) => string) | undefined;
}

const FORMATS: Record<ExportKind, Format> = {
  analysis: {
    label: 'Analysis, to open here again',
    ending: '.permsym.json',
    writer: (result) => () => formatResult(result),
  },
  report: {
    label: 'Report, with its plots',
    ending: '-report.html',
    writer: (result) => (intent) => htmlReport(result, intent.figures),
  },
  projection: {
    label: 'Estimate under the selected symmetry',
    ending: '-projection.csv',
    writer:
      ({ variables, sample }) =>
      (intent) => {
        const symmetry = selectedIn(intent, variables);
        const groups = sample.groups.map(({ name, covariance }) => ({
          name,
          covariance: symmetry.project(fromRows(covariance)),
        }));
        return covarianceCsv(variables, groups);
      },
  },
  estimate: {
    label: 'Estimate from the Estimate tab',
    ending: '-estimate.csv',
    writer: ({ estimate, ...result }) => estimate && (() => estimateCsv(result, estimate)),
  },
  components: {
    label: 'Each row’s means over partners, and its differences from them',
    ending: '-components.csv',
    // It is too long to be a string, so `exportComponents` writes it.
    writer: ({ options }) => (options.covariance ? undefined : () => ''),
  },
  r: script('R script that rebuilds the estimate', '-symmetry.R', rScript),
  python: script('Python script that rebuilds the estimate', '-symmetry.py', pythonScript),
  lavaan: script('lavaan model, in an R script', '-lavaan.R', lavaanScript),
  methods: {
    label: 'Copy a paragraph for a methods section',
    copied: 'paragraph',
    writer: ({ asymmetry }) => (asymmetry?.methods ? () => asymmetry.methods : undefined),
  },
  posterior: {
    label: 'Posterior table',
    ending: '-posterior.csv',
    writer: ({ variables, posterior }) => posterior && (() => posteriorCsv(variables, posterior)),
  },
  graphml: {
    label: 'Graph',
    ending: '.graphml',
    writer: ({ variables, graph }) => graph && (() => graphMl(variables, graph)),
  },
  edges: {
    label: 'Edge list, for Cytoscape',
    ending: '-edges.csv',
    writer: ({ variables, graph }) => graph && (() => edgeListCsv(variables, graph)),
  },
  permutation: {
    label: 'Copy the selected permutation, or the generators of its group',
    copied: 'permutation',
    writer:
      ({ variables }) =>
      (intent) =>
        nameOfGroup(parseGenerators(intent.permutation, variables).map((own) => formatSigned(own))),
  },
};

function selectedIn({ permutation }: DataIntent, variables: readonly string[]): Symmetry {
  return new Symmetry(parseGenerators(permutation, variables), variables.length);
}

function script(
  label: string,
  ending: string,
  write: (result: Result, symmetry: Symmetry) => string,
): Format {
  return {
    label,
    ending,
    writer: (result) => (intent) => write(result, selectedIn(intent, result.variables)),
  };
}

function stem({ input }: Result): string {
  return input.name.replace(/\.\w+(?:\.gz)?$/i, '').replace(/[\\/:]/g, '-');
}

export async function pickExportKind(result: Result): Promise<ExportKind | undefined> {
  const items = EXPORTS.filter((kind) => FORMATS[kind].writer(result)).map((kind) => {
    const { label, ending } = FORMATS[kind];
    return { label, description: ending && stem(result) + ending, export: kind };
  });
  const placeHolder = 'Each plot has its own PNG and SVG buttons.';
  // When the palette closes, the panel can take the focus back a moment late, which would close the list.
  return (
    await vscode.window.showQuickPick(items, { title: 'Export', placeHolder, ignoreFocusOut: true })
  )?.export;
}

export async function exportData(result: Result, intent: DataIntent, place: Place): Promise<void> {
  const format = FORMATS[intent.kind];
  const content = format.writer(result)?.(intent);
  if (content === undefined) return;
  if (format.ending) {
    await saveAs(stem(result) + format.ending, Buffer.from(content), place, result);
  } else {
    await vscode.env.clipboard.writeText(content);
    vscode.window.setStatusBarMessage(`Copied the ${format.copied ?? 'text'}.`, 4000);
  }
}

/** The background process reads the rows again, and writes them as it goes. @throws InputError */
export function exportComponents(
  analysis: Analysis,
  intent: DataIntent,
  place: Place,
): Promise<void> {
  return withRowsFile(async (path) => {
    const answer = await analysis.study('asymmetry', optionsFor(intent.permutation), path);
    const failure = analysis.state.failures.asymmetry;
    if (failure && failure.kind !== 'cancelled') throw new InputError(failure.message);
    if (!answer?.asymmetry) return;
    const { generators, checked, sentence } = answer.asymmetry;
    if (!checked)
      throw new InputError(generators.length > 0 ? 'The table’s rows are not at hand.' : sentence);
    await saveAs(
      `${stem(answer)}${FORMATS.components.ending ?? ''}`,
      chunksOfFile(path),
      place,
      answer,
    );
  });
}

export function exportPlot(
  result: Result,
  intent: Extract<Intent, { type: 'exportPng' | 'exportSvg' }>,
  place: Place,
): Promise<void> {
  const name = `${stem(result)}-${intent.title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 60)}`;
  const [ending, content] =
    intent.type === 'exportSvg'
      ? ['.svg', Buffer.from(intent.svg)]
      : ['.png', Buffer.from(intent.image.split(',')[1], 'base64')];
  return saveAs(name + ending, content, place, result);
}
