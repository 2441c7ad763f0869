// No export may replace a file that its analysis was made from.
import { realpath, stat } from 'node:fs/promises';
import { win32 } from 'node:path';
import type { Result } from '../analysis/result';
import { InputError } from '../core/input-error';
import { openTableInput } from './files';

export interface Inputs {
  /** Where they are, or may be. */
  paths: readonly string[];
  /** Of those that may be anywhere by now. Any file of such a name is taken for one. */
  names?: readonly string[];
  /** Of the table, which gives it away under a new name. */
  sha256?: string;
}

/** Takes both kinds of slash, since an analysis may come from another system. */
export function lastName(path: string): string {
  return win32.basename(path);
}

/** What a result tells of its table and prior matrix, which may since have been moved or edited. */
export function inputsOf({ input, options }: Result, folders: readonly string[]): Inputs {
  const prior = options.priorMatrix === undefined ? [] : [options.priorMatrix];
  const names = [input.name, ...prior].map(lastName);
  const guesses = folders.flatMap((folder) => names.map((name) => `${folder}/${name}`));
  return { paths: [...prior, ...guesses], names, sha256: input.sha256 };
}

/** @throws InputError if there is a file at this path, and it is one of the inputs */
export async function protectInputs(path: string, inputs: Inputs): Promise<void> {
  const target = await identify(path);
  if (!target) return;
  for (const other of await Promise.all(inputs.paths.map(identify))) {
    // Some network drives give every file the number 0.
    const isLinked = target.ino !== 0n && other?.ino === target.ino && other.dev === target.dev;
    if (isLinked || other?.real === target.real) throw refusal(path);
  }
  await protectLookalike(path, [path, target.real], inputs, async () =>
    (await openTableInput({ path })).sha256(),
  );
}

/** For an existing file on any file system. @throws InputError if its names or bytes are an input's */
export async function protectLookalike(
  shown: string,
  paths: readonly string[],
  { names = [], sha256 }: Inputs,
  hash: () => Promise<string>,
): Promise<void> {
  const fold = (path: string): string => lastName(path).normalize().toLowerCase();
  if (paths.some((path) => names.map(fold).includes(fold(path))))
    throw refusal(shown, 'has the name of');
  // One that cannot be read was not analysed.
  if (sha256 !== undefined && (await hash().catch(() => undefined)) === sha256)
    throw refusal(shown);
}

function refusal(path: string, relation = 'is'): InputError {
  return new InputError(
    `${path} ${relation} an input of this analysis, and is never written to. Choose another name.`,
  );
}

async function identify(
  path: string,
): Promise<{ real: string; ino: bigint; dev: bigint } | undefined> {
  const status = await stat(path, { bigint: true }).catch(() => undefined);
  if (!status?.isFile()) return undefined;
  return { real: await realpath(path).catch(() => path), ino: status.ino, dev: status.dev };
}
