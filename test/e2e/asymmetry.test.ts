import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../../scripts/lib/paths';
import { Random } from '../../src/core/random';
import { permsym } from '../support/permsym';
import { normalRows, toCsv } from '../support/simulate';
import { data, useWorkbench } from './setup';

/** Eight replicates, of which the fourth is noisy. */
const replicates = normalRows(150, 9, new Random(4)).map((z, i) => [
  `<b>well</b> ${i}`,
  ...Array.from(z.subarray(1), (noise, j) =>
    (50 + 6 * z[0] + (j === 3 ? 4 : 1) * noise).toFixed(2),
  ),
]);
const names = ['well', ...Array.from({ length: 8 }, (_, j) => `rep${j + 1}`)];
const bodies = readFileSync(join(projectRoot, 'media', 'samples', 'body-mirror.csv'), 'utf8').split(
  '\n',
);
const fields = bodies[121].split(',');
const typo = (fields[6] = (Number(fields[6]) + 9).toFixed(4));
bodies[121] = fields.join();

const ui = useWorkbench({
  'typo.csv': bodies.join('\n'),
  'wells.csv': toCsv(replicates as any, names),
  'trials.csv': data('aspirin.csv'),
  'saved.permsym.json': permsym(
    'score',
    join(projectRoot, 'media', 'samples', 'aspirin.csv'),
    '--perm',
    '(1,2)',
    '--json',
  ).stdout,
});
const clipboard = () => ui.code.page.evaluate<string>('navigator.clipboard.readText()');

it('selects a suspect cell in the editor, and notices when it is mended', async () => {
  const panel = await ui.find('typo.csv');
  await panel.press('See which values break it');
  expect(await panel.text('.lead')).toContain('1 value looks wrong');
  const worst = panel.frame
    .getByRole('table', { name: 'Suspect values' })
    .locator('tbody tr')
    .first();
  expect(await worst.innerText()).toMatch(/^122\s[^]*beyond chance/);
  await worst.click();
  const { page } = ui.code;
  await page
    .locator('.statusbar')
    .getByText(new RegExp(`Ln 122, Col \\d+ \\(${typo.length} selected`))
    .waitFor();
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(clipboard).toBe(typo);

  await page.keyboard.type((Number(typo) - 9).toFixed(4));
  await page.keyboard.press('ControlOrMeta+s');
  await expect.poll(panel.notices).toContain('the table has changed');
  await panel.press('Run again');
  await expect
    .poll(() => panel.section('Which values look wrong?').innerText())
    .toContain('None of');
});

it('leaves out a bad replicate in one click', async () => {
  const panel = await ui.find('wells.csv');
  await panel.enter('A permutation of your own', '(1,2); (1,2,3,4,5,6,7,8)');
  await expect.poll(panel.headline).toMatch(/\b8\b|all/i);
  await panel.tab('Asymmetry');
  expect(await panel.text('.lead')).toContain('rep4 is unlike its partners');
  expect(await panel.text('.question h2')).toBe('Which variables differ from their partners?');
  expect(await panel.text('[aria-label="Suspect values"] td.words')).toMatch(/^<b>well<\/b> \d+/);
  await panel.press('Leave out rep4');
  await expect.poll(() => panel.text('.toolbar')).toContain('7 variables');
});

it('exports the components, a script, the methods and a report', async () => {
  const panel = await ui.find('trials.csv');
  await panel.tab('Asymmetry');
  const accept = async (name: string) => {
    await ui.code.answerDialog();
    await ui.code.file(name).waitFor();
    return readFileSync(ui.code.path(name), 'utf8');
  };
  await panel.press('Components…');
  expect(await accept('trials-components.csv')).toContain('mean of dp and da,mean of tp and ta');
  await panel.press('lavaan model…');
  expect(await accept('trials-lavaan.R')).toContain('da ~~ s1*da');
  await panel.press('Copy methods');
  await expect.poll(clipboard).toMatch(/^We analysed the covariance of 4 variables.*by a search/);
  await ui.code.command('Permutation Symmetry: Export');
  await ui.code.pick('Report');
  expect(await accept('trials-report.html')).toMatch(/Which values look wrong[^]*in file order/);
});

it('offers what a saved result without its rows can', async () => {
  await ui.code.file('saved.permsym.json').click();
  const panel = await ui.panel('saved.permsym.json');
  await panel.tab('Asymmetry');
  expect(await panel.section('Which values look wrong?').innerText()).toContain(
    'No rows are at hand',
  );
  expect(
    await panel.frame.getByRole('table', { name: 'Means and agreement' }).innerText(),
  ).toContain('ICC(3,1)');
  expect(await panel.button('Components…').isDisabled()).toBe(true);
});
