// The files that a command writes.
import type { OutputFile } from '../analysis/commands/command';
import type { Result } from '../analysis/result';
import { InputError } from '../core/input-error';
import { protectInputs, type Inputs } from '../engine/protect-inputs';
import { checkWritable, writeAtomically } from '../engine/write-file';

export interface Target {
  flag: string;
  path: string;
  content: OutputFile['content'];
  /** What it must not replace. */
  inputs: Inputs;
}

/** For before the work, which may take hours. @throws InputError */
export async function checkTargets(targets: readonly Target[]): Promise<void> {
  const flags = new Map<string, string>();
  for (const { flag, path, inputs } of targets) {
    if (path === '') throw new InputError(`--${flag} needs the name of a file.`);
    await protectInputs(path, inputs);
    const destination = await checkWritable(path);
    const key = process.platform === 'linux' ? destination : destination.toLowerCase();
    const other = flags.get(key);
    if (other) throw new InputError(`--${other} and --${flag} both name ${path}.`);
    flags.set(key, flag);
  }
}

/** Writes each file that it can. @throws InputError that names the rest */
export async function writeTargets(targets: readonly Target[], result: Result): Promise<void> {
  const failures: string[] = [];
  for (const { path, content, inputs } of targets) {
    try {
      const text = content(result);
      if (text === undefined) continue;
      await protectInputs(path, inputs);
      await writeAtomically(path, text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error.message);
    }
  }
  if (failures.length > 0) throw new InputError(failures.join(' '));
}
