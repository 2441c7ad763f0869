import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Random } from '../../src/core/random';
import { gappyCsv } from '../support/gaps';
import { bundle } from '../support/permsym';
import { plant, repeated } from '../support/simulate';
import { baselineDist, PREVIOUS } from './baseline';
import { measure, saveText, table } from './measure';

const SIZES = [
  [125_000, 40],
  [5000, 200],
];
const TIME = 3;

export async function benchGapSpeed() {
  const row = table(
    'EM at its limits, with 30% of the cells missing',
    'Rows × variables',
    'Seconds',
    'Steps',
    `Times as fast as ${PREVIOUS}`,
    `Seconds of find --time ${TIME}`,
    'Longest wait after Ctrl+C',
  );
  for (const [n, size] of SIZES) {
    const random = new Random(1);
    const rows = plant({ size, lengths: repeated(2, size / 2), n, seed: 1 }).rows.map((values) =>
      values.map((value) => (random.uniform() < 0.3 ? NaN : Number(value.toFixed(4)))),
    );
    const reading = [saveText('gaps', gappyCsv(rows)), '--incomplete', 'use'];
    const args = ['score', ...reading, '--perm', '()'];
    const { result, seconds } = measure(args);
    const waits = [];
    for (const share of [0.1, 0.2, 0.3, 0.5, 0.7]) waits.push(await waitOf(args, share * seconds));
    row(
      `${n.toLocaleString('en')} × ${size}`,
      seconds,
      result.input.incomplete!.iterations,
      measure(args, [], baselineDist(PREVIOUS)).seconds / seconds,
      measure(['find', ...reading, '--time', String(TIME)]).seconds,
      Math.max(...waits),
    );
  }
}

/** From a Ctrl+C after so many seconds, to the end of the process. */
async function waitOf(args: string[], seconds: number) {
  const child = spawn(process.execPath, [bundle('cli.js'), ...args], { stdio: 'ignore' });
  const ended = once(child, 'exit');
  await setTimeout(1000 * seconds);
  const stoppedAt = performance.now();
  child.kill('SIGINT');
  await ended;
  return (performance.now() - stoppedAt) / 1000;
}
