import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testOutput } from '../../scripts/lib/paths';
import type { Result } from '../../src/analysis/result';
import { bundle } from '../support/permsym';
import { toCsv } from '../support/simulate';

const benchFolder = join(testOutput, 'bench');
mkdirSync(benchFolder, { recursive: true });

export function saveText(name: string, text: string) {
  const path = join(benchFolder, `${name}.csv`);
  writeFileSync(path, text);
  return path;
}

export function saveRows(name: string, rows: ArrayLike<number>[]) {
  return saveText(name, toCsv(rows));
}

const memoryProbe = join(benchFolder, 'memory.cjs');
writeFileSync(
  memoryProbe,
  `if (require('node:worker_threads').isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS));`,
);

/** One whole run of the command line: its result, its wall time and its peak resident memory. */
export function measure(args: string[], nodeFlags: string[] = [], dist = bundle('')) {
  const startedAt = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, '--require', memoryProbe, join(dist, 'cli.js'), ...args, '--json'],
    { encoding: 'utf8', maxBuffer: 2 ** 29 },
  );
  const seconds = (performance.now() - startedAt) / 1000;
  if (status !== 0) throw new Error(`permsym ${args.join(' ')}: ${stderr}`);
  return { result: JSON.parse(stdout) as Result, seconds, megabytes: Number(stderr) / 1024 };
}

/** The middle one of three runs, by time. */
export function measureThrice(args: string[], nodeFlags: string[] = [], dist?: string) {
  return [0, 1, 2]
    .map(() => measure(args, nodeFlags, dist))
    .sort((a, b) => a.seconds - b.seconds)[1];
}

/** The outcomes of each variant, run by turns so that a busy spell slows all alike. */
export function byTurns<Variant, Outcome>(
  variants: Variant[],
  turns: number,
  run: (variant: Variant, turn: number) => Outcome,
) {
  const rounds = Array.from({ length: turns }, (_, turn) =>
    variants.map((variant) => run(variant, turn)),
  );
  return variants.map((_, k) => rounds.map((round) => round[k]));
}

export function secondsByTurns(commands: string[][], turns: number) {
  return byTurns(commands, turns, (args) => measure(args).seconds).map(median);
}

export function mean(values: number[]) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: number[]) {
  return Math.exp(mean(values.map(Math.log)));
}

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function short(value: number) {
  return Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 });
}

/** Starts a Markdown table, and returns the function that prints a row of it. */
export function table(title: string, ...headings: string[]) {
  const row = (...cells: (string | number)[]) =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === 'number' ? short(cell) : cell)).join(' | ')} |`,
    );
  console.log(`\n## ${title}\n`);
  row(...headings);
  row(...headings.map(() => '---'));
  return row;
}

export const SKIPPED = 'skipped: set PERMSYM_DATA';
