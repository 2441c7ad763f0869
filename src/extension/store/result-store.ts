import { mkdir, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import type { Model, Result } from '../../analysis/result';
import { checkSaved } from '../../analysis/saved';
import { InputError } from '../../core/input-error';
import { readWholeFile } from '../../engine/files';
import { writeAtomically } from '../../engine/write-file';
import { pack, unpack } from '../../messages/packing';

/** Of the results that no panel shows. The longest unused go first. */
const RECENT_BYTES = 500e6;
/** A panel whose window was never opened again is forgotten after this long. */
const ORPHAN_AGE_MS = 365 * 24 * 3600 * 1000;

export interface KeptResult {
  /** See `recipeOf`. */
  recipe: string;
  result: Result;
  scored: Model[];
}

/** What a panel's file holds. */
interface PanelRecord {
  /** Its URI. */
  table: string;
  /** The name of its result's file. */
  shows?: string;
  /** Release 0.1 kept these two here. */
  result?: Result;
  scored?: Model[];
}

export interface StoredPanel {
  table: string;
  /** Undefined if the panel had none. @throws InputError */
  read(): Promise<(Omit<KeptResult, 'recipe'> & { recipe?: string }) | undefined>;
}

/**
 * Keeps results on disk, for a reload of the window and for a table that is asked about again.
 * All windows share it. `results` has a file for each recipe and state of the table, and `panels`
 * has one for each open panel, which names its result.
 */
export class ResultStore {
  private readonly panels: string;
  private readonly results: string;
  /** Steps run in order, so that a late write cannot undo a removal. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    folder: string,
    private readonly onFailure: (error: Error) => void,
    private readonly recentBytes = RECENT_BYTES,
  ) {
    this.panels = join(folder, 'panels');
    this.results = join(folder, 'results');
  }

  save(id: string, table: string, kept?: KeptResult): void {
    this.enqueue(async () => {
      const shows = kept && resultName(kept.recipe, kept.result.input.sha256);
      if (shows) await write(this.results, shows, kept);
      await write(this.panels, `${id}.json`, { table, shows } satisfies PanelRecord);
      await this.tidy();
    });
  }

  /** Its result stays, as the most recent. */
  close(id: string): void {
    this.enqueue(async () => {
      const { shows } = (await this.record(`${id}.json`).catch(() => undefined)) ?? {};
      const now = new Date();
      if (shows) await utimes(join(this.results, shows), now, now).catch(() => undefined);
      await rm(join(this.panels, `${id}.json`), { force: true });
      await this.tidy();
    });
  }

  /** Settles once all that was asked for so far is on disk. */
  async flush(): Promise<void> {
    await this.queue;
  }

  /** @param id from a webview's state, and so not trusted @throws InputError */
  async panel(id: unknown): Promise<StoredPanel> {
    if (typeof id !== 'string' || !/^[\da-f-]+$/.test(id))
      throw new InputError('The window closed before it had opened.');
    const { table, shows, result, scored = [] } = await this.record(`${id}.json`);
    return {
      table,
      read: async () =>
        shows ? await this.result(shows) : result && { result: checkSaved(result), scored },
    };
  }

  /** @param hashTable is called only if that could help */
  async recall(recipe: string, hashTable: () => Promise<string>): Promise<KeptResult | undefined> {
    await this.flush();
    if (!(await list(this.results)).some((name) => name.startsWith(recipe))) return undefined;
    try {
      return await this.result(resultName(recipe, await hashTable()));
    } catch {
      // The search that follows replaces a damaged result, or says what is wrong with the table.
      return undefined;
    }
  }

  private async record(name: string): Promise<PanelRecord> {
    const record = (await read(join(this.panels, name))) as PanelRecord;
    if (typeof record.table !== 'string') throw new InputError('Its file is damaged.');
    return record;
  }

  private async result(name: string): Promise<KeptResult> {
    const kept = (await read(join(this.results, name))) as KeptResult;
    return { ...kept, result: checkSaved(kept.result) };
  }

  private async tidy(): Promise<void> {
    const shown = new Set<string | undefined>();
    for (const { name, mtimeMs, size } of await newestFirst(this.panels)) {
      if (Date.now() - mtimeMs > ORPHAN_AGE_MS) await rm(join(this.panels, name), { force: true });
      // A large one holds its result itself.
      else if (size < 1e5) shown.add((await this.record(name).catch(() => undefined))?.shows);
    }
    let total = 0;
    for (const { name, size } of await newestFirst(this.results)) {
      if (shown.has(name)) continue;
      // The last one stays, however large.
      if (total > 0 && total + size > this.recentBytes)
        await rm(join(this.results, name), { force: true });
      else total += size;
    }
  }

  private enqueue(step: () => Promise<unknown>): void {
    this.queue = this.queue.then(step).catch(this.onFailure);
  }
}

function resultName(recipe: string, sha256: string): string {
  return `${recipe}-${sha256}.json`;
}

function list(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

async function newestFirst(
  folder: string,
): Promise<{ name: string; mtimeMs: number; size: number }[]> {
  const files = (await list(folder)).map(async (name) => {
    // Another window may just have removed it.
    const status = await stat(join(folder, name)).catch(() => undefined);
    return status ? [{ name, mtimeMs: status.mtimeMs, size: status.size }] : [];
  });
  return (await Promise.all(files)).flat().sort((a, b) => b.mtimeMs - a.mtimeMs);
}

/** JSON with large matrices in base64, since printing their numbers would stall the editor. */
async function write(folder: string, name: string, content: unknown): Promise<void> {
  await mkdir(folder, { recursive: true });
  const text = JSON.stringify(pack(content), (_, value: unknown) =>
    value instanceof Float64Array
      ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64')
      : value,
  );
  await writeAtomically(join(folder, name), text);
}

async function read(path: string): Promise<unknown> {
  const text = (await readWholeFile(path)).toString();
  try {
    return unpack(
      JSON.parse(text, function (this: object, key, value: unknown) {
        if (key !== 'entries' || !('packedRows' in this)) return value;
        return new Float64Array(new Uint8Array(Buffer.from(value as string, 'base64')).buffer);
      }),
    );
  } catch {
    throw new InputError('Its file is damaged.');
  }
}
