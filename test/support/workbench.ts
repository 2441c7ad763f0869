import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Frame, Page } from 'playwright-core';
import { name as extensionName, publisher } from '../../package.json';
import { launchBrowser } from './browser';
import { vsixPath } from '../../scripts/lib/paths';
import { startVscodeServer, uriPath, type VscodeServer } from '../../scripts/lib/vscode-server';

/** Without a GPU, and with searches on every core, pages are slow. Speed is the benchmark's matter. */
const PATIENCE_MS = 90_000;
const FIND = 'Find permutation symmetry';
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'workbench.tips.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'git.enabled': false,
  'extensions.ignoreRecommendations': true,
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
};

/** A real VS Code in a browser, on a new folder, driven as a user would. */
export class Workbench {
  /** Errors and policy violations in a panel, and its attempts on the network. */
  readonly complaints: string[] = [];

  private constructor(
    private readonly root: string,
    readonly server: VscodeServer,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  /** @param files the folder's contents, by name */
  static async start(files: Record<string, string | Buffer>, vsix: string | null = vsixPath) {
    const root = mkdtempSync(join(tmpdir(), 'permsym é '));
    mkdirSync(join(root, 'data', '.vscode'), { recursive: true });
    for (const [name, content] of Object.entries(files))
      writeFileSync(join(root, 'data', name), content);
    const browser = await launchBrowser();
    const server = await startVscodeServer(join(root, 'profile'), vsix ?? undefined);
    const page = await browser.newPage({
      viewport: { width: 1400, height: 1000 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const workbench = new Workbench(root, server, browser, page);
    workbench.configure({});
    page.setDefaultTimeout(PATIENCE_MS);
    await workbench.listen();
    return workbench;
  }

  path(name = '') {
    return join(this.root, 'data', name);
  }

  /** In the extension's own storage. */
  stored(...names: string[]) {
    const storage = join(this.root, 'profile', 'data', 'data', 'User', 'globalStorage');
    return join(storage, `${publisher}.${extensionName}`, ...names);
  }

  configure(settings: object) {
    const all = { ...SETTINGS, 'files.exclude': { '.vscode': true }, ...settings };
    writeFileSync(this.path('.vscode/settings.json'), JSON.stringify(all));
  }

  async open(query: Record<string, string> = {}) {
    await this.page.goto(this.server.address({ folder: uriPath(this.path()), ...query }));
    await this.page.getByRole('treeitem').first().waitFor();
    // Newer releases start with the Chat view, which takes a quarter of the window.
    if (await this.page.locator('.part.auxiliarybar').isVisible())
      await this.page.keyboard.press('ControlOrMeta+Alt+b');
  }

  async stop() {
    await this.browser.close();
    await this.server.stop();
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  file(name: string) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  /** Picks from the context menu that is open. */
  async chooseFind() {
    await this.page.getByRole('menuitem', { name: FIND }).hover();
    // The menu ignores a click in its first moments.
    await this.page.waitForTimeout(250);
    await this.page.getByRole('menuitem', { name: FIND }).click();
  }

  /** Right-clicks a file, and picks from its menu. */
  async askToFind(name: string) {
    await this.openMenu(async (timeout) => {
      await this.file(name).click({ button: 'right' });
      await this.page.getByRole('menuitem', { name: FIND }).waitFor({ timeout });
    });
    await this.chooseFind();
  }

  async find(name: string) {
    await this.askToFind(name);
    return this.panel(name);
  }

  /** The page of the panel that is about this file. */
  async panel(name: string): Promise<Frame> {
    for (
      const deadline = Date.now() + PATIENCE_MS;
      Date.now() < deadline;
      await this.page.waitForTimeout(50)
    ) {
      for (const frame of this.page.frames().filter((each) => each.url().includes('fake.html'))) {
        const title = await frame
          .evaluate(`document.querySelector('.toolbar strong')?.textContent`)
          .catch(() => '');
        if (title === name) return frame;
      }
    }
    throw new Error(`No panel opened for ${name}.`);
  }

  async command(title: string) {
    await this.openMenu(async (timeout) => {
      await this.page.locator('.command-center .command-center-quick-pick').click();
      await this.quickInput.fill(`>${title}`, { timeout });
      await this.row(title).waitFor({ timeout });
    });
    await this.pick(title);
  }

  async reload() {
    const loaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await loaded;
  }

  get quickInput() {
    return this.page.locator('.quick-input-box input');
  }

  async pick(label: string) {
    await this.row(label).click();
  }

  /** Answers the save or open dialog, by default with the path that it offers. */
  async answerDialog(path?: string) {
    await this.row('..').waitFor();
    await this.page.waitForTimeout(200);
    if (path) await this.quickInput.fill(path);
    await this.page.waitForTimeout(300);
    await this.quickInput.press('Enter');
  }

  async closeAll() {
    await this.page.keyboard.press('Escape');
    await this.command('View: Close All Editor Groups');
    await this.page.locator('.tabs-container .tab').first().waitFor({ state: 'detached' });
  }

  private row(label: string) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first();
  }

  /**
   * All that is ever retried. VS Code closes its menus when the window changes under them, and in
   * a new window they lack the extensions' items at first.
   */
  private async openMenu(open: (timeout: number) => Promise<void>) {
    for (let tries = 1; ; tries++) {
      try {
        return await open(1000 * tries);
      } catch (error) {
        if (tries === 8) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }

  private async listen() {
    const { page, complaints } = this;
    const isOurs = (text = '') => /webview\.js|fake\.html|Content Security Policy/.test(text);
    page.on('console', (message) => {
      const text = `${message.text()} ${message.location().url}`;
      if (message.type() === 'error' && isOurs(text)) complaints.push(text);
    });
    page.on('pageerror', (error) => isOurs(error.stack) && complaints.push(error.stack!));
    const isOutside = ({ hostname }: URL) => hostname !== 'localhost';
    await page.context().route(isOutside, (route) => {
      if (isOurs(route.request().frame().url()))
        complaints.push(`Request to ${route.request().url()}`);
      return route.abort();
    });
  }
}
