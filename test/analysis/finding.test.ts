import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/analysis/analyse';
import { symmetryOf } from '../../src/analysis/export/choice';
import { headlineOf } from '../../src/analysis/export/reading';
import { formatResult, parseSaved } from '../../src/analysis/saved';
import { correlation } from '../../src/core/matrix/correlation';
import { weightedSum } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { InlineRunner } from '../../src/core/work/runner';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { openTableInput } from '../../src/engine/files';
import { analyseInline, run } from '../support/analyse';
import { expectAllClose, expectClose } from '../support/expect-close';
import { dataFile, fixture, readJsonFixture } from '../support/fixtures';
import { departingBy, LAWS, plainNames } from '../support/nearly';
import { covarianceWith, groups, negated, plantGroup, randomSigns } from '../support/plant-group';
import { disguised, realTables } from '../support/real-tables';
import { drawRows, normalRows, randomCovariance, toCsv } from '../support/simulate';

/** The paper's search is cut short, so that it is the search among all groups that is tested. */
const BRIEF = { iterations: 50, top: 1 };
const tableOf = (rows: ArrayLike<number>[], names = plainNames(rows[0].length)) => ({
  name: 'rows',
  text: toCsv(rows, names),
});
const find = (rows: ArrayLike<number>[], names?: string[]) =>
  analyseInline({ command: 'find', options: BRIEF, table: tableOf(rows, names) });
const isSame = (candidate, symmetry: Symmetry) =>
  symmetry.equals(symmetryOf(candidate, symmetry.size));

describe('score --generators', () => {
  for (const { file, flags, generators, logPosterior, parameters, n0 } of readJsonFixture(
    'groups.json',
  )) {
    it.skipIf(!dataFile(file))(
      `matches the reference for ${generators.slice(0, 30)} on ${file}`,
      async () => {
        const prior = Object.fromEntries(
          flags.flatMap((flag, k) => (k % 2 ? [] : [[flag.slice(2), Number(flags[k + 1])]])),
        );
        const { finding } = await run('score', file, { generators, ...prior });
        expect(finding).toMatchObject({ parameters, n0 });
        expectClose(finding!.logPosterior, logPosterior, 1e-10);
      },
    );
  }

  it('takes names, and 40 exchangeable variables', async () => {
    const byName = await run('score', 'aspirin.csv', { generators: '(dp,da); (tp,ta)' });
    expect(byName.finding).toMatchObject({
      generators: ['(1,2)', '(3,4)'],
      orbits: [
        [1, 2],
        [3, 4],
      ],
    });
    const generators = groups.exchangeable(40).names.join(';');
    const { finding, warnings } = await run('score', normalRows(30, 40, new Random(1)), {
      generators,
    });
    expect(finding).toMatchObject({ parameters: 2, n0: 2, logLikelihood: expect.any(Number) });
    expect(warnings.map(({ code }) => code)).not.toContain('no-mle');
  });

  it.each([
    [{ generators: '(1,2); (1,9)' }, /\(1,9\)".*no variable 9/],
    [{ generators: ' ' }, /--generators is empty/],
    [{ generators: '(1,2); (1,2,3,4)', delta: 1.2 }, /δ = 1.2 the prior is improper.*above 1.333/],
  ])('refuses %j', async (options, message) => {
    await expect(run('score', 'aspirin.csv', options)).rejects.toThrow(message);
  });

  it('judges the group that it is given', async () => {
    const mirror = groups.mirror(6);
    const kindAt = async (departure: number, n: number) => {
      const random = new Random(3);
      const rows = drawRows(departingBy(departure, mirror, random), n, random);
      return (await run('score', rows, { generators: mirror.names[0] })).finding!.kind;
    };
    expect([
      await kindAt(0, 2000),
      await kindAt(0.06, 2000),
      await kindAt(1, 2000),
      await kindAt(0, 9),
    ]).toEqual(['exact', 'approximate', 'none', 'undecided']);
  });
});

describe('find', () => {
  it.each([
    ['3 rings of 7', groups.reflectedRings(3, 7)],
    ['a 5 × 5 grid', groups.grid(5)],
    ['4 families of 3', groups.families(4, 3)],
    ['a 3 × 5 crossed design', groups.crossed(3, 5)],
    ['3 exchangeable sets of 5', groups.sets(3, 5, 2)],
    ['16 sets of 3', groups.triplets(16)],
  ])('finds %s', async (label, group) => {
    const { symmetry, rows } = plantGroup(group, 600, 1);
    const { finding, candidates } = await find(rows);
    expect(finding).toMatchObject({ kind: 'exact', shape: { label } });
    expect(isSame(finding!, symmetry)).toBe(true);
    expect(candidates![0]).toEqual(finding);
    const models = candidates!.map(({ generators }) =>
      Symmetry.read(generators, group.size).colouring.classOf.join(),
    );
    expect(new Set(models).size).toBe(models.length);
  });

  it('calls independent variables exchangeable, not a ring', async () => {
    const { finding } = await find(normalRows(400, 8, new Random(1)));
    expect(finding).toMatchObject({ kind: 'exact', parameters: 2 });
    expect(finding!.sentence).toMatch(/^All 8 variables are exchangeable/);
  });

  it.each(['t(5)', 'serial, 0.8'])('lists a mirror in %s rows, whatever the units', async (law) => {
    const random = new Random(2);
    const mirror = groups.mirror(8);
    const units = Array.from({ length: 16 }, () => Math.exp(2 * random.normal()));
    const rows = LAWS[law](covarianceWith(mirror, random), 1500, random).map((row) =>
      row.map((value, i) => value * units[i]),
    );
    const { candidates } = await find(rows);
    expect(candidates!.find((own) => isSame(own, mirror))!.verdict).toMatch(
      /scale|units are arbitrary/,
    );
    const table = tableOf(rows);
    const standardised = await analyseInline({
      command: 'find',
      options: { ...BRIEF, standardize: true },
      table,
    });
    expect(isSame(standardised.finding, mirror)).toBe(true);
    const names = [...'abcdefgh'].flatMap((part) => [`left_${part}x`, `right_${part}x`]);
    const { finding } = await find(rows, names);
    expect(isSame(finding, mirror)).toBe(true);
    expect(finding).toMatchObject({
      kind: 'approximate',
      verdict: expect.stringContaining("up to each variable's scale"),
    });
  });

  it('leads with a tight symmetry, and lists looser ones around it', async () => {
    const random = new Random(4);
    const loose = groups.mirrorByReplicates(4, 4);
    const tight = new Symmetry([loose.generators[0]], loose.size);
    const truth = weightedSum([
      [0.75, covarianceWith(loose, random)],
      [0.25, covarianceWith(tight, random)],
    ]);
    const { finding, candidates } = await find(drawRows(truth, 20_000, random));
    expect(isSame(finding!, tight)).toBe(true);
    const rival = symmetryOf(candidates![1], loose.size);
    expect([rival.includes(tight), loose.includes(rival)]).toEqual([true, true]);
    expect(candidates![1].departure!.lower).toBeGreaterThan(finding!.departure!.upper);
  });

  it.each([
    ['a mirror', groups.mirror(6, 2)],
    ['rings', groups.reflectedRings(2, 5)],
    ['a grid', groups.grid(4)],
    ['sets', groups.sets(2, 5)],
  ])('finds the same %s, with the same figures, in negated columns', async (_, group) => {
    const { symmetry, rows } = plantGroup(group, 800, 2);
    const signs = randomSigns(group.size, new Random(2));
    const plain = (await find(rows)).finding!;
    const turned = (await find(negated(rows, signs))).finding!;
    expect(isSame(plain, symmetry)).toBe(true);
    expect(isSame(turned, symmetry.negating(signs))).toBe(true);
    const figures = ({ parameters, n0, logPosterior, logLikelihood, departure }) => [
      ...[parameters, n0, logPosterior, logLikelihood],
      ...[departure.estimate, departure.lower, departure.pValue, departure.random],
    ];
    expectAllClose(figures(turned), figures(plain), 1e-6);
    expect(turned.kind).toBe(plain.kind);
  });

  it('finds triplets among 99 variables of which half are negated', async () => {
    const { symmetry, rows } = plantGroup(groups.triplets(33), 990, 1);
    const signs = randomSigns(99, new Random(1));
    expect(isSame((await find(negated(rows, signs))).finding, symmetry.negating(signs))).toBe(true);
  });

  it('finds sets that only their spreads tell apart, and gives them no signs', async () => {
    const rows = normalRows(2000, 10, new Random(3)).map((row) =>
      row.map((value, i) => value * (i < 5 ? 1 : 3)),
    );
    expect(isSame((await find(rows)).finding, groups.sets(2, 5))).toBe(true);
  });

  it('says none, with the nearest miss, or undecided where the rows are few', async () => {
    const random = new Random(5);
    const truth = randomCovariance(14, random, 30, 0);
    const { finding, candidates } = await find(drawRows(truth, 1000, random));
    expect(finding).toMatchObject({ kind: 'none', generators: [], departure: null });
    expect(candidates![1].departure!.lower).toBeGreaterThan(0);
    expect((await find(drawRows(truth, 8, random))).finding!.kind).toBe('undecided');
  });

  it('is not misled by variances that bunch by their units', async () => {
    const random = new Random(8);
    const rows = drawRows(randomCovariance(20, random, 40, 0), 500, random).map((row) =>
      row.map((value, i) => value * (i % 2 ? 1000 : 1)),
    );
    expect((await find(rows)).finding!.kind).toBe('none');
  });

  it('claims nothing from seven rows', async () => {
    const { finding } = await run('find', 'aspirin.csv');
    expect(finding).toMatchObject({
      kind: 'undecided',
      generators: ['(1,2)(3,4)'],
    });
    expect(headlineOf(finding!)).toMatch(/^Perhaps: 2 pairs/);
  });

  it('says whether the data bear out what the names suggest', async () => {
    const names = ['arm', 'leg', 'ear', 'eye', 'toe', 'rib'].flatMap((part) => [
      `left_${part}`,
      `right_${part}`,
    ]);
    const random = new Random(6);
    const fromNames = async (truth) =>
      (await find(drawRows(truth, 500, random), names)).candidates!.find(
        (candidate) => candidate.fromNames,
      );
    expect(await fromNames(covarianceWith(groups.mirror(6), random))).toMatchObject({
      kind: 'exact',
      fromNames: 'left and right',
      shape: { headline: '6 pairs that swap together: left_… ⇄ right_…' },
    });
    expect(await fromNames(randomCovariance(12, random))).toMatchObject({ kind: 'none' });
  });

  it('finds by the order of the columns a mirror too loose to search for, and credits no names', async () => {
    const halves = Symmetry.read(['(1,7)(2,8)(3,9)(4,10)(5,11)(6,12)'], 12);
    const random = new Random(6);
    const truth = correlation(
      weightedSum([
        [0.75, covarianceWith(halves, random)],
        [0.25, covarianceWith(new Symmetry([], 12), random)],
      ]),
    );
    const rows = drawRows(truth, 2000, random);
    const { finding } = await find(rows);
    expect(isSame(finding, halves)).toBe(true);
    expect([finding!.kind, finding!.fromNames]).toEqual(['approximate', undefined]);
    const order = random.shuffledIndices(12);
    const shuffled = rows.map((row) => row.map((_, x) => row[order[x]]));
    expect((await find(shuffled)).finding!.kind).toBe('none');
  });

  it('finds a symmetry that groups of rows share', async () => {
    const random = new Random(7);
    const grid = groups.grid(4);
    const lines = ['a', 'b'].flatMap((name) =>
      drawRows(covarianceWith(grid, random), 300, random).map((row) => [...row, name]),
    );
    const table = { name: 'rows', text: toCsv(lines as never, [...plainNames(16), 'site']) };
    const { finding } = await analyseInline({
      command: 'find',
      options: { ...BRIEF, group: 'site' },
      table,
    });
    expect(isSame(finding!, grid)).toBe(true);
    expect(finding).toMatchObject({ kind: 'exact', parameters: 2 * grid.parameters });
  });

  it('uses Gaussian theory for a covariance matrix, and says so', async () => {
    const { finding } = await run('score', 'running-example.cov.csv', {
      covariance: true,
      n: 200,
      perm: '(1,2)',
    });
    expect(finding!.departure!.basis).toBe('gaussian');
    expect(finding!.details.join(' ')).toContain('Gaussian theory');
  });

  it('lists a group without a score where δ leaves its prior improper', async () => {
    const { finding } = await run('find', normalRows(400, 8, new Random(1)), { delta: 1.5 });
    expect(finding).toMatchObject({ parameters: 2, logPosterior: null });
  });

  it.skipIf(!dataFile('planted/p12-ring.csv'))('does not trust a chain that stuck', async () => {
    const { summary, finding, model } = await run('find', 'planted/p12-ring.csv', {
      optimizer: 'MH',
      seed: 2,
    });
    expect(model.parameters).toBeGreaterThan(7);
    expect(summary.evidence).toBe('doubtful');
    expect(finding).toMatchObject({ kind: 'undecided', verdict: expect.stringContaining('stuck') });
  });
});

describe('a search that is watched, stopped or continued', () => {
  const { symmetry, rows } = plantGroup(groups.grid(4), 500, 1);
  const request = { command: 'find', options: BRIEF, table: tableOf(rows) } as const;

  it("shows the finding before the paper's search has ended, and keeps it when stopped", async () => {
    let shown;
    const runner = new InlineRunner(() => shown !== undefined);
    const result = await analyse(request, {
      runner,
      open: openTableInput,
      onProgress: ({ finding }) => (shown ??= finding),
    });
    expect(isSame(shown, symmetry)).toBe(true);
    expect(result.finding).toEqual(shown);
    expect(result.search!.partial).toBe(true);
  });

  it('is undecided if stopped before it has looked, until it is continued', async () => {
    let isStopped = false;
    const runner = new InlineRunner(() => isStopped);
    const saved = await analyse(request, {
      runner,
      open: openTableInput,
      onProgress: ({ phase }) => (isStopped ||= phase.includes('pattern')),
    });
    expect(saved).toMatchObject({ finding: { kind: 'undecided' }, groupSearch: { partial: true } });
    const continued = await analyseInline({ command: 'find', options: BRIEF, saved });
    expect(isSame(continued.finding!, symmetry)).toBe(true);
    expect(continued.groupSearch).toEqual({ rounds: 2, partial: false });
  });

  it('keeps what the rows said when it is continued without them', async () => {
    const saved = parseSaved(formatResult(await analyseInline(request)));
    const { finding } = await analyseInline({ command: 'find', options: BRIEF, saved });
    expect(finding).toEqual(saved.finding);
    expect(finding!.departure!.basis).toBe('rows');
  });

  it('gives a file of the first release its finding', async () => {
    const saved = parseSaved(readFileSync(fixture('saved', 'format-1.permsym.json'), 'utf8'));
    expect(saved.finding).toBeUndefined();
    const continued = await analyseInline({ command: 'find', options: saved.options, saved });
    expect(continued.candidates![0]).toEqual(continued.finding);
    expect(continued.model.logPosterior).toBeGreaterThanOrEqual(saved.model.logPosterior - 1e-9);
  });
});

describe('real tables, shuffled and renamed', () => {
  const chosen = /subcortical|bones|gravel|poker|wellbeing|keypoints|tictactoe/;
  it.skipIf(realTables().length === 0)(
    'lead with the symmetry that the science knows',
    async () => {
      for (const entry of realTables().filter(({ file }) => chosen.test(file))) {
        const { text, isKnown } = disguised(entry, 1);
        const { finding } = await analyseInline({
          command: 'find',
          options: BRIEF,
          table: { name: 'real', text },
        });
        expect([entry.file, isKnown(finding!), finding!.kind]).toEqual([
          entry.file,
          true,
          expect.stringMatching(/exact|approximate/),
        ]);
      }
    },
  );
});
