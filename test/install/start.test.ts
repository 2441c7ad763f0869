import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished } from 'vitest';
import { projectRoot } from '../../scripts/lib/paths';
import { launchBrowser } from '../support/browser';

it('the start script serves a first result, to the holder of its token alone', async () => {
  const script = spawn(process.execPath, ['--import', 'tsx', 'scripts/start.ts', '--server'], {
    cwd: projectRoot,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void script.kill());
  let address = '';
  for await (const line of createInterface(script.stdout))
    if ((address = line.trim()).startsWith('http')) break;
  const { origin } = new URL(address);
  expect((await fetch(origin)).status).toBe(403);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(address);
  const answer = page.frameLocator('iframe.webview').frameLocator('#active-frame').locator('h1');
  expect(await answer.innerText({ timeout: 60_000 })).toContain('A 4 × 4 grid');

  script.kill();
  await once(script, 'exit');
  await expect(fetch(origin)).rejects.toThrow();
});
