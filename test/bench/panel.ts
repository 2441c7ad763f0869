import type { Locator } from 'playwright-core';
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

export async function benchPanel() {
  const row = table(
    'The panel, in VS Code (ms)',
    'p',
    'Click a part of the shape',
    'Click a candidate',
    'Click a table row',
    'Stop, until the result shows',
  );
  const sizes = [10, 150, 1000];
  const csv = (size: number) =>
    toCsv(plant({ size, lengths: repeated(2, size / 2), n: 100, seed: 1 }).rows);
  const workbench = await Workbench.start(
    Object.fromEntries(sizes.map((size) => [`${size}.csv`, csv(size)])),
  );
  try {
    workbench.configure({ 'permutationSymmetry.time': 600 });
    await workbench.open();
    for (const size of sizes) {
      const panel = new PanelPage(await workbench.find(`${size}.csv`));
      let stop: number | string = '';
      if (size > 11) {
        await panel.frame.locator('.best-so-far').waitFor({ timeout: 120_000 });
        await workbench.page.waitForTimeout(size > 500 ? 30_000 : 5000);
        await panel.press('Stop');
        const stoppedAt = performance.now();
        while ((await panel.frame.locator('h1').count()) === 0)
          await workbench.page.waitForTimeout(25);
        stop = performance.now() - stoppedAt;
      }
      await panel.cells('Sample covariance');
      const clicks = async (selector: string) => {
        const targets = await panel.frame.locator(selector).all();
        const times = [];
        for (let k = 1; k <= 9; k++) {
          await workbench.page.waitForTimeout(300);
          times.push(await timeClick(targets[k % targets.length]));
        }
        return targets.length > 1 ? median(times) : '';
      };
      row(
        size,
        await clicks('.sketch .part'),
        await clicks('.candidates tbody tr'),
        await clicks('.posterior tbody tr'),
        stop,
      );
      await workbench.closeAll();
    }
  } finally {
    await workbench.stop();
  }
}
