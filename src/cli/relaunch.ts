import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { flagsForCap, tooLittleSpace } from '../engine/address-space';

/**
 * Runs this same command in a Node that can work under the cap on the address space.
 * @returns its exit status
 * @throws InputError if V8 gave up for want of room
 */
export async function relaunchUnderCap(): Promise<number> {
  const args = process.argv.slice(1);
  // A shell's <(…) and 3>file are open here, and would not be there.
  const named = args
    .flatMap((arg) => /(?:^|=)\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(arg)?.[1] ?? [])
    .map(Number)
    .filter((fd) => existsSync(`/dev/fd/${fd}`));
  const stdio = Array.from({ length: 1 + Math.max(2, ...named) }, (_, fd) =>
    fd <= 2 || named.includes(fd) ? fd : 'ignore',
  );
  const child = spawn(process.execPath, [...process.execArgv, ...flagsForCap(), ...args], {
    stdio,
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, 'exit')) as [number, NodeJS.Signals | null];
  if (signal === 'SIGABRT' || signal === 'SIGTRAP') throw tooLittleSpace(true);
  return signal ? 128 + constants.signals[signal] : status;
}
