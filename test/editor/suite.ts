// Runs in the extension host, against the real API.
import assert from 'node:assert/strict';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Model } from '../../src/analysis/result';
import { plant, toCsv } from '../support/simulate';
import { MemoryFileSystem } from './memory-file-system';

const extension = vscode.extensions.getExtension('permutation-symmetry.permutation-symmetry')!;
const aspirin = readFileSync(`${extension.extensionPath}/media/samples/aspirin.csv`, 'utf8');
const ASPIRIN_SCORE = -180.511177266858;

const command = (name: string, ...args: unknown[]) =>
  vscode.commands.executeCommand<Model | undefined>(`permutationSymmetry.${name}`, ...args);
const tabs = () =>
  vscode.window.tabGroups.all.flatMap((group) => group.tabs.map((tab) => tab.label));

function file(name: string, content: string | Uint8Array) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  writeFileSync(uri.fsPath, content);
  return uri;
}

function assertScore(model: Model | undefined, expected = ASPIRIN_SCORE) {
  assert.ok(Math.abs(model!.logPosterior - expected) < 1e-8, JSON.stringify(model));
}

async function until(condition: () => boolean) {
  for (let tries = 0; tries < 200 && !condition(); tries++) await setTimeout(50);
  assert.ok(condition(), String(condition));
}

async function withSetting(name: string, value: unknown, body: () => Promise<void>) {
  const key = name.includes('.') ? name : `permutationSymmetry.${name}`;
  const set = (to: unknown) => vscode.workspace.getConfiguration().update(key, to);
  await set(value);
  await body().finally(() => set(undefined));
}

const TESTS: Record<string, () => Promise<void>> = {
  async 'is not active until it is used'() {
    await vscode.window.showTextDocument(file('idle.csv', aspirin));
    assert.equal(extension.isActive, false);
    assertScore(await command('find'));
    assert.equal(extension.isActive, true);
  },

  async 'registers every command that it declares'() {
    const registered = (await vscode.commands.getCommands()).filter((id) =>
      /^permutationSymmetry\.\w+$/.test(id),
    );
    const declared = extension.packageJSON.contributes.commands.map((entry: any) => entry.command);
    assert.deepEqual(registered.sort(), declared.sort());
  },

  async 'opens one panel for a table, however often it is asked'() {
    const uri = file('TRIALS é [1].TSV', aspirin.replaceAll(',', '\t'));
    assertScore(await command('find', uri));
    assertScore(await command('find', uri));
    await until(() => tabs().join() === 'Symmetry: TRIALS é [1].TSV');
  },

  async 'analyses unsaved edits, and leaves the file alone'() {
    const uri = file('edited.csv', `${aspirin}1,2,3,4\n`);
    const editor = await vscode.window.showTextDocument(uri);
    assert.notEqual(
      (await command('find', uri))!.logPosterior.toFixed(3),
      ASPIRIN_SCORE.toFixed(3),
    );
    const edit = new vscode.WorkspaceEdit();
    edit.delete(uri, editor.document.lineAt(8).range);
    await vscode.workspace.applyEdit(edit);
    assertScore(await command('find', uri));
    assert.equal(readFileSync(uri.fsPath, 'utf8'), `${aspirin}1,2,3,4\n`);
    await editor.document.save();
  },

  async 'reads the same names whether a table is closed, open or edited'() {
    const uri = file('names.csv', aspirin.replace('dp,da', 'Größe,Höhe'));
    const score = async () => (await command('score', uri, '(Größe,Höhe)(tp,ta)'))?.permutation;
    const close = () => vscode.commands.executeCommand('workbench.action.closeAllGroups');
    await withSetting('files.encoding', 'windows1252', async () => {
      const document = await vscode.workspace.openTextDocument(uri);
      assert.match(document.getText(), /^GrÃ/);
      assert.equal(await score(), '(1,2)(3,4)');
      await close();
      const editor = await vscode.window.showTextDocument(document);
      await editor.edit((edit) => edit.delete(document.lineAt(7).range));
      assert.equal(await score(), '(1,2)(3,4)');
      await document.save();
    });
  },

  async 'respects an encoding that was chosen in the editor'() {
    const uri = file('dos.csv', Buffer.from(aspirin.replace('dp', 'H\x94he'), 'latin1'));
    await vscode.workspace.openTextDocument(uri, { encoding: 'cp437' });
    assertScore(await command('score', uri, '(Höhe,da)(tp,ta)'));
  },

  async 'analyses an untitled document'() {
    const document = await vscode.workspace.openTextDocument({ content: aspirin });
    const { viewColumn } = await vscode.window.showTextDocument(document);
    assertScore(await command('find'));
    await vscode.window.showTextDocument(document, viewColumn);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  },

  async 'analyses a table on a virtual file system'() {
    const provider = vscode.workspace.registerFileSystemProvider(
      'memory',
      new MemoryFileSystem(aspirin),
    );
    assertScore(await command('find', vscode.Uri.parse('memory:/trials.csv')));
    provider.dispose();
  },

  async 'streams a file too large to be a document'() {
    const rows = toCsv(plant({ size: 4, lengths: [2], n: 10_000, seed: 1 }).rows);
    const uri = file('large.csv', rows);
    for (let k = 0; k < 75; k++) appendFileSync(uri.fsPath, rows.slice(rows.indexOf('\n') + 1));
    await assert.rejects(async () => vscode.workspace.openTextDocument(uri), /above 50MB/);
    assert.equal(typeof (await command('find', uri))!.logPosterior, 'number');
  },

  async 'scores a given permutation'() {
    const uri = file('given.csv', aspirin);
    assertScore(await command('score', uri, '(tp,ta)'), -181.613770753979);
    assertScore(await command('score', uri, '()'), -181.727151887676);
    assert.equal(await command('score', uri, '(1,9)'), undefined);
  },

  async 'takes its defaults from the settings'() {
    const uri = file('settings.csv', aspirin);
    assertScore(await command('find', uri));
    await withSetting('standardize', true, async () =>
      assert.ok((await command('find', uri))!.logPosterior > 0),
    );
    await withSetting('delta', 0.5, async () =>
      assert.equal(await command('find', uri), undefined),
    );
    assertScore(await command('find', uri));
  },

  async 'continues a search'() {
    const uri = file('ring.csv', toCsv(plant({ size: 30, lengths: [30], n: 100, seed: 1 }).rows));
    await withSetting('optimizer', 'MH', () =>
      withSetting('iterations', 50, async () => {
        const first = await command('find', uri);
        assert.ok((await command('continue'))!.logPosterior > first!.logPosterior);
      }),
    );
  },

  async 'opens the samples, and finds what was planted in them'() {
    assertScore(await command('openSample', 'aspirin.csv'));
    assert.equal((await command('openSample', 'sensor-ring.csv'))!.parameters, 9);
    assert.ok((await command('openSample', 'gravel.csv'))!.parameters < 136);
    const mirror = Array.from({ length: 30 }, (_, k) => `(${k + 1},${k + 31})`).join('');
    assert.equal((await command('openSample', 'body-mirror.csv'))!.permutation, mirror);
  },
};

export async function run() {
  let failed = 0;
  for (const [name, test] of Object.entries(TESTS)) {
    try {
      await test();
      console.log(`✓ ${name}`);
    } catch (error) {
      failed++;
      console.log(`✗ ${name}\n${(error as Error).stack}`);
    }
    await vscode.commands.executeCommand('workbench.action.closeAllGroups');
  }
  console.log(`editor: ${Object.keys(TESTS).length - failed} passed, ${failed} failed`);
  // The log travels to the window in batches.
  await setTimeout(300);
  if (failed > 0) throw new Error(`${failed} tests failed.`);
}
