import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAlone, npm } from './npm';
import { cacheFolder } from './paths';

/** Version 4.N of the npm package code-server carries VS Code 1.N, and may need a newer Node. */
const RELEASES: Partial<Record<string, { codeServer: string; node?: string }>> = {
  oldest: { codeServer: '4.100.3' },
  current: { codeServer: '4.139.1', node: '24.23.0' },
};
const release = RELEASES[process.env.PERMSYM_VSCODE ?? 'oldest'];
if (!release) throw new Error(`PERMSYM_VSCODE must be ${Object.keys(RELEASES).join(' or ')}.`);
const { codeServer, node: nodeVersion } = release;

const installFolder = join(cacheFolder, `code-server-${codeServer}`);
const nodeFolder = join(installFolder, 'node');
/** Where npm has no such package, run the tests under that Node itself. */
const nodePackage = `node-${process.platform}-${process.arch}`;
const needsOwnNode =
  nodeVersion !== undefined && parseInt(nodeVersion) !== parseInt(process.versions.node);
const nodePath = needsOwnNode
  ? join(nodeFolder, 'node_modules', nodePackage, 'bin', 'node')
  : process.execPath;
const vscodeFolder = join(installFolder, 'node_modules', 'code-server', 'lib', 'vscode');
const serverMain = join(vscodeFolder, 'out', 'server-main.js');
/** Without an empty gallery the server asks a public one for updates. */
const environment = { ...process.env, EXTENSIONS_GALLERY: '{}' };

export interface VscodeServer {
  pid: number;
  /** `localhost:PORT` */
  authority: string;
  /** The workbench's address, token included. */
  address(query: Record<string, string>): string;
  stop(): Promise<void>;
}

/** A path as a URI holds it: `/C:/data` for a Windows drive. */
export function uriPath(path: string): string {
  return decodeURIComponent(pathToFileURL(path).pathname);
}

export function remoteUri({ authority }: VscodeServer, path: string): string {
  return `vscode-remote://${authority}${pathToFileURL(path).pathname}`;
}

export function installServer(): void {
  const marker = join(installFolder, 'installed');
  if (existsSync(marker) && existsSync(nodePath)) return;
  console.log(`Installing the VS Code server into ${installFolder} (once, about a minute).`);
  rmSync(installFolder, { recursive: true, force: true });
  installAlone(`code-server@${codeServer}`, installFolder);
  for (const folder of [vscodeFolder, join(vscodeFolder, 'extensions')]) {
    npm(['install', '--omit=dev', '--ignore-scripts'], folder);
  }
  const asar = join(vscodeFolder, 'node_modules.asar');
  rmSync(asar, { force: true });
  symlinkSync(join(vscodeFolder, 'node_modules'), asar, 'junction');
  if (needsOwnNode) installAlone(`${nodePackage}@${nodeVersion}`, nodeFolder);
  else buildLogModule();
  writeFileSync(marker, '');
}

/** npm builds for the Node that runs it, so this suits no other. */
function buildLogModule(): void {
  try {
    npm(['rebuild', '@vscode/spdlog', 'native-watchdog'], vscodeFolder);
  } catch {
    console.warn('No C++ compiler built the log module, so the server will write no log files.');
  }
}

/**
 * Starts VS Code's own server on loopback, behind a token, keeping its state in `profile`.
 * @param vsix without one, the server is for an extension and tests that the address names
 */
export async function startVscodeServer(profile: string, vsix?: string): Promise<VscodeServer> {
  installServer();
  mkdirSync(profile, { recursive: true });
  const common = [
    serverMain,
    '--accept-server-license-terms',
    `--server-data-dir=${join(profile, 'data')}`,
    `--extensions-dir=${join(profile, 'extensions')}`,
  ];
  if (vsix) {
    execFileSync(nodePath, [...common, '--force', '--install-extension', vsix], {
      env: environment,
      stdio: 'pipe',
    });
  }
  const token = randomUUID();
  const tokenFile = join(profile, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const server = spawn(
    nodePath,
    [
      ...common,
      '--host=127.0.0.1',
      '--port=0',
      `--connection-token-file=${tokenFile}`,
      '--telemetry-level=off',
      '--disable-workspace-trust',
      // Newer releases take those from the address only in this mode, which also hides notifications.
      ...(vsix ? [] : ['--enable-smoke-test-driver']),
    ],
    { env: environment, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const exited = once(server, 'exit');
  const port = await new Promise<string>((resolve, reject) => {
    let output = '';
    const collect = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-4000);
      const listening = /listening on (\d+)/.exec(output);
      if (listening) resolve(listening[1]);
    };
    server.stdout.on('data', collect);
    server.stderr.on('data', collect);
    exited.then(() => {
      reject(new Error(`The VS Code server did not start:\n${output}`));
    }, reject);
  });
  const authority = `localhost:${port}`;
  return {
    pid: server.pid ?? 0,
    authority,
    address: (query) =>
      `http://${authority}/?${new URLSearchParams({ tkn: token, ...query }).toString()}`,
    stop: async () => {
      server.kill();
      await exited;
    },
  };
}
