import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Model, Result } from '../../analysis/result';
import { checkSaved } from '../../analysis/saved';
import { writeAtomically } from '../../engine/files';

/** A panel whose window was never opened again leaves its file behind. It is deleted after this long. */
const ORPHAN_AGE_MS = 365 * 24 * 3600 * 1000;

const HEAD_START_MS = 100;

export interface StoredPanel {
  id: string;
  /** Its URI. */
  table: string;
  result?: Result;
  scored: Model[];
}

/** Keeps open panels' results on disk, since one can be far too large for a webview's own state. */
export class PanelStore {
  /** Steps run in order, so that a late write cannot undo a removal. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {
    this.enqueue(async () => {
      await mkdir(folder, { recursive: true });
      for (const name of await readdir(folder)) {
        const path = join(folder, name);
        if (Date.now() - (await stat(path)).mtimeMs > ORPHAN_AGE_MS) await rm(path);
      }
    });
  }

  save(panel: StoredPanel): void {
    this.enqueue(async () => {
      // A large result takes a while to write out, and the webview should get it first.
      await setTimeout(HEAD_START_MS);
      await writeAtomically(this.pathOf(panel.id), JSON.stringify(panel), []);
    });
  }

  remove(id: string): void {
    this.enqueue(() => rm(this.pathOf(id), { force: true }));
  }

  /** @param id from a webview's state, and so not trusted */
  async load(id: unknown): Promise<StoredPanel | undefined> {
    if (typeof id !== 'string' || !/^[\da-f-]+$/.test(id)) return undefined;
    try {
      const stored = JSON.parse(await readFile(this.pathOf(id), 'utf8')) as StoredPanel;
      return { ...stored, result: stored.result && checkSaved(stored.result) };
    } catch (error) {
      console.warn('Permutation Symmetry could not restore a panel.', error);
      return undefined;
    }
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }

  private enqueue(step: () => Promise<unknown>): void {
    this.queue = this.queue.then(step).catch((error: unknown) => {
      console.warn('Permutation Symmetry could not keep a panel for the next window.', error);
    });
  }
}
