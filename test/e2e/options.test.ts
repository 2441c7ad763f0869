import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dataFile, fixture } from '../support/fixtures';
import { measurements } from '../table/support';
import { sheetXml, workbook } from '../table/workbooks';
import { ASPIRIN_ANSWER, data, useWorkbench } from './setup';

const input = (name: string) => readFileSync(fixture('inputs', name));
const exported = (name: string) => readFileSync(fixture('exports', name));
const ui = useWorkbench({
  'aspirin.csv': data('aspirin.csv'),
  'scaled.csv': data('aspirin.csv'),
  'books.csv': dataFile('oddbooks.csv') ? data('oddbooks.csv') : '',
  'frets.csv': data('frets.csv'),
  'prior.csv': data('frets.prior.csv'),
  'iris.csv': data('iris.csv'),
  'matrix.csv': data('running-example.cov.csv'),
  'typo.csv': input('typo-in-number.csv'),
  'ids.csv': input('id-date-and-note.csv'),
  'long.csv': exported('long-table.csv'),
  'gaps.csv': exported('missing-marks-c.csv'),
  'totals.csv': exported('subtotals.csv'),
  'paper.tsv': readFileSync(fixture('reports', 'paper-means.tsv')),
  'visits.xlsx': workbook({
    Notes: sheetXml([['Made up']]),
    Spring: sheetXml([['left', 'right', 'front'], ...measurements(30, 3)]),
    Autumn: sheetXml([['left', 'right', 'front', 'back'], ...measurements(20, 4)]),
  }),
  'rows.csv': input('variables-in-rows.csv'),
});

it.skipIf(!dataFile('oddbooks.csv'))(
  "does the paper's books example by clicking and typing",
  async () => {
    const panel = await ui.find('books.csv');
    await expect.poll(panel.notices).toContain('units probably differ');
    await panel.press('Leave out weight');
    await expect.poll(() => panel.text('.toolbar')).toContain('3 variables');
    await panel.tab('Options');
    await panel.enter('Factor for height', '1/sqrt(2)');
    await expect.poll(() => panel.texts('.chip')).toEqual(['height ⇄ breadth']);
    expect((await panel.column(2))[0]).toBe('0.5661');
  },
);

it('turns columns off, takes factors, and remembers them for the file', async () => {
  let panel = await ui.find('scaled.csv');
  await panel.tab('Options');
  expect(await panel.text('.preview')).toMatch(/dp\s+da\s+tp\s+ta\s+67\s+49/);
  await panel.checkbox('ta').click();
  await panel.field('Factor for dp').fill('alert(1)');
  expect(await panel.text('.field-error')).toContain('"alert" is unexpected');
  await panel.field('Factor for dp').fill('1/sqrt(4)');
  await panel.press('Run');
  await expect.poll(() => panel.text('.toolbar')).toContain('3 variables');
  await panel.choose('Heatmap', 'Covariance');
  const variance = async () =>
    (await panel.cells('Sample covariance')).map((row, i) => Math.round(row[i]));
  await expect.poll(variance).toEqual([95351, 316916, 8957983]);

  await ui.code.closeAll();
  panel = await ui.find('scaled.csv');
  expect(await panel.cells('Sample correlation')).toHaveLength(3);
  await panel.tab('Options');
  await panel.press('Reset');
  await panel.press('Run');
  await expect.poll(panel.headline).toBe(ASPIRIN_ANSWER);
});

it('starts from the options, and takes a prior matrix and an optimiser', async () => {
  await ui.code.file('frets.csv').click();
  await ui.code.command('Find permutation symmetry with options');
  const panel = await ui.panel('frets.csv');
  await panel.frame.locator('.preview').waitFor();
  await panel.field('δ').fill('1');
  expect(await panel.text('.field-error')).toBe(
    'δ must be a number greater than 1 (and at most 1e9), but is 1.',
  );
  await panel.field('δ').pressSequentially('.5');
  await panel.press('Browse…');
  await ui.code.answerDialog(ui.code.path('prior.csv'));
  await expect.poll(() => panel.field('D file').inputValue()).toContain('prior.csv');
  await panel.choose('Optimiser', 'MH');
  await panel.field('Iterations').fill('5000');
  await panel.field('Start from').fill('(1,2)');
  await panel.enter('Seed', '7');
  await expect.poll(() => panel.text('h2')).toContain('estimated');
  await panel.enter('A permutation of your own', '(1,3)(2,4)');
  await expect.poll(() => panel.figure('Log posterior')).toBe('-226.979');
  await panel.tab('Checks');
  expect(await panel.figure('Seed')).toBe('7');
});

it('draws a heatmap for each group of rows', async () => {
  const panel = await ui.find('iris.csv');
  await panel.tab('Options');
  await panel.enter('Group rows by', 'Species');
  await expect
    .poll(() => panel.texts('h3'))
    .toEqual(['setosa', 'versicolor', 'virginica'].map((name) => `${name} · 50 rows`));
  expect(await panel.figure('Log posterior')).toBe('450.112');
});

it('recognises a covariance matrix, and asks for n', async () => {
  const panel = await ui.find('matrix.csv');
  await panel.enter('Sample size n', '10');
  await expect.poll(() => panel.text('.toolbar')).toContain('10 rows');
  await panel.tab('Options');
  await panel.checkbox('Zero mean').click();
  await panel.press('Run');
  await expect.poll(() => panel.figure('Log posterior')).toBe('-60.647');
});

it('asks only for n of a printed matrix', async () => {
  const panel = await ui.find('paper.tsv');
  expect(await panel.text('.notice.info')).toContain('give its sample size');
  await panel.enter('Sample size n', '150');
  await expect.poll(() => panel.text('.toolbar')).toMatch(/5 variables.*150 rows/s);
});

it("offers a workbook's sheets, and changes to another", async () => {
  const panel = await ui.find('visits.xlsx');
  expect(await panel.texts('.notice vscode-button')).toEqual(['Spring', 'Autumn']);
  await panel.press('Autumn');
  await expect.poll(() => panel.text('.toolbar')).toMatch(/4 variables.*20 rows/s);
  await panel.tab('Options');
  await panel.choose('Sheet', 'Sheet: Spring');
  await expect.poll(() => panel.text('[aria-label="The table as read"]')).toContain('sheet Spring');
  await panel.press('Run');
  await expect.poll(() => panel.text('.toolbar')).toMatch(/3 variables.*30 rows/s);
});

it('transposes and standardises', async () => {
  const panel = await ui.find('rows.csv');
  await panel.press('Variables are in rows');
  await expect.poll(() => panel.text('.toolbar')).toContain('4 variables');
  await panel.tab('Options');
  await panel.checkbox('Standardise').click();
  await panel.press('Run');
  await expect.poll(panel.notices).toContain('Standardising a small sample');
  expect((await panel.cells('Sample covariance'))[1][1]).toBeCloseTo(1, 12);
});

it('brings back a column that was left out', async () => {
  const panel = await ui.find('ids.csv');
  await panel.tab('Options');
  await panel.frame.getByRole('checkbox', { checked: false }).first().click();
  await panel.press('Run');
  await expect.poll(() => panel.text('.toolbar')).toContain('5 variables');
});

it('widens a long table in one click', async () => {
  const panel = await ui.find('long.csv');
  await panel.press('One variable for each visit');
  await expect.poll(() => panel.text('.toolbar')).toMatch(/4 variables.*7 rows/s);
  await panel.tab('Options');
  expect(await panel.field('Names from').inputValue()).toBe('visit');
});

it('uses the rows with gaps in one click', async () => {
  const panel = await ui.find('gaps.csv');
  await panel.press('Use rows with gaps');
  await expect.poll(panel.notices).toContain('3 rows with gaps were used');
});

it('lists the lines that it left out, and brings one back', async () => {
  const panel = await ui.find('totals.csv');
  await panel.tab('Options');
  expect(await panel.text('[aria-label="The table as read"]')).toContain(
    'Lines not used: 10 (statistics) and 19–20 (statistics).',
  );
  await panel.enter('Lines to keep', '10');
  await expect.poll(() => panel.text('.toolbar')).toContain('17 rows');
});

it('points at a typo, and offers a way round it', async () => {
  const panel = await ui.find('typo.csv');
  expect(await panel.text('.notice.error')).toMatch(/^Line 5, column 3 \(front\)/);
  await panel.press('Go to line 5');
  await ui.code.page.getByText(/^Ln 5, /).waitFor();
  await panel.press('Treat "12.3.4" as missing');
  await expect.poll(panel.notices).toContain('Dropped 1 row');
});

it('says when the table has changed, in the editor or on disk', async () => {
  const { page } = ui.code;
  await ui.code.file('aspirin.csv').click();
  const panel = await ui.find('aspirin.csv');
  await panel.headline();
  await page.locator('.view-lines').click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText('9');
  await expect.poll(panel.notices).toContain('out of date');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(panel.notices).toBe('');

  writeFileSync(ui.code.path('aspirin.csv'), `${data('aspirin.csv')}50,40,500,480\n`);
  await panel.press('Run again');
  await expect.poll(() => panel.text('.toolbar')).toContain('8 rows');
  expect(await panel.notices()).not.toContain('out of date');
});
