import { COMMAND_MODULES } from '../commands';
import type { Result } from '../result';
import { align } from './align';
import {
  describeInput,
  describeSearch,
  EVIDENCE_LABELS,
  modelTable,
  posteriorTable,
} from './tables';

const DEFAULT_ROWS = 10;

/** The result for a terminal. */
export function textSummary(result: Result): string {
  const { finding, model, against, posterior, search } = result;
  const blocks = [
    [describeInput(result)],
    finding
      ? [
          finding.sentence,
          finding.verdict,
          ...finding.details,
          `Generators: ${finding.generators.join('; ') || '()'}`,
        ]
      : [],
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
  for (const { describe } of Object.values(COMMAND_MODULES))
    blocks.push(...(describe?.(result) ?? []));
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
}

/** A name from a file must not send commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
