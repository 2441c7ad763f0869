import { beforeEach, expect, it } from 'vitest';
import { groups, plantGroup } from '../support/plant-group';
import { enginesUnder, hasPs } from '../support/processes';
import { toCsv } from '../support/simulate';
import { useWorkbench } from './setup';

const HEADLINE = '4 exchangeable sets of 10';
const ui = useWorkbench({ 'sets.csv': toCsv(plantGroup(groups.sets(4, 10), 600, 1).rows) });

beforeEach(async () => {
  // A search whose steps are counted never ends early.
  ui.code.configure({ 'permutationSymmetry.iterations': 1e9, 'window.title': 'configured' });
  await expect.poll(() => ui.code.page.title()).toBe('configured');
});

async function startSearch() {
  const panel = await ui.find('sets.csv');
  await panel.frame.locator('.part-of-page .best-so-far').waitFor({ timeout: 90_000 });
  return panel;
}

it('shows the whole main view while the search goes on, and keeps what was done there', async () => {
  const panel = await startSearch();
  expect(await panel.headline()).toContain(HEADLINE);
  await panel.frame.locator('.heatmaps image').first().waitFor();
  await panel.frame.locator('.details').waitFor();
  await panel.frame.locator('.cycle-line progress').waitFor();
  expect(await panel.button('Save…').isDisabled()).toBe(true);
  expect(await panel.button('Continue').count()).toBe(0);

  await panel.enter('A permutation of your own', '(1,2,3)');
  const yours = panel.frame.locator('.candidates .tag', { hasText: 'yours' });
  await yours.waitFor();
  await expect.poll(panel.headline).not.toContain(HEADLINE);
  const selected = await panel.headline();
  await panel.tab('Estimate');
  await panel.press('Estimate');
  await panel.frame.getByText('Waiting for the search to end').waitFor();
  await panel.tab('Symmetry');

  await panel.press('Stop');
  await panel.row(0).waitFor();
  await panel.button('Continue').waitFor();
  expect(await panel.headline()).toBe(selected);
  expect(await yours.count()).toBe(1);
  // The finding was complete.
  expect(await panel.notices()).toContain('Partial result');
  expect((await panel.texts('.answer .notice')).join()).not.toContain('Partial result');
  await panel.tab('Estimate');
  await panel.frame.getByText('Waiting for the search to end').waitFor({ state: 'detached' });
  await panel.frame.locator('.job').waitFor();
});

it.skipIf(!hasPs)('gives way to the earlier result if its search is killed', async () => {
  const panel = await startSearch();
  await panel.press('Stop');
  await panel.row(0).waitFor();
  const earlier = await panel.column(1);
  await panel.tab('Options');
  await panel.frame.getByRole('button', { name: /^Run/ }).first().click();
  await panel.tab('Symmetry');
  await panel.frame.locator('.part-of-page .best-so-far').waitFor({ timeout: 90_000 });
  process.kill(enginesUnder(ui.code.server.pid)[0], 'SIGKILL');
  expect(await panel.text('.notice.error')).toContain('The result below is the earlier one');
  await expect.poll(() => panel.column(1)).toEqual(earlier);
});

it('is not kept in place of a finished search', async () => {
  await startSearch();
  await ui.code.closeAll();
  await (await startSearch()).button('Stop').waitFor();
});
