import { clip, fixed, rounded } from '../../core/wording';
import type { Result } from '../result';
import {
  comparisonTable,
  describeInput,
  describeSearch,
  EVIDENCE_LABELS,
  modelTable,
  posteriorTable,
  sensitivityTable,
  type TextTable,
} from './tables';

const DEFAULT_ROWS = 10;
const LARGEST_PRINTED_MATRIX = 12;
const WIDEST_CELL = 60;

/** The result for a terminal. */
export function textSummary(result: Result): string {
  const {
    model,
    against,
    posterior,
    search,
    jointSymmetry,
    graph,
    estimate,
    sensitivity,
    variables,
  } = result;
  const blocks = [
    [describeInput(result)],
    [
      result.summary.headline,
      `${EVIDENCE_LABELS[result.summary.evidence]}.`,
      ...result.summary.details,
    ],
    result.warnings.map((warning) => `Warning: ${warning.message}`),
    [`Permutation: ${model.permutation}`, `By name:     ${result.summary.cycles}`],
    align(modelTable(model.permutation === against.permutation ? [model] : [model, against])),
  ];
  if (posterior && result.command === 'find')
    blocks.push(
      align(posteriorTable(posterior).slice(0, 1 + (result.options.top ?? DEFAULT_ROWS))),
    );
  if (search) blocks.push([describeSearch(search)]);
  if (jointSymmetry)
    blocks.push([
      jointSymmetry.sentence,
      `Generators: ${jointSymmetry.generators.map((name) => clip(name, WIDEST_CELL)).join('; ')}`,
    ]);
  else if (result.command === 'orbits')
    blocks.push(['The leading symmetries generate no larger one together.']);
  if (graph && graph.edgeCount !== null) {
    const row = (label: string, fit: typeof graph | typeof graph.full): string[] => [
      label,
      String(fit.edgeCount),
      String(fit.parameters),
      fixed(fit.logLikelihood),
      fixed(fit.bic),
    ];
    blocks.push(
      [graph.sentence],
      align([
        ['', 'edges', 'parameters', 'log-likelihood', 'BIC'],
        row('graph', graph),
        row('full model', graph.full),
      ]),
    );
  }
  if (sensitivity) blocks.push([sensitivity.sentence], align(sensitivityTable(sensitivity)));
  if (estimate) {
    blocks.push([estimate.sentence], estimate.comparison ? align(comparisonTable(estimate)) : []);
    if (variables.length > LARGEST_PRINTED_MATRIX)
      blocks.push(['Use --csv FILE or --json for the matrix itself.']);
    else {
      estimate.covariances.forEach((rows, g) => {
        blocks.push(
          align([
            [result.sample.groups[g].name, ...variables],
            ...rows.map((row, i) => [variables[i], ...row.map((entry) => rounded(entry, 6))]),
          ]),
        );
      });
    }
  }
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
}

/** A name from a file must not send commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function align(table: TextTable): string[] {
  const rows = table.map((row) => row.map((cell) => clip(cell, WIDEST_CELL)));
  const widths = rows[0].map((_, k) =>
    rows.reduce((most, row) => Math.max(most, row[k].length), 0),
  );
  return rows.map((row) =>
    `  ${row.map((cell, k) => cell.padEnd(widths[k])).join('   ')}`.trimEnd(),
  );
}
