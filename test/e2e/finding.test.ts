import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../../scripts/lib/paths';
import { dataFile } from '../support/fixtures';
import { groups, plantGroup } from '../support/plant-group';
import { toCsv } from '../support/simulate';
import { data, useWorkbench } from './setup';

const sample = (name: string) => readFileSync(join(projectRoot, 'media', 'samples', name));
const CORTEX = 'real/abide-thickness.csv';
const ui = useWorkbench({
  'gravel.csv': sample('gravel.csv'),
  'body.csv': sample('body-mirror.csv'),
  'cortex.csv': dataFile(CORTEX) ? data(CORTEX) : '',
  'face.csv': sample('face-landmarks.csv'),
  'items.csv': toCsv(
    plantGroup(groups.exchangeable(6), 200, 1).rows.map((row) =>
      row.map((value, k) => (k === 2 ? -value : value)),
    ),
  ),
  'pairs.csv': toCsv(
    plantGroup(groups.mirror(45, 0), 600, 1).rows,
    Array.from({ length: 90 }, (_, k) => `channel${(k * 37) % 101}_probe${(k * 53) % 97}`),
  ),
  'iris.csv': data('iris.csv'),
});
const [SAMPLE, ESTIMATE] = ['Sample covariance', 'Under the symmetry'];
const distinct = (cells: number[][]) => new Set(cells.flat().map((cell) => cell.toFixed(8))).size;

it('draws a grid as a grid, whose parts light up by click and by key', async () => {
  const panel = await ui.find('gravel.csv');
  expect(await panel.headline()).toBe('A 4 × 4 grid');
  expect(await panel.text('.verdict')).toMatch(/^Holds exactly.*at most 0\.0.*random pairing/);
  const corners = 'r1c1, r1c4, r4c1, r4c4';
  expect((await panel.parts())[0]).toBe(corners);
  const box = (name: string) => panel.plot('Shape').getByText(name, { exact: true }).boundingBox();
  const [first, right, below] = [await box('r1c1'), await box('r1c2'), await box('r2c1')];
  expect([right!.y - first!.y, below!.x - first!.x].map(Math.round)).toEqual([0, 0]);

  await panel.plot('Shape').getByText('r4c1').click();
  await expect.poll(() => panel.parts('.part[aria-pressed=true]')).toEqual([corners]);
  expect((await panel.marks(SAMPLE, 16))[1]).toBe('.++.++++++++.++.');
  await ui.code.page.keyboard.press('ArrowRight');
  await ui.code.page.keyboard.press('Enter');
  await expect.poll(async () => (await panel.marks(ESTIMATE, 16))[0]).toBe('+..+.++..++.+..+');
  await panel.press('Reveal columns');
  await ui.code.page.getByText(/8 selections/).waitFor();
});

it('selects the worst points, and shows a candidate everywhere', async () => {
  const panel = await ui.find('gravel.csv');
  await panel.frame.locator('.worst text', { hasText: '×' }).first().click();
  await expect.poll(() => panel.parts('.worst[aria-pressed=true]')).toHaveLength(1);
  const [named] = await panel.parts('.worst');
  const bright = panel.plot(SAMPLE).locator('.rows text:not(.dim)');
  expect((await bright.allTextContents()).join(' × ')).toBe(named);

  expect(await panel.text('.details')).toContain('24 of the covariance’s 136 parameters');
  expect(distinct(await panel.cells(ESTIMATE))).toBe(24);
  const shape = await panel.parts();
  await panel.enter('A permutation of your own', '(1,4)(2,3)');
  const yours = panel.frame.locator('.candidates tr', { hasText: 'yours' });
  const parameters = Number(await yours.locator('td').last().innerText());
  expect(await panel.candidate(0).innerText()).toMatch(
    /4 × 4 grid from the names\s+Exact\s+0\.0\d+\s+24/,
  );
  await panel.candidate(0).click();
  await expect.poll(panel.headline).toBe('A 4 × 4 grid');
  await yours.click();
  await expect.poll(async () => distinct(await panel.cells(ESTIMATE))).toBe(parameters);
  expect(await panel.headline()).not.toBe('A 4 × 4 grid');
  expect(await panel.parts()).not.toEqual(shape);
  await panel.press('Back to the finding');
  await expect.poll(panel.headline).toBe('A 4 × 4 grid');
  await panel.openGraph();
  await panel.enter('Threshold', '0');
  await expect.poll(panel.graphSentence).toContain('has 24 parameters');
});

it('scores a typed group, by names or numbers, and copies its generators', async () => {
  const panel = await ui.find('gravel.csv');
  await panel.enter('A permutation of your own', '(r1c1, r1c2); (1,2,3)');
  await expect.poll(panel.headline).toBe('r1c1, r1c2 and r1c3 are exchangeable');
  expect(await panel.text('.verdict')).toMatch(/^No closer than chance/);
  expect(await panel.text('.candidates [aria-selected=true]')).toContain('yours');
  await panel.press('Copy the generators');
  await expect
    .poll(() => ui.code.page.evaluate('navigator.clipboard.readText()'))
    .toBe('(1,2); (1,2,3)');
});

it('names near-duplicates, and draws no chance pattern, where there is no symmetry', async () => {
  const panel = await ui.find('iris.csv');
  expect(await panel.headline()).toBe('No symmetry');
  expect(await panel.text('.answer')).toMatch(
    /nearly measure one thing: petal.length and petal.width \(\|r\| ≥ 0\.96\)/i,
  );
  await expect
    .poll(panel.titles)
    .toEqual(['Sample correlation', 'Posterior by number of parameters']);
  await panel.tab('Asymmetry');
  expect(await panel.notices()).toContain('no value has a partner');
});

it('draws landmarks as an upright face, whose pairs light up by click and by key', async () => {
  const panel = await ui.find('face.csv');
  expect(await panel.headline()).toBe(
    'A mirror of 16 landmark pairs and 5 on the midline; x changes sign',
  );
  const part = (name: string) =>
    panel.plot('Shape').getByRole('button', { name: new RegExp(`^${name}:`) });
  const bead = async (name: string, k = 0) =>
    (await part(name).locator('rect').nth(k).boundingBox())!;
  const [left, right, chin] = [await bead('1 ⇄ 11'), await bead('1 ⇄ 11', 1), await bead('6')];
  // The jaw is 136 wide and 105 high.
  expect((right.x - left.x) / (chin.y - left.y)).toBeCloseTo(136 / 105, 1);

  await part('1 ⇄ 11').locator('rect').first().click();
  await expect.poll(() => panel.parts('.part[aria-pressed=true]')).toEqual(['1 ⇄ 11']);
  const bright = () => panel.frame.locator('.rows text:not(.dim)').allTextContents();
  await expect.poll(bright).toEqual(['x1', 'y1', '−x11', 'y11']);
  await ui.code.page.keyboard.press('ArrowRight');
  await ui.code.page.keyboard.press('Enter');
  await expect.poll(() => panel.parts('.part[aria-pressed=true]')).toEqual(['2 ⇄ 10']);
});

it('marks reversed items, and negates them in the pattern’s order only', async () => {
  const panel = await ui.find('items.csv');
  await panel.enter('A permutation of your own', '(1,2); (1,2,-3,-4,5,6)');
  await expect.poll(panel.headline).toBe('6 exchangeable items, of which x3 is reversed');
  await panel.plot('Shape').getByText('−x3', { exact: true }).waitFor();
  expect(await panel.frame.locator('.fit .negated').first().getAttribute('d')).toMatch(
    /^(M[^M]+){5,}$/,
  );
  await expect.poll(async () => distinct(await panel.cells(ESTIMATE))).toBe(2);
  await panel.choose('Order', 'File order');
  await expect.poll(async () => distinct(await panel.cells(ESTIMATE))).toBe(3);
  expect(await panel.texts('.rows text')).toHaveLength(6);
  await panel.frame.locator('.rows').getByText('x3 (−)').waitFor();

  await panel.enter('A permutation of your own', '(1,6)(2,5)(3,4)');
  await expect.poll(panel.headline).toBe('A sequence of 6 that reads the same backwards');
  expect(await panel.parts()).toEqual(['x1 ⇄ x6', 'x2 ⇄ x5', 'x3 ⇄ x4']);
});

it('names every pair of a long list', async () => {
  const panel = await ui.find('pairs.csv');
  await expect.poll(panel.headline).toBe('45 pairs that swap together');
  await expect.poll(() => panel.plot('Shape').locator('.part text').count()).toBe(90);
  await panel.plot('Shape').locator('.part text').last().click();
  await expect.poll(() => panel.parts('.part[aria-pressed=true]')).toHaveLength(1);
});

it.each([
  ['body.csv', '30 pairs that swap together: …_L ⇄ …_R', 'elbow'],
  ...(dataFile(CORTEX)
    ? [['cortex.csv', '34 pairs that swap together: lh_… ⇄ rh_…', 'precuneus']]
    : []),
])('fits %s on the first screen, with names factored out', async (name, headline, stem) => {
  await ui.code.page.setViewportSize({ width: 1400, height: 900 });
  const panel = await ui.find(name);
  await expect.poll(panel.headline, { timeout: 60_000 }).toBe(headline);
  for (const title of ['Shape', 'Sample correlation']) {
    const spare = panel
      .plot(title)
      .evaluate((plot) => innerHeight - plot.getBoundingClientRect().bottom);
    expect(await spare, title).toBeGreaterThan(0);
  }
  const chip = panel.frame.locator('.chip').first();
  expect(
    await chip.evaluate((own) => innerHeight - own.getBoundingClientRect().bottom),
  ).toBeGreaterThan(0);
  await panel.plot('Shape').getByText(stem, { exact: true }).click();
  const bright = () =>
    panel.plot('Sample correlation').locator('.rows text:not(.dim)').allTextContents();
  await expect.poll(bright).toEqual([stem, stem]);

  await panel.row(0).scrollIntoViewIfNeeded();
  expect(await panel.frame.evaluate('scrollY')).toBeGreaterThan(0);
  expect(
    await panel.frame.locator('.toolbar').evaluate((bar) => bar.getBoundingClientRect().top),
  ).toBe(0);
});
