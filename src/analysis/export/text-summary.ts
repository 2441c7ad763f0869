import { COMMAND_MODULES } from '../commands';
import type { CommandModule } from '../commands/command';
import type { Result } from '../result';
import { printable } from './markup';
import { outdatedNote } from './outdated';
import { linesOf } from './passage-lines';
import { jointSymmetryOf, tellStory } from './story';
import { describeInput } from './tables';

const DEFAULT_ROWS = 10;

/** The result for a terminal. */
export function textSummary(result: Result): string {
  const rows = result.command === 'find' ? (result.options.top ?? DEFAULT_ROWS) : 0;
  const { headline, answer, candidates, paper } = tellStory(result, rows);
  const told = { ...result, jointSymmetry: jointSymmetryOf(result) };
  const ofTheSearch = [
    candidates.length > 0 ? ['Candidates', ...candidates.flatMap(linesOf)] : [],
    [paper.title, ...paper.passages.flatMap(linesOf)],
  ];
  const blocks = [
    [describeInput(result)],
    [headline, ...answer.flatMap(linesOf)],
    ...(result.command === 'asymmetry' ? [] : ofTheSearch),
    ...Object.values(COMMAND_MODULES).flatMap((module) => paragraphsOf(module, told)),
  ];
  const text = blocks.map((lines) => lines.map(printable).join('\n')).join('\n\n');
  return `${text.replace(/\n{3,}/g, '\n\n').trimEnd()}\n`;
}

function paragraphsOf({ describe, study }: CommandModule, result: Result): string[][] {
  const paragraphs = describe?.(result) ?? [];
  const note = study && outdatedNote(result[study.fields[0]] as object | undefined);
  return note
    ? paragraphs.map((lines, k) => (k === 0 ? [`Warning: ${note}`, ...lines] : lines))
    : paragraphs;
}
