import { COMMAND_MODULES } from '../commands';
import type { CommandModule } from '../commands/command';
import type { Result } from '../result';
import { align } from './align';
import { printable } from './markup';
import { outdatedNote } from './outdated';
import { jointSymmetryOf, tellStory, type Passage, type Story } from './story';
import { describeInput } from './tables';

const DEFAULT_ROWS = 10;

/** The result for a terminal. */
export function textSummary(result: Result): string {
  const rows = result.command === 'find' ? (result.options.top ?? DEFAULT_ROWS) : 0;
  const story = tellStory(result, rows);
  const { candidates, paper } = story;
  const told = { ...result, jointSymmetry: jointSymmetryOf(result) };
  return joinBlocks([
    ...openingBlocks(result, story),
    candidates.length > 0 ? ['Candidates', ...candidates.flatMap(linesOf)] : [],
    [paper.title, ...paper.passages.flatMap(linesOf)],
    ...Object.values(COMMAND_MODULES).flatMap((module) => paragraphsOf(module, told)),
  ]);
}

/** How `textSummary` begins: the table, and the finding. */
export function findingSummary(result: Result): string {
  return joinBlocks(openingBlocks(result, tellStory(result, 0)));
}

function openingBlocks(result: Result, { headline, answer }: Story): string[][] {
  return [[describeInput(result)], [headline, ...answer.flatMap(linesOf)]];
}

function joinBlocks(blocks: string[][]): string {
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

function linesOf(passage: Passage): string[] {
  if ('table' in passage) return ['', ...align(passage.table), ''];
  return [passage.tone === 'warning' ? `Warning: ${passage.text}` : passage.text];
}
