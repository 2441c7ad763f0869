// What each export is called, and how its text is made.
import { nameOfGroup } from '../../analysis/export/choice';
import { covarianceCsv, edgeListCsv, estimateCsv, posteriorCsv } from '../../analysis/export/csv';
import { graphMl } from '../../analysis/export/graphml';
import { htmlReport } from '../../analysis/export/html-report';
import { lavaanScript } from '../../analysis/export/scripts/lavaan-script';
import { pythonScript } from '../../analysis/export/scripts/python-script';
import { rScript } from '../../analysis/export/scripts/r-script';
import type { Result } from '../../analysis/result';
import { formatResult } from '../../analysis/saved';
import { fromRows } from '../../core/matrix/square-matrix';
import { formatSigned, parseGenerators } from '../../core/permutation/notation';
import { Symmetry } from '../../core/symmetry/symmetry';
import type { ExportKind, Intent } from '../../messages/messages';

export type DataIntent = Extract<Intent, { type: 'export' }>;

interface Format {
  label: string;
  /** Of the file's name. With none, the content goes to the clipboard. */
  ending?: string;
  /** What the clipboard then holds. */
  copied?: string;
  /** Undefined where the result has no such part. */
  writer(result: Result): ((intent: DataIntent) => string) | undefined;
}

export const FORMATS: Record<ExportKind, Format> = {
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
