import * as fs from 'node:fs';
import { realpath, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { checkWritable, writeAtomically } from '../../src/engine/write-file';
import { scratchFolder } from '../support/permsym';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, realpath: vi.fn(real.realpath), rename: vi.fn(real.rename) };
});

let folder: string;
let path: string;
beforeEach(() => {
  folder = scratchFolder(onTestFinished);
  fs.writeFileSync((path = join(folder, 'a.json')), 'old');
});
const contents = () => [fs.readdirSync(folder), fs.readFileSync(path, 'utf8')];
const fault = (code: string) => Object.assign(new Error(code), { code, syscall: 'rename' });

it('replaces a file and leaves nothing beside it', async () => {
  await checkWritable(path);
  expect(contents()).toEqual([['a.json'], 'old']);
  await writeAtomically(path, 'new');
  expect(contents()).toEqual([['a.json'], 'new']);
});

it('refuses a folder, and a read-only file', async () => {
  await expect(writeAtomically(folder, 'new')).rejects.toThrow(/not an ordinary file/);
  fs.chmodSync(path, 0o444);
  await expect(writeAtomically(path, 'new')).rejects.toThrow(/read-only/);
  expect(contents()).toEqual([['a.json'], 'old']);
});

it('waits out a lock, but no other fault', async () => {
  vi.mocked(rename).mockRejectedValueOnce(fault('ENOSPC'));
  await expect(writeAtomically(path, 'new')).rejects.toThrow(/disk is full/);
  expect(contents()).toEqual([['a.json'], 'old']);
  vi.mocked(rename).mockRejectedValueOnce(fault('EBUSY')).mockRejectedValueOnce(fault('EBUSY'));
  await writeAtomically(path, 'new');
  expect(contents()).toEqual([['a.json'], 'new']);
});

it('writes on a drive that cannot tell real paths', async () => {
  vi.mocked(realpath).mockRejectedValue(fault('EISDIR'));
  onTestFinished(() => void vi.mocked(realpath).mockReset());
  expect(await checkWritable(join(folder, 'b.json'))).toBe(join(folder, 'b.json'));
  await writeAtomically(path, 'new');
  expect(contents()).toEqual([['a.json'], 'new']);
});

it('writes under every name of a hard link', async () => {
  const other = join(folder, 'b.json');
  fs.linkSync(path, other);
  await writeAtomically(other, 'n');
  expect(contents()).toEqual([['a.json', 'b.json'], 'n']);
});

describe.skipIf(process.platform === 'win32')('keeps', () => {
  it('the mode, whatever the umask', async () => {
    fs.chmodSync(path, 0o666);
    await writeAtomically(path, 'new');
    expect(fs.statSync(path).mode & 0o777).toBe(0o666);
  });

  it.skipIf(process.getuid?.() !== 0)('the owner, for root and for another user', async () => {
    fs.chownSync(path, 1234, 1235);
    await writeAtomically(path, 'new');
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 1235 });
    fs.chmodSync(folder, 0o777);
    fs.chmodSync(path, 0o666);
    process.seteuid!(4321);
    await writeAtomically(path, 'newer').finally(() => process.seteuid!(0));
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 1235 });
    expect(contents()).toEqual([['a.json'], 'newer']);
  });

  it('links, even to a file that is not there yet', async () => {
    fs.rmSync(path);
    fs.symlinkSync('a.json', join(folder, 'near'));
    fs.symlinkSync(join(folder, 'near'), join(folder, 'far'));
    for (const text of ['first', 'second']) {
      await writeAtomically(join(folder, 'far'), text);
      expect(contents()).toEqual([['a.json', 'far', 'near'], text]);
    }
  });
});
