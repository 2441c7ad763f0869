import type { Locator } from 'playwright-core';
import { vsixPath } from '../../scripts/lib/paths';
import { PanelPage } from '../support/panel';
import { plant, repeated, toCsv } from '../support/simulate';
import { Workbench } from '../support/workbench';
import { median, table } from './measure';

/** Milliseconds from a click until the frame that shows its effect has been drawn. */
function timeClick(target: Locator) {
  return target.evaluate(async (element: Element) => {
    const startedAt = performance.now();
    element.dispatchEvent(new MouseEvent('click', { bubbles: true }));
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - startedAt;
  });
}

const mirror = (size: number, n: number, rank?: number) =>
  toCsv(plant({ size, lengths: repeated(2, size / 2), n, seed: 1, rank }).rows);

export async function benchClicks() {
  const row = table(
    'From a click until the panel is drawn, in VS Code (ms)',
    'p',
    'A part of the shape',
    'A cycle',
    'Another symmetry',
    'A row of the posterior',
  );
  const sizes = [10, 150, 1000];
  const workbench = await Workbench.start(
    Object.fromEntries(
      sizes.map((size) => [
        `${size}.csv`,
        mirror(size, size > 500 ? 100 : 400, Math.min(20, Math.ceil(size / 20) + 2)),
      ]),
    ),
  );
  try {
    workbench.configure({ 'permutationSymmetry.time': 60 });
    await workbench.open();
    for (const size of sizes) {
      const panel = new PanelPage(await workbench.find(`${size}.csv`));
      await panel.row(0).waitFor({ timeout: 120_000 });
      // So that there are two candidates to go between.
      await panel.enter(
        'A permutation of your own',
        `(${Array.from({ length: size }, (_, k) => k + 1)})`,
      );
      await panel.frame
        .locator('.candidates .tag', { hasText: 'yours' })
        .waitFor({ timeout: 120_000 });
      await panel.candidate(0).click();
      const clicks = async (selector: string) => {
        const targets = panel.frame.locator(selector);
        await targets.first().waitFor();
        const times = [];
        for (let k = 1; k <= 10; k++) {
          await workbench.page.waitForTimeout(300);
          times.push(await timeClick(targets.nth(k % (await targets.count()))));
        }
        return median(times);
      };
      row(
        size,
        await clicks('.sketch .part'),
        await clicks('.chip'),
        await clicks('.candidates tbody tr'),
        await clicks('.posterior tbody tr'),
      );
      await workbench.closeAll();
    }
  } finally {
    await workbench.stop();
  }
}

/** Milliseconds from Stop until the posterior table has been drawn. The finding shows before. */
async function timeStop(vsix: string) {
  const names = [1, 2, 3].map((k) => `${k}.csv`);
  // Too faint for either release to be done with it.
  const csv = mirror(1000, 100);
  const workbench = await Workbench.start(
    Object.fromEntries(names.map((name) => [name, csv])),
    vsix,
  );
  try {
    workbench.configure({ 'permutationSymmetry.time': 600 });
    await workbench.open();
    const times: number[] = [];
    for (const name of names) {
      const panel = new PanelPage(await workbench.find(name));
      await panel.frame.locator('.best-so-far').waitFor({ timeout: 300_000 });
      await workbench.page.waitForTimeout(20_000);
      times.push(
        await panel.frame
          .locator('vscode-button', { hasText: 'Stop' })
          .evaluate(async (stop: HTMLElement) => {
            const startedAt = performance.now();
            stop.click();
            while (!document.querySelector('.posterior tbody tr'))
              await new Promise(requestAnimationFrame);
            await new Promise((resolve) => setTimeout(resolve));
            return performance.now() - startedAt;
          }),
      );
      await workbench.closeAll();
    }
    return median(times);
  } finally {
    await workbench.stop();
  }
}

export async function benchStop() {
  const row = table('From Stop, at 1,000 variables, in VS Code', 'Until', 'ms');
  row('the posterior table shows', await timeStop(vsixPath));
}
