// Each job of a panel is a new process that reads the table again. EM is too slow to repeat with it.
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { GapFitStore } from '../analysis/gaps';
import { RELEASE } from '../analysis/schema/release';
import type { IncompleteEstimate } from '../core/missing/estimate';
import { writeAtomically } from './write-file';

/** Some sixty fits of 200 variables. The longest unused go first. */
const KEPT_BYTES = 100e6;

/** A file for each fit, named by a digest of all that it follows from. */
export function keptFits(folder: string, keptBytes: number = KEPT_BYTES): GapFitStore {
  return {
    async find({ values, size, zeroMean }, batches) {
      const name = createHash('sha256')
        .update(JSON.stringify({ RELEASE, size, zeroMean, batches }))
        .update(values)
        .digest('hex');
      const path = join(folder, name);
      const keep = async (fit: IncompleteEstimate): Promise<void> => {
        await mkdir(folder, { recursive: true });
        await writeAtomically(path, serialize(fit));
        await tidy(folder, keptBytes);
      };
      return {
        kept: await read(path).catch(() => undefined),
        keep: (fit) => keep(fit).catch(() => undefined),
      };
    },
  };
}

async function read(path: string): Promise<IncompleteEstimate> {
  const fit = deserialize(await readFile(path)) as IncompleteEstimate;
  await utimes(path, new Date(), new Date());
  // Its arrays are views of the whole file, which would go with each to a thread.
  const { size, data } = fit.covariance;
  return { ...fit, covariance: { size, data: data.slice() } };
}

async function tidy(folder: string, keptBytes: number): Promise<void> {
  const paths = (await readdir(folder)).map((name) => join(folder, name));
  const files = await Promise.all(paths.map(async (path) => ({ path, status: await stat(path) })));
  let total = 0;
  for (const { path, status } of files.sort((a, b) => b.status.mtimeMs - a.status.mtimeMs))
    if ((total += status.size) > keptBytes) await rm(path, { force: true });
}
