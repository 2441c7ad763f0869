import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { testOutput } from '../../scripts/lib/paths';
import { dataFile } from '../support/fixtures';
import { PanelPage } from '../support/panel';
import { plant, toCsv } from '../support/simulate';
import { Workbench } from '../support/workbench';

export const data = (name: string) => readFileSync(dataFile(name)!, 'utf8');
export const ASPIRIN_ANSWER = 'Perhaps: 2 pairs that swap together: dp ⇄ da, tp ⇄ ta';
/** Too wide for an exact search. */
export const wideTable = toCsv(plant({ size: 30, lengths: [6, 6], n: 40, seed: 1 }).rows);

/** One VS Code with the packaged extension for a file of tests. Each must leave the console clean. */
export function useWorkbench(files: Record<string, string | Buffer>) {
  const ui = {
    code: undefined as unknown as Workbench,
    find: async (name: string) => new PanelPage(await ui.code.find(name)),
    panel: async (name: string) => new PanelPage(await ui.code.panel(name)),
  };
  beforeAll(async () => {
    ui.code = await Workbench.start(files);
    await ui.code.open();
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail')
      await ui.code.page.screenshot({
        path: join(testOutput, `${task.name.replace(/\W+/g, '-')}.png`),
      });
    await ui.code.closeAll();
    // Once the closed panels are on record, so that no test meets another's result.
    const panels = ui.code.stored('panels');
    await vi.waitFor(
      () => expect(existsSync(panels) ? readdirSync(panels) : []).toEqual([]),
      20_000,
    );
    rmSync(ui.code.stored('results'), { recursive: true, force: true });
    expect(ui.code.complaints.splice(0)).toEqual([]);
  });
  afterAll(() => ui.code?.stop());
  return ui;
}
