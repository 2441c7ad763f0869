// Regenerates media/screenshots and the icon, from the packaged extension in a real VS Code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/lib/paths';
import { runScript } from '../../scripts/lib/run-script';
import { PanelPage } from '../support/panel';
import { Workbench } from '../support/workbench';

const media = (...parts: string[]) => join(projectRoot, 'media', ...parts);

runScript(async () => {
  const samples = readdirSync(media('samples')).map((name) => [
    name,
    readFileSync(media('samples', name)),
  ]);
  const workbench = await Workbench.start(Object.fromEntries(samples));
  const { page } = workbench;
  const shoot = async (name: string) => {
    // Lets plots follow the last change of size or theme.
    await page.waitForTimeout(1500);
    await page.screenshot({ path: media('screenshots', `${name}.png`) });
  };
  try {
    await workbench.open();
    await page.setViewportSize({ width: 1400, height: 900 });
    let panel = new PanelPage(await workbench.find('gravel.csv'));
    await panel.row(0).waitFor();
    await page.mouse.move(0, 0);
    await shoot('dark');

    workbench.configure({ 'workbench.colorTheme': 'Default Light Modern' });
    panel = new PanelPage(await workbench.find('body-mirror.csv'));
    await panel.row(0).waitFor();
    await panel.tab('Estimate');
    await panel.press('Estimate');
    await panel.frame.locator('.lead').waitFor({ timeout: 120_000 });
    await page.mouse.move(0, 0);
    await shoot('light');

    await workbench.closeAll();
    workbench.configure({ 'workbench.colorTheme': 'Default High Contrast' });
    await workbench.file('body-mirror.csv').click();
    panel = new PanelPage(await workbench.find('body-mirror.csv'));
    await panel.plot('Shape').getByText('elbow').click();
    await page.mouse.move(0, 0);
    await page.setViewportSize({ width: 1260, height: 1000 });
    await shoot('narrow');

    const icon = await page
      .context()
      .browser()!
      .newPage({ viewport: { width: 256, height: 256 } });
    await icon.setContent(`<body style="margin: 0">${readFileSync(media('icon.svg'), 'utf8')}`);
    await icon.screenshot({ path: media('icon.png'), omitBackground: true });
  } finally {
    await workbench.stop();
  }
});
