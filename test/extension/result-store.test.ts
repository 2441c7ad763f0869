import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { recipeOf } from '../../src/extension/store/recipe';
import { ResultStore } from '../../src/extension/store/result-store';
import { run } from '../support/analyse';
import { scratchFolder } from '../support/permsym';
import { plant } from '../support/simulate';

const rows = plant({ size: 40, lengths: [2], n: 50, seed: 1 }).rows;
const result = JSON.parse(JSON.stringify(await run('score', rows, { perm: '(1,2)' })));
const kept = (recipe: string) => ({ recipe, result, scored: [result.against] });
const unchanged = async () => result.input.sha256;

function open(recentBytes?: number, folder = scratchFolder(onTestFinished)) {
  const failures: Error[] = [];
  const store = new ResultStore(folder, (error) => failures.push(error), recentBytes);
  return { folder, store, failures };
}

it('has all on disk once flushed, for the next window', async () => {
  const { folder, store } = open();
  store.save('1', 'file:///a.csv', kept('a'));
  await store.flush();
  const panel = await open(undefined, folder).store.panel('1');
  expect([panel.table, await panel.read()]).toEqual(['file:///a.csv', kept('a')]);
});

it("brings back a closed panel's result, for the same table and recipe alone", async () => {
  const { store } = open();
  store.save('1', 'file:///a.csv', kept('a'));
  store.close('1');
  expect(await store.recall('a', unchanged)).toEqual(kept('a'));
  expect(await store.recall('a', async () => 'edited')).toBeUndefined();
  expect(await store.recall('b', unchanged)).toBeUndefined();
  await expect(store.panel('1')).rejects.toThrow(/no such file/);
});

it('drops the results that were closed longest ago, and never one on show', async () => {
  const { folder, store } = open(1);
  for (const id of 'abc') store.save(id, 'file:///a.csv', kept(id));
  store.close('c');
  await store.flush();
  const names = () => readdirSync(join(folder, 'results'));
  names().forEach((name, k) => utimesSync(join(folder, 'results', name), k, k));
  store.close('b');
  await store.flush();
  expect(names().map((name) => name[0])).toEqual(['a', 'b']);
});

it('restores a panel of release 0.1, and names damage', async () => {
  const { folder, store } = open();
  mkdirSync(join(folder, 'panels'));
  const write = (id: string, text: string) =>
    writeFileSync(join(folder, 'panels', `${id}.json`), text);
  write('1', JSON.stringify({ id: '1', table: 'file:///a.csv', result, scored: [] }));
  write('2', '{"table":');
  expect(await (await store.panel('1')).read()).toEqual({ result, scored: [] });
  await expect(store.panel('2')).rejects.toThrow(/damaged/);
});

it('reports a result that it cannot keep', async () => {
  const { folder, store, failures } = open();
  writeFileSync(join(folder, 'results'), '');
  store.save('1', 'file:///a.csv', kept('a'));
  await store.flush();
  expect(failures).toHaveLength(1);
});

it('a recipe follows the table, the options and the contents of the prior matrix', async () => {
  const priorMatrix = join(scratchFolder(onTestFinished), 'prior.csv');
  writeFileSync(priorMatrix, '1,0\n0,1\n');
  const recipe = await recipeOf('a', { delta: 4, priorMatrix });
  expect(await recipeOf('a', { priorMatrix, threads: 2, seed: 1, delta: 4 })).toBe(recipe);
  expect(await recipeOf('b', { delta: 4, priorMatrix })).not.toBe(recipe);
  expect(await recipeOf('a', { delta: 5, priorMatrix })).not.toBe(recipe);
  writeFileSync(priorMatrix, '2,0\n0,2\n');
  expect(await recipeOf('a', { delta: 4, priorMatrix })).not.toBe(recipe);
});
