import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { locateVariables } from '../../src/analysis/locate-variables';
import { analyseInline } from '../support/analyse';
import { fixture } from '../support/fixtures';

async function locate(text: string, options = {}) {
  const table = { name: 'table', text };
  const result = await analyseInline({
    command: 'score',
    options: { ...options, perm: '()' },
    table,
  });
  const lines = text.split(/\r?\n/);
  const spans = locateVariables(result, [0, 2], { count: lines.length, at: (k) => lines[k] });
  return { result, found: spans.map(({ line, start, end }) => lines[line].slice(start, end)) };
}

it.each([
  'r-write-table.txt',
  'pandas-index.csv',
  'title-and-comments.csv',
  'PIPES.CSV',
  'aligned.txt',
  'variables-in-rows.csv',
])('finds the names in %s', async (name) => {
  const transpose = name.includes('rows');
  const { result, found } = await locate(readFileSync(fixture('inputs', name), 'utf8'), {
    transpose,
  });
  expect(found.map((text) => text.replaceAll('"', '').trim())).toEqual([
    result.variables[0],
    result.variables[2],
  ]);
});

it('steps over a quoted delimiter, and finds a renamed duplicate', async () => {
  const { found } = await locate('"a,b",c,c\n1.5,2,7\n4,1,3.5\n2,8.5,1\n');
  expect(found).toEqual(['"a,b"', 'c']);
});

it("finds a stacked name's lowest level, and a long table's names", async () => {
  const stacked = 'hip,hip,knee,knee\nx,y,u,y\n1.5,2,7,1\n4,1,3.5,9\n2,8.5,1,3\n';
  expect((await locate(stacked)).found).toEqual(['x', 'u']);
  const long = 'id,what,y\n1,a,2.5\n1,b,1\n1,c,7\n2,a,4\n2,b,0.5\n2,c,3\n';
  const { found } = await locate(long, { rowsFrom: ['id'], namesFrom: ['what'], valuesFrom: 'y' });
  expect(found).toEqual(['a', 'c']);
});
