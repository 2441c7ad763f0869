import { describe, expect, it } from 'vitest';
import { ASPIRIN_ANSWER, data, useWorkbench, wideTable } from './setup';

const ui = useWorkbench({
  'aspirin.csv': data('aspirin.csv'),
  'UPPER.TSV': data('aspirin.csv').replaceAll(',', '\t'),
  'exchangeable.csv': data('exchangeable.csv'),
  'p10.csv': data('p10.csv'),
  'wide.csv': wideTable,
  'notes.md': '# Notes',
});
const SAMPLE = 'Sample correlation';
const ESTIMATE = 'Under the symmetry';

describe('starting', () => {
  it('answers a right-click in the Explorer', async () => {
    const panel = await ui.find('aspirin.csv');
    expect(await panel.headline()).toBe(ASPIRIN_ANSWER);
    expect(await panel.text('.verdict')).toMatch(/^Undecided 7 rows cannot tell/);
    expect(await panel.text('.part-of-page p')).toMatch(
      /most probable single permutation.*Weak evidence.*same symmetry as the finding/,
    );
    expect(await panel.figure('Bayes factor')).toBe('3.374');
    expect(await panel.row(0).innerText()).toMatch(
      /1\s+\(dp, da\)\(tp, ta\)\s+0\.5107\s+6\s+3\s+334\.0/,
    );
    expect(await panel.text('h2')).toContain('exact');
    expect(await panel.figure('BIC')).toBe('333.998');
  });

  it.each(['.monaco-editor .view-lines', '.tabs-container .tab'])(
    'answers a right-click on %s',
    async (place) => {
      await ui.code.file('UPPER.TSV').click();
      await ui.code.page.locator(place).first().click({ button: 'right' });
      await ui.code.chooseFind();
      expect(await (await ui.panel('UPPER.TSV')).headline()).toBe(ASPIRIN_ANSWER);
    },
  );

  it('is not offered for other files', async () => {
    const { page } = ui.code;
    await ui.code.file('notes.md').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Copy Path' }).waitFor();
    expect(await page.getByRole('menuitem', { name: 'Find permutation' }).count()).toBe(0);
  });

  it('offers a picker with no table open, and scores a given permutation', async () => {
    await ui.code.command('Score a permutation');
    await ui.code.pick('UPPER.TSV');
    await ui.code.page.getByPlaceholder('(left,right)').fill('(tp,ta)');
    await ui.code.quickInput.press('Enter');
    const panel = await ui.panel('UPPER.TSV');
    expect(await panel.headline()).toBe('Perhaps: 1 pair that can be swapped: tp ⇄ ta');
    await panel.press('Find the best symmetry');
    await expect.poll(panel.headline).toBe(ASPIRIN_ANSWER);
  });

  it('opens a sample from the walkthrough', async () => {
    await ui.code.command('Welcome: Open Walkthrough');
    await ui.code.quickInput.fill('Permutation Symmetry');
    await ui.code.pick('Get started with Permutation Symmetry');
    await ui.code.page.getByRole('button', { name: 'Open the sample' }).first().click();
    expect(await (await ui.panel('gravel.csv')).headline()).toBe('A 4 × 4 grid');
  });
});

describe('one selection', () => {
  it('lights a cycle in each heatmap, and reveals its columns', async () => {
    const panel = await ui.find('aspirin.csv');
    await panel.chip('tp ⇄ ta').click();
    for (const title of [SAMPLE, ESTIMATE])
      await expect.poll(() => panel.marks(title, 4)).toEqual(['++..', '++..', '....', '....']);
    await panel.press('Reveal columns');
    await ui.code.page.getByText(/2 selections \(4 characters selected\)/).waitFor();
    await panel.chip('tp ⇄ ta').click();
    await expect.poll(() => panel.marks(SAMPLE, 4)).toEqual(['....', '....', '....', '....']);
  });

  it('marks the cells equal to the one pointed at, and lights its cycle on a click', async () => {
    const panel = await ui.find('aspirin.csv');
    const point = await panel.cellPoint(SAMPLE, 4, 0, 2);
    await ui.code.page.mouse.move(...point);
    await expect.poll(() => panel.text('.readout')).toMatch(/^dp × tp: .* 4 cells equal/);
    const outlined = (await panel.marks(ESTIMATE, 4, 0.015)).map((row) => row.replaceAll('+', '.'));
    expect(outlined).toEqual(['..#.', '...#', '#...', '.#..']);
    await ui.code.page.mouse.click(...point);
    await expect.poll(() => panel.texts('.chip[aria-pressed=true]')).toEqual(['dp ⇄ da']);
  });

  it('shows the model of a table row', async () => {
    const panel = await ui.find('aspirin.csv');
    await panel.row(1).click();
    await expect.poll(() => panel.texts('.chip')).toEqual(['tp ⇄ ta']);
    expect(await panel.figure('Parameters')).toBe('7');
    expect(await panel.headline()).toBe('1 pair that can be swapped: tp ⇄ ta');
    await panel.choose('Heatmap', 'Covariance');
    const [sample, estimate] = [
      await panel.cells('Sample covariance'),
      await panel.cells(ESTIMATE),
    ];
    expect(estimate[0][0]).toBe(sample[0][0]);
    expect(estimate[2][2]).toBe((sample[2][2] + sample[3][3]) / 2);
    await panel.press('Back to the finding');
    await expect.poll(() => panel.figure('Parameters')).toBe('6');
  });

  it('sorts and filters the table', async () => {
    const panel = await ui.find('aspirin.csv');
    await panel.press('BIC');
    await expect.poll(async () => (await panel.column(1))[0]).toBe('no symmetry');
    await panel.field('Filter by variable').fill('ta');
    await expect.poll(() => panel.column(1)).toHaveLength(12);
    expect((await panel.column(1)).every((cell) => cell.includes('ta'))).toBe(true);
  });

  it('draws every kind of heatmap', async () => {
    const panel = await ui.find('aspirin.csv');
    const show = async (kind: string, title: string) => {
      await panel.choose('Heatmap', kind);
      return panel.cells(title);
    };
    const [sample, estimate] = [await panel.cells(SAMPLE), await panel.cells(ESTIMATE)];
    expect((await show('Difference', 'Sample correlation minus estimate'))[0][2]).toBe(
      sample[0][2] - estimate[0][2],
    );
    const covariance = await show('Covariance', 'Sample covariance');
    expect(sample[0][1]).toBeCloseTo(
      covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]),
      9,
    );
    expect((await show('Partial correlation', 'Sample partial correlation'))[0][0]).toBe(1);
    expect((await show('Block-diagonal form', 'Block-diagonal form'))[0].slice(2)).toEqual([0, 0]);
    expect(new Set((await show('Colour classes', 'Colour classes')).flat()).size).toBe(6);
    expect((await show('Sharing a cycle', 'Probability of sharing a cycle'))[0][1]).toBeCloseTo(
      0.677,
      3,
    );
  });

  it('orders by pattern or by file, and zooms both heatmaps', async () => {
    const panel = await ui.find('p10.csv');
    const { mouse } = ui.code.page;
    await panel.choose('Heatmap', 'Correlation');
    const ticks = () => panel.plot(SAMPLE).locator('.rows text').allTextContents();
    const [first, second] = await panel.cells(ESTIMATE);
    expect(second.slice(1)).toEqual(first.slice(0, -1));
    await panel.choose('Order', 'File order');
    await expect.poll(async () => (await ticks()).join()).toBe('x1,x2,x3,x4,x5,x6,x7,x8,x9,x10');
    await mouse.move(...(await panel.cellPoint(SAMPLE, 10, 2, 2)));
    await mouse.down();
    await mouse.move(...(await panel.cellPoint(SAMPLE, 10, 5, 5)), { steps: 4 });
    await mouse.up();
    await expect.poll(ticks).toEqual(['x3', 'x4', 'x5', 'x6']);
    await panel.press('Reset zoom');
    await expect.poll(ticks).toHaveLength(10);
  });

  it('scores a typed permutation, and compares two models', async () => {
    const panel = await ui.find('p10.csv');
    await panel.enter('A permutation of your own', '(x1,x99)');
    expect(await panel.text('.field-error')).toContain('no variable is called "x99"');
    await panel.enter('A permutation of your own', '(x1 x2)');
    await expect.poll(() => panel.texts('.chip')).toEqual(['x1 ⇄ x2']);
    await panel.tab('Checks');
    expect(await panel.section('Two symmetries side by side').locator('.lead').innerText()).toMatch(
      /, B is .* times as probable as A/,
    );
    await panel.choose('B', 'no symmetry');
    await expect.poll(() => panel.text('.compact')).toMatch(/Parameters\s+46\s+55/);
  });

  it('works by keyboard alone, and explains its statistics', async () => {
    const panel = await ui.find('aspirin.csv');
    const { keyboard } = ui.code.page;
    const type = async (...keys: string[]) => {
      for (const key of keys) await keyboard.press(key);
    };
    await panel.chip('dp ⇄ da').focus();
    await type('ArrowRight', 'Enter');
    await expect.poll(() => panel.texts('.chip[aria-pressed=true]')).toEqual(['tp ⇄ ta']);
    await panel.frame.locator('.figures').getByText('Bayes factor', { exact: true }).focus();
    expect(await panel.text('.tooltip')).toContain('How many times as probable');
    await panel.plot(SAMPLE).getByRole('application').focus();
    await type('ArrowDown', 'ArrowDown');
    await expect.poll(() => panel.text('.readout')).toMatch(/^da × dp/);
    await panel.row(0).focus();
    await type('ArrowDown', 'ArrowDown');
    await expect.poll(() => panel.texts('.chip')).toEqual(['dp ⇄ da']);
    await panel.frame.getByRole('tab', { name: 'Symmetry', exact: true }).focus();
    await type('End');
    await panel.button('Run').waitFor();
  });
});

describe('the studies', () => {
  it('fits the graph of the selected model, at any threshold', async () => {
    const panel = await ui.find('aspirin.csv');
    await panel.openGraph();
    expect(await panel.graphSentence()).toContain('chosen by BIC, the graph keeps 4 of 6 edges');
    await panel.frame.getByRole('slider').press('Home');
    await expect.poll(panel.graphSentence).toContain('keeps 6 of 6 edges and has 6 parameters');
    expect(await panel.section('Graph').locator('figcaption > span').allInnerTexts()).toEqual([
      'Coloured graph',
      'BIC against the threshold',
    ]);
    await panel.plot('Coloured graph').locator('.point').nth(2).click({ force: true });
    await panel.tab('Symmetry');
    await expect.poll(() => panel.texts('.chip[aria-pressed=true]')).toEqual(['tp ⇄ ta']);
    await panel.row(1).click();
    await panel.openGraph();
    await panel.enter('Threshold', '0');
    await expect.poll(panel.graphSentence).toContain('has 7 parameters');
  });

  it('runs a grid of priors, whose winners can be selected', async () => {
    const panel = await ui.find('aspirin.csv');
    await panel.tab('Checks');
    const sentence = () => panel.section('The prior').locator('.lead').innerText();
    expect(await sentence()).toContain('7 of 9 priors');
    await panel.row(2).click();
    await expect.poll(panel.headline).toBe('No symmetry');
    await panel.enter('δ values', '1');
    expect(await panel.text('.notice.error')).toContain('greater than 1');
    await panel.enter('δ values', '30');
    await expect.poll(sentence).toContain('all 3 priors');
  });

  it('compares the estimators on held-out rows', async () => {
    const panel = await ui.find('exchangeable.csv');
    await panel.tab('Estimate');
    expect(await panel.text('.lead')).toMatch(/The symmetry (helps|may help|does not help)/);
    expect(await panel.text('.compact')).toMatch(/Ridge[^]*Graphical lasso/);
    await panel.choose('Method', 'Most probable permutation');
    await panel.press('Assume the selected symmetry');
    expect(new Set((await panel.cells('Estimate: Most probable permutation')).flat()).size).toBe(2);
  });

  it('shows the search, and continues it', async () => {
    const panel = await ui.find('wide.csv');
    await panel.tab('Checks');
    const steps = async () => Number((await panel.figure('Steps')).replaceAll(',', ''));
    const before = await steps();
    expect(await panel.figure('Chains')).toMatch(/^4 (dis)?agree$/);
    const axisType = () =>
      panel
        .plot('Rows that the current permutation needs')
        .locator('.js-plotly-plot')
        .evaluate((plot: any) => plot.layout.xaxis.type);
    expect(await axisType()).toBe('log');
    await panel.checkbox('Logarithmic steps').click();
    await expect.poll(axisType).toBe('linear');
    await panel.press('Continue');
    await expect.poll(steps).toBeGreaterThan(before);
  });
});

it('fits a narrow column on every tab, and follows the theme', async () => {
  const panel = await ui.find('aspirin.csv');
  const { page } = ui.code;
  await page.setViewportSize({ width: 640, height: 1000 });
  for (const tab of ['Asymmetry', 'Estimate', 'Graph', 'Checks', 'Options', 'Symmetry']) {
    if (tab === 'Graph') await panel.openGraph().then(panel.graphSentence);
    else await panel.tab(tab);
    if (['Asymmetry', 'Estimate', 'Checks'].includes(tab)) await panel.text('.lead');
    const overflow = () =>
      panel.frame.evaluate('document.documentElement.scrollWidth - innerWidth');
    await expect.poll(overflow, { message: tab }).toBeLessThanOrEqual(0);
  }
  await page.setViewportSize({ width: 1400, height: 1000 });
  const ink = () =>
    panel.frame
      .locator('.ytick text')
      .first()
      .evaluate((text) => text.style.fill);
  expect(await ink()).toBe('rgb(204, 204, 204)');
  ui.code.configure({ 'workbench.colorTheme': 'Default Light Modern' });
  await expect.poll(ink).toBe('rgb(59, 59, 59)');
});
