import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openTableInput } from '../../src/engine/files';
import { spool } from '../../src/engine/spool';
import { scratchFolder } from '../support/permsym';

it('notices a large file changing while it is read', async () => {
  const path = join(scratchFolder(onTestFinished), 'large.csv');
  writeFileSync(path, '1,2\n'.repeat(200_000));
  const table = await openTableInput({ path });
  appendFileSync(path, '3,4\n');
  await expect(table.sha256()).rejects.toThrow(/changed while it was being read/);
});

it('gives any part of a large file, until it changes', async () => {
  const path = join(scratchFolder(onTestFinished), 'large.csv');
  writeFileSync(path, `${'1,2\n'.repeat(200_000)}end`);
  const table = await openTableInput({ path });
  expect(Buffer.from(await table.slice!(799_998, 900_000)).toString()).toBe('2\nend');
  appendFileSync(path, '3,4\n');
  await expect(table.slice!(0, 4)).rejects.toThrow(/changed while it was being read/);
});

it('refuses a pipe that never ends', async () => {
  async function* endless() {
    for (;;) yield Buffer.alloc(1 << 20);
  }
  await expect(spool('the pipe', endless(), 2 ** 23)).rejects.toThrow(
    /more in the pipe than the limit/,
  );
});
