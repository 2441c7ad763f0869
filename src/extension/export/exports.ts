import * as vscode from 'vscode';
import { nameOfGroup } from '../../analysis/export/choice';
import { covarianceCsv, edgeListCsv, estimateCsv, posteriorCsv } from '../../analysis/export/csv';
import { graphMl } from '../../analysis/export/graphml';
import { htmlReport } from '../../analysis/export/html-report';
import type { Result } from '../../analysis/result';
import { formatResult } from '../../analysis/saved';
import { fromRows } from '../../core/matrix/square-matrix';
import { formatSigned, parseGenerators } from '../../core/permutation/notation';
import { Symmetry } from '../../core/symmetry/symmetry';
import { EXPORTS, type ExportKind, type Intent } from '../../messages/messages';
import { saveAs, type Place } from './save-as';

type DataIntent = Extract<Intent, { type: 'export' }>;

interface Format {
  label: string;
  /** Of the file's name. With none, the content goes to the clipboard. */
  ending?: string;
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
        const symmetry = new Symmetry(
          parseGenerators(intent.permutation, variables),
          variables.length,
        );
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
    writer:
      ({ variables }) =>
      (intent) =>
        nameOfGroup(parseGenerators(intent.permutation, variables).map((own) => formatSigned(own))),
  },
};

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
    vscode.window.setStatusBarMessage('Copied the permutation.', 4000);
  }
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
