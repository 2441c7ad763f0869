import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { symmetryOf } from '../../src/analysis/export/choice';
import { fromRows } from '../../src/core/matrix/square-matrix';
import { cleanRows } from '../support/faults';
import { dataFile } from '../support/fixtures';
import { permsym, permsymJson, scratchFolder } from '../support/permsym';

const folder = scratchFolder(afterAll);
const at = (name: string) => join(folder, name);
function save(name: string, content: string | Buffer) {
  writeFileSync(at(name), content);
  return at(name);
}

describe('the table of components', () => {
  const table = save(
    'arms.csv',
    'name,left,right,age\n=Ann,1,2,30\nBob,4,,41\n"Cy, Jr",7,3,35\nDi,5,5.5,60\nEd,2,2.25,22\n',
  );

  it('has each row’s label, means and differences', () => {
    expect(
      permsym('asymmetry', table, '--perm', '(left,right)', '--csv', at('parts.csv')).status,
    ).toBe(0);
    const written = readFileSync(at('parts.csv'), 'utf8');
    expect(written.split('\n').slice(0, 4)).toEqual([
      '\uFEFFname,line,mean of left and right,age,left difference,right difference',
      "'=Ann,2,1.5,30,-0.5,0.5",
      'Bob,3,4,41,,',
      '"Cy, Jr",4,5,35,2,-2',
    ]);
    expect(permsym('asymmetry', table, '--perm', '(1,2)', '--csv', '-').stdout).toBe(written);
  });

  it('is refused where there are no rows or no symmetry, and never replaces the table', () => {
    const covariance = [
      dataFile('running-example.cov.csv')!,
      '--covariance',
      '--n',
      '10',
      '--perm',
      '(1,2)',
    ];
    for (const [args, cause] of [
      [covariance, 'no rows'],
      [[table, '--perm', '()'], 'no symmetry'],
    ] as const) {
      expect(permsym('asymmetry', ...args, '--csv', at('none.csv'))).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(cause),
      });
      expect(existsSync(at('none.csv'))).toBe(false);
    }
    expect(permsym('asymmetry', table, '--perm', '(1,2)', '--csv', table).status).toBe(2);
  });
});

const works = (program: string, ...args: string[]) => spawnSync(program, args).status === 0;
const python = ['/usr/bin/python3', 'python3', 'python'].find((name) =>
  works(name, '-c', 'import numpy'),
);
const hasR = works('Rscript', '--version');
const hasLavaan =
  hasR && works('Rscript', '-e', 'stopifnot(nzchar(system.file(package = "lavaan")))');

const NAMES = ['"); stop("x', "it's\\ #1", 'größe 𝛼', 'if', 's1', '{0}`$x`'];
const SIGNED = '(-1,-2)(3,4)(-5)';
const rows = cleanRows(SIGNED, 6, 60, 1).map((row) => row.map((x) => (10 * x).toFixed(3)));
const header = NAMES.map((name) => `"${name.replaceAll('"', '""')}"`);
const lines = (separator: string, body = rows, names = header) =>
  [names, ...body].map((row) => row.join(separator)).join('\r\n');
const gappy = rows.map((row, i) => [
  i === 4 ? '5" disk' : `r${i}`,
  ...row.map((cell, j) => (i % 9 === j ? ['', 'NA', '-999'][j % 3] : cell)),
  i % 2 ? 'é' : 'b',
]);
const grouped = save('grouped.tsv.gz', gzipSync(lines('\t', gappy, ['id', ...header, 'site'])));
const noted = rows.map((row) => [...row, '"wet,\nand ""late"""']);
const plain = save('plain.csv', lines(',', noted, [...header, 'note']));

const TABLES: [string, string[]][] = [
  ['signs and awkward names', [plain, '--generators', SIGNED]],
  [
    'a preamble, decimal commas and a dropped line, in UTF-16',
    [
      save(
        'euro.csv',
        Buffer.from(`\uFEFFExport 3\r\n\r\n${lines(';').replaceAll('.', ',')}`, 'utf16le'),
      ),
      ...['--drop-lines', '7,20-22', '--generators', '(1,2); (1,2,3,4)', '--zero-mean'],
    ],
  ],
  [
    'gaps, groups and standardising, in gzip',
    [grouped, '--group', 'site', '--missing', '-999', '--standardize', '--generators', SIGNED],
  ],
  [
    'chosen columns and a factor',
    [plain, '--columns', '6,2,3,4', '--scale', '3=-1/2', '--perm', '(1,2,3,4)'],
  ],
  [
    'a fit to rows with gaps',
    [grouped, '--missing', '-999', '--incomplete', 'use', '--perm', '(1,2)(3,4)'],
  ],
];

function runScript(program: string, script: string, ...args: string[]) {
  const env = { ...process.env, PYTHONIOENCODING: 'utf-8' };
  const { status, stdout, stderr } = spawnSync(program, [script, ...args], {
    cwd: folder,
    encoding: 'utf8',
    env,
  });
  expect(status, stderr).toBe(0);
  return { stdout, stderr };
}

describe.each(TABLES)('scripts for %s', (_, args) => {
  const write = (flag: string) =>
    permsymJson('asymmetry', ...args, `--${flag}`, at(`script.${flag}`));

  function expectEstimate(program: string, flag: string) {
    const { asymmetry, sample, variables } = write(flag);
    const { stdout, stderr } = runScript(program, `script.${flag}`);
    expect(stderr).toBe('');
    const symmetry = symmetryOf(asymmetry!, variables.length);
    const printed = stdout.trim().split('\n').slice(1);
    expect(printed.flatMap((line) => line.split(',').slice(-variables.length).map(Number))).toEqual(
      sample.groups.flatMap(({ covariance }) =>
        Array.from(symmetry.project(fromRows(covariance)).data, (entry) =>
          expect.closeTo(entry, 8),
        ),
      ),
    );
    expect(stdout).toContain("it's\\ #1");
  }

  it.skipIf(!hasR)('rebuild the estimate in R', () => expectEstimate('Rscript', 'r'), 30_000);
  it.skipIf(!python)(
    'rebuild the estimate in Python',
    () => expectEstimate(python!, 'python'),
    30_000,
  );
  it.skipIf(!hasLavaan)(
    'give our χ² in lavaan',
    () => {
      const { chiSquared, degreesOfFreedom } = write('lavaan').asymmetry!.test!;
      const [theirs, freedom] = runScript('Rscript', 'script.lavaan')
        .stdout.split('\n')[1]
        .trim()
        .split(/ +/)
        .map(Number);
      expect([theirs, freedom]).toEqual([expect.closeTo(chiSquared, 2), degreesOfFreedom]);
    },
    60_000,
  );
});

it.skipIf(!hasR || !python)(
  'warns when a script reads another sample than was analysed',
  () => {
    permsymJson(
      'asymmetry',
      plain,
      '--perm',
      '(1,2)',
      '--r',
      at('other.R'),
      '--python',
      at('other.py'),
    );
    const shorter = save('shorter.csv', lines(',', rows.slice(1)));
    expect(runScript('Rscript', 'other.R', shorter).stderr).toContain('not the sample');
    expect(runScript(python!, 'other.py', shorter).stderr).toContain('not the sample');
  },
  30_000,
);
