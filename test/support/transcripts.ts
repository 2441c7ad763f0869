// The manual's `console` blocks: a call of permsym, and an excerpt of what it prints.
import { execSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/lib/paths';
import { fixture } from './fixtures';
import { bundle } from './permsym';

export const PAGES = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs')).map((name) => `docs/${name}`),
];

/** Its groups are the arguments and the excerpt. */
export const TRANSCRIPT = /(?<=```console\n)\$ permsym (.*)\n([^`]*)/g;

export function copySamples(folder: string) {
  for (const samples of [fixture('data'), join(projectRoot, 'media', 'samples')])
    cpSync(samples, folder, { recursive: true });
}

export function printedBy(args: string, folder: string) {
  const call = `"${process.execPath}" "${bundle('cli.js')}" ${args}`;
  return execSync(call, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
}

const wordsOf = (text: string) => new Set(text.split(/\s+/));

function likeness(a: string, b: string) {
  const [first, second] = [wordsOf(a), wordsOf(b)];
  return [...first].filter((word) => second.has(word)).length / (first.size + second.size);
}

/**
 * Replaces each line of an excerpt by the printed line or sentence most like it, among those after
 * the one before. So an excerpt comes back unchanged only if all of it is printed, in its order.
 */
export function refreshed(excerpt: string, printed: string) {
  let left = printed
    .split('\n')
    .flatMap((line) => [...new Set([line, ...line.split(/(?<=\.) (?=\p{Lu})/u)])]);
  return excerpt.replace(/^.+$/gm, (shown) => {
    const scores = left.map((text) => (text === shown ? 1 : likeness(text, shown)));
    const best = scores.indexOf(Math.max(...scores));
    const text = left[best] ?? '';
    left = left.slice(best + 1);
    return text;
  });
}
