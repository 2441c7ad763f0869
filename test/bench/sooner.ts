// How soon a default find answers on wide real tables, against the release that spent its whole budget.
import { readFileSync } from 'node:fs';
import { vsixPath } from '../../scripts/lib/paths';
import { dataFile } from '../support/fixtures';
import { PanelPage } from '../support/panel';
import { realTables } from '../support/real-tables';
import { Workbench } from '../support/workbench';
import { baselineDist, baselineVsix, PREVIOUS } from './baseline';
import { geometricMean, measure, median, SKIPPED, table } from './measure';

const FEWEST_VARIABLES = 40;

const realFile = (name: string) => dataFile(`real/${name}`)!;
const widthOf = (name: string) =>
  readFileSync(realFile(name), 'utf8').split('\n', 1)[0].split(',').length;

export function benchWide() {
  const row = table(
    'A default find on wide real tables',
    'Table',
    'Variables',
    `${PREVIOUS} (s)`,
    'Now (s)',
    'Gain',
    'MAP, less that release’s',
    'Chains agree',
  );
  const files = realTables().flatMap(({ file }) => (widthOf(file) >= FEWEST_VARIABLES ? file : []));
  if (files.length === 0) return row(SKIPPED, '', '', '', '', '', '');
  const dist = baselineDist(PREVIOUS);
  const gains = files.flatMap((file) => {
    // That release refuses a table with no complete row, and drops the incomplete rows of others.
    const args = ['find', realFile(file), '--incomplete', 'drop'];
    let then;
    try {
      then = measure(args, [], dist);
    } catch (refusal) {
      if (!String(refusal).includes('Too few rows')) throw refusal;
      return [];
    }
    const { seconds, result } = measure(args);
    const gap = result.model.logPosterior - then.result.model.logPosterior;
    const agreed = result.search!.agreement?.agreed ? 'yes' : 'no';
    row(
      file,
      result.variables.length,
      then.seconds,
      seconds,
      then.seconds / seconds,
      gap.toFixed(1),
      agreed,
    );
    return then.seconds / seconds;
  });
  row('Geometric mean', '', '', '', geometricMean(gains), '', '');
}

/** Seconds from choosing Find until the heatmaps and candidates show. */
async function timeFirstView(path: string, vsix: string) {
  const names = ['1.csv', '2.csv', '3.csv'];
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(path)]));
  const workbench = await Workbench.start(files, vsix);
  try {
    await workbench.open();
    const times = [];
    for (const name of names) {
      await workbench.askToFind(name);
      const startedAt = performance.now();
      const panel = new PanelPage(await workbench.panel(name));
      await panel.frame.locator('.heatmaps image').first().waitFor({ timeout: 120_000 });
      // A finding with no rival has no table, and this field follows where it would be.
      await panel.candidate(0).or(panel.field('A permutation of your own')).first().waitFor();
      times.push((performance.now() - startedAt) / 1000);
      await workbench.closeAll();
    }
    return median(times);
  } finally {
    await workbench.stop();
  }
}

export async function benchFirstView() {
  const row = table(
    'From choosing Find until the heatmaps and candidates show, in VS Code',
    'Table',
    `${PREVIOUS} (s)`,
    'Now (s)',
    'Share',
  );
  const name = 'abide-thickness.csv';
  if (!realFile(name)) return row(SKIPPED, '', '', '');
  const then = await timeFirstView(realFile(name), baselineVsix(PREVIOUS));
  const now = await timeFirstView(realFile(name), vsixPath);
  row(name, then, now, now / then);
}
