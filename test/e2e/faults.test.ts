import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { beforeEach, describe, expect, it } from 'vitest';
import { enginesUnder, hasPs, isRunning } from '../support/processes';
import { ASPIRIN_ANSWER, data, useWorkbench, wideTable } from './setup';

const FIVE = [1, 2, 3, 4, 5].map((k) => `many-${k}.csv`);
const ui = useWorkbench({
  'aspirin.csv': data('aspirin.csv'),
  ...Object.fromEntries(
    [...FIVE, 'long.csv', 'edited.csv', 'deleted.csv'].map((name) => [name, wideTable]),
  ),
});
const engines = () => enginesUnder(ui.code.server.pid);

/** Starts a search of ten minutes, and waits for its first result. */
async function startLong(name = 'long.csv') {
  const panel = await ui.find(name);
  await panel.frame.locator('.best-so-far').waitFor();
  return panel;
}

describe.skipIf(!hasPs)('faults', () => {
  beforeEach(async () => {
    // The paper's chain never ends early, as the default search does once it is sure.
    ui.code.configure({
      'permutationSymmetry.time': 600,
      'permutationSymmetry.optimizer': 'MH',
      'window.title': 'configured',
    });
    await expect.poll(() => ui.code.page.title()).toBe('configured');
    return () => expect.poll(engines).toEqual([]);
  });

  it('Stop keeps the best so far, marked as partial', async () => {
    const panel = await startLong();
    await panel.plot('Log posterior during the search').waitFor();
    await panel.press('Stop');
    expect(await panel.text('.answer .notice')).toContain('Partial result');
    const first = Number(await panel.figure('Log posterior'));
    await panel.press('Continue');
    await panel.frame.locator('.best-so-far').waitFor();
    await panel.press('Stop');
    await panel.button('Continue').waitFor();
    expect(Number(await panel.figure('Log posterior'))).toBeGreaterThanOrEqual(first);
  });

  it('a killed process gives a message, loses no result, and the next run works', async () => {
    const panel = await startLong();
    await panel.press('Stop');
    const headline = await panel.headline();
    await panel.press('Continue');
    await panel.frame.locator('.best-so-far').waitFor();
    process.kill(engines()[0], 'SIGKILL');
    expect(await panel.text('.notice.error')).toContain('ended unexpectedly (SIGKILL)');
    expect(await panel.headline()).toBe(headline);
    await panel.press('Run again');
    await panel.frame.locator('.best-so-far').waitFor();
    await panel.press('Stop');
    await panel.button('Continue').waitFor();
    expect(await panel.texts('.notice.error')).toEqual([]);
  });

  it('asking again leaves a search running, and a stopped one outlives its panel', async () => {
    let panel = await startLong();
    const running = engines();
    await startLong();
    await ui.code.page.waitForTimeout(500);
    expect(engines()).toEqual(running);
    await panel.press('Stop');
    const headline = await panel.headline();
    await ui.code.closeAll();

    panel = await ui.find('long.csv');
    expect(await panel.headline()).toBe(headline);
    await panel.button('Continue').waitFor();
    await ui.code.closeAll();
    appendFileSync(ui.code.path('long.csv'), `${wideTable.split('\n')[1]}\n`);
    await startLong();
    await ui.code.closeAll();
  });

  it('closing the panel ends its process', async () => {
    await startLong();
    expect(engines()).toHaveLength(1);
    await ui.code.closeAll();
    await expect.poll(engines).toEqual([]);
  });

  it.each([
    ['edited.csv', (path: string) => appendFileSync(path, wideTable.split('\n')[1]), 'out of date'],
    ['deleted.csv', (path: string) => rmSync(path), 'the table is gone'],
  ])('%s mid-search leaves a whole result that says so', async (name, change, notice) => {
    const panel = await startLong(name);
    change(ui.code.path(name));
    await panel.press('Stop');
    await expect.poll(panel.notices).toContain(notice);
    expect(await panel.text('.toolbar')).toContain('30 variables · 40 rows');
    await ui.code
      .file(name)
      .waitFor({ state: existsSync(ui.code.path(name)) ? 'visible' : 'detached' });
  });

  it('five analyses at once share the cores, and all end', async () => {
    await ui.code.file(FIVE[0]).click();
    // The Explorer selects a file anew once its editor is open.
    await ui.code.page.locator('.monaco-editor .view-line').first().waitFor();
    await ui.code.file(FIVE[4]).click({ modifiers: ['Shift'] });
    await ui.code.askToFind(FIVE[0]);
    // They open in turn, and each takes the front.
    for (const name of FIVE)
      await ui.code.page.getByRole('tab', { name: `Symmetry: ${name}` }).waitFor();
    await ui.panel(FIVE[4]);
    await expect.poll(engines).toHaveLength(Math.min(5, availableParallelism()));
    for (const name of FIVE) {
      await ui.code.page.getByRole('tab', { name: `Symmetry: ${name}` }).click();
      const panel = await ui.panel(name);
      await panel.frame.locator('.best-so-far').waitFor();
      expect(engines().length).toBeLessThanOrEqual(availableParallelism());
      await panel.press('Stop');
      expect(await panel.text('.answer .notice')).toContain('Partial result');
    }
  });

  it('an export that cannot be written says why, and nothing is lost', async () => {
    const { page } = ui.code;
    ui.code.configure({ 'window.title': 'plain' });
    await expect.poll(() => page.title()).toBe('plain');
    const panel = await ui.find('aspirin.csv');
    const before = readdirSync(ui.code.path());
    await panel.press('Save…');
    await ui.code.answerDialog(ui.code.path('aspirin.csv'));
    await page.getByText('already exists').waitFor();
    await ui.code.quickInput.press('Enter');
    await page.locator('.notification-toast').getByText('is never written to').waitFor();

    if (process.platform === 'linux') {
      // Not even root can create a file there.
      await panel.press('Save…');
      await ui.code.answerDialog('/proc/analysis.permsym.json');
      await page.locator('.notification-toast').getByText('Cannot write /proc/').waitFor();
    }
    expect(readFileSync(ui.code.path('aspirin.csv'), 'utf8')).toBe(data('aspirin.csv'));
    expect(readdirSync(ui.code.path())).toEqual(before);
    expect(await panel.headline()).toBe(ASPIRIN_ANSWER);
  });

  it('no process outlives the window', async () => {
    await startLong();
    const [engine] = engines();
    await ui.code.reload();
    await expect.poll(() => isRunning(engine)).toBe(false);
    await (await ui.panel('long.csv')).button('Run').waitFor();
  });
});
