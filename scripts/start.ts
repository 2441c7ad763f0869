// Opens the built extension on a sample: in desktop VS Code if there is one, or else in its server.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, underProgramFiles } from './lib/find-program';
import { cacheFolder, projectRoot, vsixPath } from './lib/paths';
import { runScript } from './lib/run-script';
import { remoteUri, startVscodeServer, uriPath } from './lib/vscode-server';

function findDesktop(): string | undefined {
  const hasDisplay =
    process.platform !== 'linux' || (process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  if (!hasDisplay || process.argv.includes('--server')) return undefined;
  const ending = process.platform === 'win32' ? '.cmd' : '';
  return findProgram([
    ...['code', 'code-insiders', 'codium'].map((name) => name + ending),
    '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code',
    ...underProgramFiles('Microsoft VS Code', 'bin', 'code.cmd'),
    ...underProgramFiles('Programs', 'Microsoft VS Code', 'bin', 'code.cmd'),
  ]);
}

runScript(async () => {
  const workspace = join(cacheFolder, 'samples');
  cpSync(join(projectRoot, 'media', 'samples'), workspace, { recursive: true, force: false });
  const launcher = join(__dirname, 'launcher');

  const desktop = findDesktop();
  if (desktop) {
    const args = [
      ...[projectRoot, launcher].map((path) => `--extensionDevelopmentPath=${path}`),
      workspace,
    ];
    // A .cmd file runs only in a shell, which needs the paths quoted.
    if (desktop.endsWith('.cmd')) execSync([desktop, ...args].map((part) => `"${part}"`).join(' '));
    else execFileSync(desktop, args, { stdio: 'inherit' });
    console.log('Opened in VS Code. Right-click a CSV and choose "Find permutation symmetry".');
    return;
  }
  const server = await startVscodeServer(join(cacheFolder, 'profile'), vsixPath);
  const payload = JSON.stringify([['extensionDevelopmentPath', remoteUri(server, launcher)]]);
  console.log(
    `\nOpen this address in a browser. Ctrl+C stops the server.\n\n  ${server.address({ folder: uriPath(workspace), payload })}\n`,
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.stop());
});
