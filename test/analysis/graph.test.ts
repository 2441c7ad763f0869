import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { selectCovariance } from '../../src/core/graph/covariance-selection';
import { buildMatrix, fromRows, toRows } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { analyseInline, run } from '../support/analyse';
import { expectClose } from '../support/expect-close';
import { dataFile, readJsonFixture } from '../support/fixtures';
import { drawRows, normalRows, randomCovariance } from '../support/simulate';

const RING = '(1,2,3,4,5,6,7,8)';
const isRingEdge = (i: number, j: number) => [1, 7].includes(Math.abs(i - j));
const ringPrecision = buildMatrix(8, (i, j) => (i === j ? 1 : isRingEdge(i, j) ? -0.4 : 0));
const ringRows = drawRows(fromRows(inverse(toRows(ringPrecision)).to2DArray()), 300, new Random(1));

it('meets the likelihood equations on a graph that is not decomposable', () => {
  const covariance = randomCovariance(8, new Random(2));
  const neighbours = Array.from({ length: 8 }, (_, i) => [(i + 1) % 8, (i + 7) % 8]);
  const fitted = toRows(selectCovariance(covariance, neighbours, () => false)!);
  const precision = inverse(new Matrix(fitted));
  toRows(covariance).forEach((row, i) =>
    row.forEach((entry, j) => {
      if (i === j || isRingEdge(i, j)) expectClose(fitted[i][j], entry);
      else expectClose(precision.get(i, j), 0, 1e-6);
    }),
  );
});

it('recovers a ring by BIC, as one colour class', async () => {
  const graph = (await run('graph', ringRows, { perm: RING })).graph!;
  expect(graph).toMatchObject({ edgeCount: 8, parameters: 2 });
  expect(graph.edges.every((edge) => isRingEdge(edge.source, edge.target))).toBe(true);
  expect(new Set(graph.edges.map((edge) => edge.colour)).size).toBe(1);
  expect(graph.bic).toBe(Math.min(...graph.curve!.map((point) => point.bic!)));
  expect(graph.bic).toBeLessThan(graph.full.bic!);
});

it('is the full model at threshold 0', async () => {
  const { graph, model } = await run('graph', ringRows, { perm: RING, threshold: 0 });
  expect(graph).toMatchObject({ edgeCount: 28, parameters: model.parameters });
  expectClose(graph!.logLikelihood, model.logLikelihood!);
});

it('keeps a class whole when the threshold is its own partial correlation', async () => {
  const { graph } = await run('graph', ringRows, { perm: RING, threshold: 0 });
  const threshold = Math.abs(graph!.edges[0].partialCorrelation);
  expect((await run('graph', ringRows, { perm: RING, threshold })).graph!.edgeCount).toBe(8);
});

describe('under a group that no one permutation generates', () => {
  const alike = buildMatrix(6, (i, j) =>
    i === j ? 1 : Math.floor(i / 3) === Math.floor(j / 3) ? 0.6 : 0,
  );
  const rows = drawRows(alike, 500, new Random(4));
  const generators = '(1,2); (1,2,3); (1,4)(2,5)(3,6)';

  it('gives two families one colour of edge', async () => {
    const graph = (await run('graph', rows, { generators })).graph!;
    expect(graph).toMatchObject({ edgeCount: 6, parameters: 2, full: { parameters: 3 } });
    expect(graph.generators).toHaveLength(3);
    expect(new Set(graph.vertexColours).size).toBe(1);
  });

  it('follows the finding of a saved result, or the group given instead', async () => {
    const saved = await run('find', rows);
    const { graph } = await analyseInline({ command: 'graph', options: {}, saved });
    expect(graph).toMatchObject({ generators: saved.finding!.generators, full: { parameters: 3 } });
    const options = { generators: '(1,2); (4,5)' };
    const other = await analyseInline({ command: 'graph', options, saved });
    expect(other.graph!.full.parameters).toBe(12);
  });
});

it('says when no MLE exists', async () => {
  const { graph } = await run('graph', normalRows(4, 8, new Random(3)), { perm: '(1,2)' });
  expect(graph).toMatchObject({
    edgeCount: null,
    sentence: expect.stringContaining('no MLE exists'),
  });
});

it.skipIf(!dataFile('breast-cancer.csv'))("gives the paper's breast-cancer graph", async () => {
  const perm = readJsonFixture('breast-cancer-permutations.json').published;
  const { graph } = await run('graph', 'breast-cancer.csv', { perm, threshold: 0.056, d: 1 });
  expect(graph).toMatchObject({ edgeCount: 3332, parameters: 295 });
  expect(graph!.logLikelihood).toBeCloseTo(-3351.476, 3);
  expect(graph!.bic).toBeCloseTo(7900.78, 2);
});
