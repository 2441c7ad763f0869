import { expect, it } from 'vitest';
import { observationsOf, read } from './support';

it('gives the rows that the first reading took, with their gaps, labels and places', async () => {
  const reading = await read(
    'Title\nsex;name;a;b\nf;Ann;1,5;2\nm;Bob;NA;4\nf;Cy;NA;NA\n\nf;Di;3;1.200\nm;Ed;4;1\nTotal;;8,5;1207\n',
    { columns: ['b', 'a'], decimal: 'comma' },
  );
  expect(await reading.stream!.labelName()).toBe('name');
  expect(await observationsOf(reading)).toMatchObject([
    { line: 3, label: 'Ann', values: [2, 1.5], places: ['3:4', '3:3'] },
    { line: 4, label: 'Bob', values: [4, NaN] },
    { line: 7, label: 'Di', values: [1200, 3] },
    { line: 8, label: 'Ed', values: [1, 4] },
  ]);
});

it("scales by each stratum's factors, and keeps the raw values", async () => {
  const reading = await read('g,a,b\nu,1,0\nv,0,5\nu,3,4\nv,4,6\nNA,1,1\nu,5,2\nv,8,7\n', {
    group: 'g',
    standardize: true,
    scale: [{ column: 'b', factor: '-1' }],
  });
  const rows = await observationsOf(reading);
  expect(rows.map(({ stratum }) => stratum)).toEqual([0, 1, 0, 1, 0, 1]);
  expect(rows[2]).toMatchObject({ raw: [3, 4], values: [1.5, -2], label: '' });
  expect(rows[3]).toMatchObject({ raw: [4, 6], values: [1, -6] });
});

it('finds the cells of a transposed table, and of a long one', async () => {
  const transposed = await read('gene,s1,s2,s3\na,1,2,4\nb,7,5,3\n', { transpose: true });
  expect((await observationsOf(transposed))[1]).toMatchObject({
    label: 's2',
    values: [2, 5],
    places: ['2:3', '3:3'],
  });
  const long = await read('id,side,y\np,L,1\nq,L,2\nr,L,4\nq,R,5\np,R,7\n', {
    rowsFrom: ['id'],
    namesFrom: ['side'],
    valuesFrom: 'y',
  });
  expect(await observationsOf(long)).toMatchObject([
    { line: 2, label: 'p', values: [1, 7], places: ['2:3', '6:3'] },
    { line: 3, label: 'q', values: [2, 5], places: ['3:3', '5:3'] },
    { line: 4, label: 'r', values: [4, NaN], places: ['4:3', undefined] },
  ]);
});

it('ends a pass when told to', async () => {
  const { stream } = await read('a,b\n1,2\n4,3\n2,9\n');
  let visits = 0;
  await stream!.forEach(() => ++visits < 2);
  expect(visits).toBe(2);
});

it('reports the means of the values that are there, before any factor', async () => {
  const { report } = await read('a,b\n1,2\n4,3\nNA,9\n7,2\n', { standardize: true });
  expect(report.means).toEqual([4, 4]);
});
