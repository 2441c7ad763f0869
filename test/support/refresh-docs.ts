// Rewrites the output that the manual shows. Read the diff: the prose around it may need to follow.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/lib/paths';
import { scratchFolder } from './permsym';
import { copySamples, PAGES, printedBy, refreshed, TRANSCRIPT } from './transcripts';

const folder = scratchFolder((remove) => process.on('exit', remove));
copySamples(folder);
for (const page of PAGES) {
  const path = join(projectRoot, page);
  const before = readFileSync(path, 'utf8');
  const after = before.replace(
    TRANSCRIPT,
    (_, args, excerpt) => `$ permsym ${args}\n${refreshed(excerpt, printedBy(args, folder))}`,
  );
  if (after === before) continue;
  writeFileSync(path, after);
  console.log(`Refreshed ${page}`);
}
