import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openTableInput } from '../../src/engine/files';
import { scratchFolder } from '../support/permsym';

it('notices a large file changing while it is read', async () => {
  const path = join(scratchFolder(onTestFinished), 'large.csv');
  writeFileSync(path, '1,2\n'.repeat(200_000));
  const table = await openTableInput({ path });
  appendFileSync(path, '3,4\n');
  await expect(table.sha256()).rejects.toThrow(/changed while it was being read/);
});
