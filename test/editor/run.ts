// Runs suite.ts inside a real VS Code: `server` for the one from npm, `desktop` for a downloaded one.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { projectRoot, testOutput } from '../../scripts/lib/paths';
import { runScript } from '../../scripts/lib/run-script';
import { remoteUri } from '../../scripts/lib/vscode-server';
import { Workbench } from '../support/workbench';

const PATIENCE_MS = 240_000;
const suite = join(testOutput, 'editor-suite.js');

async function runInServer() {
  const workbench = await Workbench.start({ 'notes.txt': '' }, null);
  try {
    const { page, server } = workbench;
    let exit: (code: number) => void;
    const exited = new Promise<number>((resolve) => (exit = resolve));
    await page.exposeFunction('codeAutomationExit', (code: number) => exit(code));
    await page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => {
      // The rest is VS Code's own start-up.
      if (/^(?:[✓✗]|editor:)/.test(String(args[0]))) console.log(...args);
    });
    const payload = [
      ['extensionDevelopmentPath', remoteUri(server, projectRoot)],
      ['extensionTestsPath', remoteUri(server, suite)],
    ];
    await workbench.open({ payload: JSON.stringify(payload) });
    setTimeout(() => exit(-1), PATIENCE_MS).unref();
    const code = await exited;
    if (code !== 0)
      throw new Error(code < 0 ? 'The editor suite did not end.' : 'The editor suite failed.');
  } finally {
    await workbench.stop();
  }
}

async function runOnDesktop() {
  const folder = mkdtempSync(join(tmpdir(), 'permsym é '));
  try {
    await runTests({
      extensionDevelopmentPath: projectRoot,
      extensionTestsPath: suite,
      launchArgs: [folder, '--disable-extensions'],
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

runScript(async () => {
  const entryPoints = [join(__dirname, 'suite.ts')];
  await build({
    entryPoints,
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  await (process.argv[2] === 'desktop' ? runOnDesktop() : runInServer());
});
