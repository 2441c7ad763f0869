import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { parseSaved } from '../../src/analysis/saved';
import { dataFile, fixture } from '../support/fixtures';
import { permsym, permsymJson } from '../support/permsym';
import { ASPIRIN_ANSWER, data, useWorkbench } from './setup';

const NAMES = ['<img src=x>', '<b>b</b>$x$', '%{z}&lt;', '=1+1'];
const saved = readFileSync(fixture('saved', 'format-1.permsym.json'), 'utf8');
const hasty = permsymJson(
  ...[
    'estimate',
    dataFile('p10.csv')!,
    '--method',
    'map',
    '--optimizer',
    'MH',
    '--iterations',
    '2',
  ],
);
const ui = useWorkbench({
  'trials.csv': data('aspirin.csv'),
  'broken.csv.gz': gzipSync(`${data('aspirin.csv')}1,2\n1,2,3,4\n`),
  'gone.csv': data('aspirin.csv'),
  // These names suggest no pairs, so it takes the rows twice for both pairs to lead.
  'names.csv': `${NAMES.join()}\n${data('aspirin.csv').replace(/.*\n/, '').repeat(2)}`,
  'cli.permsym.json': permsym('find', dataFile('frets.csv')!, '--json').stdout,
  'old.permsym.json': Buffer.from(`\uFEFF${saved}`, 'utf16le'),
  'hasty.permsym.json': JSON.stringify({
    ...hasty,
    options: { ...hasty.options, iterations: 5000 },
  }),
  'cut.permsym.json': saved.slice(0, 999),
  'new.permsym.json': saved.replace('"formatVersion": 1', '"formatVersion": 2'),
});

/** Accepts the name that the save dialog offers, and reads that file. */
async function accept(name: string) {
  await ui.code.answerDialog();
  // In the Explorer, so that its rows do not shift under the next right-click.
  await ui.code.file(name).waitFor();
  return readFileSync(ui.code.path(name), name.endsWith('.png') ? 'latin1' : 'utf8');
}

async function exported(label: string, name: string) {
  await ui.code.command('Permutation Symmetry: Export');
  await ui.code.pick(label);
  return accept(name);
}

it('exports the estimates, the table, the graph and plots', async () => {
  const panel = await ui.find('trials.csv');
  await panel.row(1).click();
  await panel.choose('Heatmap', 'Covariance');
  const projection = (await exported('Estimate under the selected', 'trials-projection.csv')).split(
    '\n',
  );
  expect(projection[0]).toBe('\uFEFF,dp,da,tp,ta');
  expect(projection[1].split(',').slice(1).map(Number)).toEqual(
    (await panel.cells('Under the symmetry'))[0],
  );
  expect(await exported('Posterior table', 'trials-posterior.csv')).toContain(
    '1,"(1,2)(3,4)","(dp, da)(tp, ta)",0.51071082',
  );

  await panel.exportPlot('Sample covariance', 'PNG');
  expect(await accept('trials-sample-covariance.png')).toMatch(/^\x89PNG[^]{10000}/);
  await panel.openGraph();
  await panel.press('Export GraphML…');
  expect(await accept('trials.graphml')).toContain('<data key="name">dp</data>');
  await panel.press('Export edge list…');
  expect(await accept('trials-edges.csv')).toMatch(/^\uFEFFsource,target/);
  await panel.tab('Estimate');
  await panel.press('Export as CSV…');
  expect((await accept('trials-estimate.csv')).trim().split('\n')).toHaveLength(5);

  await panel.tab('Symmetry');
  await panel.press('Copy the permutation');
  await expect.poll(() => ui.code.page.evaluate('navigator.clipboard.readText()')).toBe('(3,4)');
});

it('keeps names as text in the panel, the plots and every export', async () => {
  const panel = await ui.find('names.csv');
  await panel.row(2).click();
  await expect.poll(panel.headline).toContain(`${NAMES[2]} ⇄ ${NAMES[3]}`);
  await panel.press('Back to the finding');
  await expect
    .poll(() => panel.parts())
    .toEqual([NAMES.slice(0, 2), NAMES.slice(2)].map((pair) => pair.join(' ⇄ ')));
  expect(await panel.frame.locator('img, b').count()).toBe(0);
  expect(await panel.plot('Sample correlation').locator('.rows text').allTextContents()).toEqual(
    NAMES,
  );
  await panel.exportPlot('Sample correlation', 'SVG');
  const svg = await accept('names-sample-correlation.svg');
  const parse = ([source, selector]: string[]) => {
    const parsed = new DOMParser().parseFromString(source, 'image/svg+xml');
    return [...parsed.querySelectorAll(`${selector}, parsererror`)].map((tick) => tick.textContent);
  };
  const blank = await ui.code.page.context().browser()!.newPage();
  expect(await blank.evaluate(parse, [svg, 'g.ytick'])).toEqual(NAMES);
  await panel.exportPlot('Shape', 'SVG');
  expect(await blank.evaluate(parse, [await accept('names-shape.svg'), '.part text'])).toEqual(
    NAMES,
  );
  await panel.exportPlot('How nearly it holds', 'SVG');
  const worst = await blank.evaluate(parse, [
    await accept('names-how-nearly-it-holds.svg'),
    '.worst',
  ]);
  expect(worst.join()).toContain(`${NAMES[0]} × `);
  await panel.exportPlot('Shape', 'PNG');
  expect(await accept('names-shape.png')).toMatch(/^\x89PNG[^]{5000}/);
  await panel.openGraph();
  await panel.graphSentence();
  expect(await panel.plot('Coloured graph').locator('.textpoint').allTextContents()).toEqual(NAMES);
  expect(await panel.frame.locator('img, b, tspan[style]').count()).toBe(0);

  expect(await exported('Estimate under the selected', 'names-projection.csv')).toContain(
    "\n'=1+1,",
  );
  await blank.setContent(await exported('Report', 'names-report.html'));
  expect(await blank.locator('body').innerText()).toContain(`${NAMES[0]} ⇄ ${NAMES[1]}`);
  expect((await blank.locator('figcaption').allInnerTexts()).slice(0, 3)).toEqual([
    'Shape',
    'How nearly it holds',
    'Sample correlation',
  ]);
  const widths = await blank
    .locator('img')
    .evaluateAll((images: any[]) => images.map((image) => image.naturalWidth));
  expect(widths).toEqual(new Array(await blank.locator('figure').count()).fill(1440));
  expect(widths.length).toBeGreaterThan(4);
  await blank.close();
});

it('saves an analysis that opens without its table', async () => {
  let panel = await ui.find('gone.csv');
  await panel.tab('Checks');
  await panel.section('The prior').locator('.lead').waitFor();
  await panel.press('Save…');
  await accept('gone.permsym.json');
  const result = parseSaved(readFileSync(ui.code.path('gone.permsym.json'), 'utf8'));
  expect(result).toMatchObject({ options: { seed: 1 }, sensitivity: { holds: false } });
  await ui.code.closeAll();
  rmSync(ui.code.path('gone.csv'));
  await ui.code.file('gone.csv').waitFor({ state: 'detached' });

  await ui.code.file('gone.permsym.json').click();
  panel = await ui.panel('gone.permsym.json');
  expect(await panel.headline()).toBe(ASPIRIN_ANSWER);
  await panel.openGraph();
  expect(await panel.graphSentence()).toContain('4 of 6 edges');
});

it('opens the output of the command line, and a file of format 1 in UTF-16', async () => {
  await ui.code.file('cli.permsym.json').click();
  expect(await (await ui.panel('cli.permsym.json')).text('.toolbar')).toContain('25 rows');
  await ui.code.file('old.permsym.json').click();
  const panel = await ui.panel('old.permsym.json');
  expect(await panel.headline()).toBe(JSON.parse(saved).summary.headline);
  expect(await panel.parts()).toHaveLength(2);
  await panel.tab('Estimate');
  expect(await panel.text('.lead')).toBe(JSON.parse(saved).estimate.sentence);
});

it.each([
  ['cut.permsym.json', 'damaged'],
  ['new.permsym.json', 'newer release'],
])('explains why %s cannot be opened', async (name, cause) => {
  await ui.code.file(name).click();
  expect(await (await ui.panel(name)).text('.notice.error')).toContain(cause);
});

it('survives being hidden, and a reload of the window', async () => {
  let panel = await ui.find('trials.csv');
  await panel.row(1).click();
  await panel.openGraph();
  const sentence = await panel.graphSentence();
  await ui.code.file('names.csv').click();
  await ui.code.page.getByRole('tab', { name: 'Symmetry: trials.csv' }).click();
  expect(await panel.headline()).toContain('1 pair');

  await ui.code.reload();
  panel = await ui.panel('trials.csv');
  expect(await panel.headline()).toBe('1 pair that can be swapped: tp ⇄ ta');
  expect(await panel.graphSentence()).toBe(sentence);
});

it('says that an earlier release made a kept result, and runs again when asked', async () => {
  await (await ui.find('trials.csv')).headline();
  await ui.code.closeAll();
  await expect.poll(() => readdirSync(ui.code.stored('panels'))).toEqual([]);
  const path = ui.code.stored('results', readdirSync(ui.code.stored('results'))[0]);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/"release":"[^"]*",/, ''));
  const panel = await ui.find('trials.csv');
  expect(await panel.headline()).toBe(ASPIRIN_ANSWER);
  expect(await panel.notices()).toContain('An earlier release made this result');
  await panel.press('Run again');
  await expect.poll(() => readFileSync(path, 'utf8')).toContain('"release"');
  expect(await panel.notices()).not.toContain('earlier release');
});

it('keeps the studies of a search that is continued, and marks those that it outdates', async () => {
  await ui.code.file('hasty.permsym.json').click();
  const panel = await ui.panel('hasty.permsym.json');
  await panel.tab('Estimate');
  const sentence = await panel.text('.lead');
  expect(await panel.notices()).not.toContain('out of date');
  await ui.code.command('Permutation Symmetry: Continue');
  await expect.poll(panel.notices).toContain('This is out of date');
  expect(await panel.text('.lead')).toBe(sentence);
});

it('names a bad line of a gzip file, and does not offer to show it', async () => {
  const panel = await ui.find('broken.csv.gz');
  expect(await panel.text('.notice.error')).toMatch(/line 9/i);
  expect(await panel.button('Go to line 9').count()).toBe(0);
});

it('says why a panel cannot be restored', async () => {
  await (await ui.find('trials.csv')).headline();
  // A hidden panel is restored only when it is shown.
  await ui.code.file('names.csv').click();
  await ui.code.reload();
  const tab = ui.code.page.getByRole('tab', { name: 'Symmetry: trials.csv' });
  await tab.waitFor();
  for (const name of readdirSync(ui.code.stored('results')))
    writeFileSync(ui.code.stored('results', name), '{');
  await tab.click();
  const panel = await ui.panel('trials.csv');
  expect(await panel.text('.notice.error')).toContain('could not be restored. Its file is damaged');
  await panel.press('Run again');
  expect(await panel.headline()).toBe(ASPIRIN_ANSWER);
});

it('loads a page again that never reports, on either route', async () => {
  const { page } = ui.code;
  // The next webview waits for ever for its service worker, as the loser of a race does.
  await page.addInitScript(`if (location.pathname.includes('/webview/') && localStorage.stall) {
    delete localStorage.stall;
    navigator.serviceWorker.register = () => new Promise(() => {});
  }`);
  for (const name of ['trials.csv', 'cli.permsym.json']) {
    await page.evaluate('localStorage.stall = 1');
    await (name.endsWith('.csv') ? ui.code.askToFind(name) : ui.code.file(name).click());
    expect(await (await ui.panel(name)).headline()).not.toBe('');
    expect(await page.evaluate('localStorage.stall')).toBeUndefined();
    expect(await page.locator('.tabs-container .tab', { hasText: name }).count()).toBe(1);
  }
});
