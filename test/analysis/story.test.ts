import { expect, it } from 'vitest';
import { htmlReport } from '../../src/analysis/export/html-report';
import { placeWarnings, relateToFinding, summaryDetails } from '../../src/analysis/export/reading';
import { textSummary } from '../../src/analysis/export/text-summary';
import { run } from '../support/analyse';
import { groups, plantGroup } from '../support/plant-group';

const { rows, symmetry } = plantGroup(groups.grid(3), 800, 1);
const grid = await run('find', rows, {});

it('the terminal and the report tell one story in one order', () => {
  const story = [
    'A 3 × 3 grid',
    grid.finding!.verdict,
    '90% interval',
    'The most probable single permutation',
    'It is a part of the finding',
    'log posterior',
    'probability (exact)',
  ];
  for (const text of [textSummary(grid), htmlReport(grid, []).split('<body')[1] ?? '']) {
    const places = story.map((words) => text.indexOf(words));
    expect(places).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
  }
});

it('says how the MAP stands to the finding', async () => {
  expect(relateToFinding(await run('find', 'aspirin.csv', {}))).toMatch(/same symmetry/);
  expect(relateToFinding({ ...grid, model: grid.against })).toMatch(/misses the finding/);
  const unrelated = { ...grid.model, permutation: '(1,2)' };
  expect(relateToFinding({ ...grid, model: unrelated })).toMatch(/differs from the finding/);
});

it('warns of units only where they change the answer', async () => {
  const shown = async (enlarged: number[]) => {
    const scaled = rows.map((row) =>
      row.map((value, i) => value * (enlarged.includes(i) ? 1000 : 1)),
    );
    const result = await run('find', scaled, {});
    expect(result.warnings.map(({ code }) => code)).toContain('unlike-variances');
    return Object.entries(placeWarnings(result)).flatMap(([place, warnings]) =>
      warnings.some(({ code }) => code === 'unlike-variances') ? place : [],
    );
  };
  const orbit = symmetry.orbits.find(({ length }) => length > 1)!;
  expect(await shown(orbit)).toEqual([]);
  expect(await shown([orbit[0]])).toHaveLength(1);
});

it('warns beside the answer of a unit that may keep a variable out of it', () => {
  const warnings = [{ code: 'unlike-variances', message: 'Units differ.' }];
  const withWidest = (widest: number) => {
    const covariance = grid.variables.map((_, i) =>
      grid.variables.map((_, j) => (i !== j ? 0 : i === widest ? 1e6 : i === corner ? 0.5 : 1)),
    );
    const groups = [{ ...grid.sample.groups[0], covariance }];
    return placeWarnings({ ...grid, warnings, sample: { ...grid.sample, groups } }).ofAnswer;
  };
  const [centre] = symmetry.orbits.find(({ length }) => length === 1)!;
  const [corner, opposite] = symmetry.orbits.find(({ length }) => length > 1)!;
  expect(withWidest(centre)).toEqual(warnings);
  expect(withWidest(opposite)).toEqual([]);
});

it('does not say the headline twice', async () => {
  const pairs = plantGroup(groups.mirror(3, 2), 800, 1).rows;
  const text = textSummary(await run('find', pairs, {}));
  expect(text.match(/pairs that swap together/g)).toHaveLength(1);
  expect(text).toContain('\nThe other 2 stay in place.\n');
});

it('reads the huge Bayes factor of an older file as a power of ten', () => {
  const summary = { ...grid.summary, details: ['This is 7.680e1284 times as probable.'] };
  expect(summaryDetails({ ...grid, summary })).toEqual(['This is 10¹²⁸⁵ times as probable.']);
});
