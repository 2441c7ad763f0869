import {
  appendFileSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openTableInput, writeAtomically } from '../../src/engine/files';
import { scratchFolder } from '../support/permsym';

it('replaces a file and leaves nothing beside it', async () => {
  const folder = scratchFolder(onTestFinished);
  const path = join(folder, 'a.json');
  writeFileSync(path, 'old');
  await writeAtomically(path, 'new', []);
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a.json'], 'new']);
});

it('refuses an input under another name, and a folder', async () => {
  const folder = scratchFolder(onTestFinished);
  const [input, alias, inner] = ['a.csv', 'b.csv', 'c'].map((name) => join(folder, name));
  writeFileSync(input, 'data');
  linkSync(input, alias);
  mkdirSync(inner);
  await expect(writeAtomically(alias, 'new', [input])).rejects.toThrow(/never written to/);
  await expect(writeAtomically(inner, 'new', [])).rejects.toThrow(/not an ordinary file/);
  expect(readFileSync(input, 'utf8')).toBe('data');
});

it('notices a large file changing while it is read', async () => {
  const path = join(scratchFolder(onTestFinished), 'large.csv');
  writeFileSync(path, '1,2\n'.repeat(200_000));
  const table = await openTableInput({ path });
  appendFileSync(path, '3,4\n');
  await expect(table.sha256()).rejects.toThrow(/changed while it was being read/);
});
