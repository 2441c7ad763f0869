// The files that a command writes.
import type { OutputFile } from '../analysis/commands/command';
import type { Result } from '../analysis/result';
import { InputError } from '../core/input-error';
import { protectInputs, type Inputs } from '../engine/protect-inputs';
import { chunksOfFile } from '../engine/rows-file';
import { STANDARD_STREAM } from '../engine/streams';
import { checkWritable, writeAtomically } from '../engine/write-file';
import { streamAt, writeThrough, type Stream } from './open-streams';

export interface Target extends Pick<OutputFile, 'content' | 'isRows'> {
  flag: string;
  path: string;
  /** What it must not replace. */
  inputs: Inputs;
}

export interface CheckedTarget extends Target {
  /** Undefined for an ordinary file. */
  stream?: Stream;
}

/** For before the work, which may take hours. @throws InputError */
export async function checkTargets(targets: readonly Target[]): Promise<CheckedTarget[]> {
  const flags = new Map<string, string>();
  const checked: CheckedTarget[] = [];
  for (const target of targets) {
    const { flag, path } = target;
    if (path === '') throw new InputError(`--${flag} needs the name of a file.`);
    await protect(target);
    const stream = await streamAt(path);
    checked.push({ ...target, stream });
    // A stream takes one file after another, but `-` promises one alone.
    if (stream !== undefined && path !== STANDARD_STREAM) continue;
    const destination = stream === undefined ? await checkWritable(path) : path;
    const key = process.platform === 'linux' ? destination : destination.toLowerCase();
    const other = flags.get(key);
    if (other) throw new InputError(`--${other} and --${flag} both name ${path}.`);
    flags.set(key, flag);
  }
  return checked;
}

/** Writes each that it can. @returns why it could not write the rest */
export async function writeTargets(
  targets: readonly CheckedTarget[],
  result: Result,
  rowsFile?: string,
): Promise<string[]> {
  const failures: string[] = [];
  for (const target of targets) {
    const { path, content, isRows, inputs, stream } = target;
    try {
      const text = content(result) ?? (isRows && rowsFile ? chunksOfFile(rowsFile) : undefined);
      if (text === undefined) continue;
      // Only now is it known what came through a pipe.
      await protect({ ...target, inputs: { ...inputs, sha256: result.input.sha256 } });
      await (stream === undefined ? writeAtomically(path, text) : writeThrough(stream, text, path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error.message);
    }
  }
  return failures;
}

/** The shell may have joined either standard stream to a file. */
function protect({ path, inputs }: Target): Promise<void> {
  const paths = inputs.paths.map((each) => (each === STANDARD_STREAM ? '/dev/stdin' : each));
  return protectInputs(path === STANDARD_STREAM ? '/dev/stdout' : path, { ...inputs, paths });
}
