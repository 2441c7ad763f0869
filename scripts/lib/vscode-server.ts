import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAlone, npm } from './npm';
import { cacheFolder } from './paths';

/** The npm package that carries VS Code 1.100.3. Later ones need Node 22. */
const CODE_SERVER_VERSION = '4.100.3';
const installFolder = join(cacheFolder, `code-server-${CODE_SERVER_VERSION}`);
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
  if (existsSync(marker)) return;
  console.log(`Installing the VS Code server into ${installFolder} (once, about a minute).`);
  rmSync(installFolder, { recursive: true, force: true });
  installAlone(`code-server@${CODE_SERVER_VERSION}`, installFolder);
  for (const folder of [vscodeFolder, join(vscodeFolder, 'extensions')]) {
    npm(['install', '--omit=dev', '--ignore-scripts'], folder);
  }
  const asar = join(vscodeFolder, 'node_modules.asar');
  rmSync(asar, { force: true });
  symlinkSync(join(vscodeFolder, 'node_modules'), asar, 'junction');
  try {
    npm(['rebuild', '@vscode/spdlog', 'native-watchdog'], vscodeFolder);
  } catch {
    console.warn('No C++ compiler built the log module, so the server will write no log files.');
  }
  writeFileSync(marker, '');
}

/** Starts VS Code's own server on loopback, behind a token, keeping its state in `profile`. */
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
    execFileSync(process.execPath, [...common, '--force', '--install-extension', vsix], {
      env: environment,
    });
  }
  const token = randomUUID();
  const tokenFile = join(profile, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const server = spawn(
    process.execPath,
    [
      ...common,
      '--host=127.0.0.1',
      '--port=0',
      `--connection-token-file=${tokenFile}`,
      '--telemetry-level=off',
      '--disable-workspace-trust',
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
