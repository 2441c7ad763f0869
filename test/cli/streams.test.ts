import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { projectRoot } from '../../scripts/lib/paths';
import { dataFile } from '../support/fixtures';
import { bundle, permsym, permsymJson, scratchFolder } from '../support/permsym';

const folder = scratchFolder(afterAll);
const read = (name: string) => fs.readFileSync(join(folder, name), 'utf8');
const aspirin = fs.readFileSync(dataFile('aspirin.csv')!, 'utf8');
const [header, ...lines] = aspirin.trimEnd().split('\n');
/** More than is held in memory. */
const long = `${header}\n${`${lines.join('\n')}\n`.repeat(40_000)}`;
fs.writeFileSync(join(folder, 't.csv'), aspirin);
fs.writeFileSync(join(folder, 'long.csv'), long);
fs.copyFileSync(dataFile('p10.csv')!, join(folder, 'p10.csv'));
permsym('find', dataFile('aspirin.csv')!, '--csv', join(folder, 'plain.csv'));
const csv = read('plain.csv');

/** Runs a line of bash, in which `permsym` is the built command. */
function shell(line: string) {
  const script = `set -o pipefail; permsym() { "$NODE" "$CLI" "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, CLI: bundle('cli.js') };
  return spawnSync('bash', ['-c', script], { cwd: folder, env, encoding: 'utf8' });
}

const isLinux = process.platform === 'linux';

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  it.each([
    ['--csv /dev/stdout >> log', true],
    ['--csv log >> log', true],
    ['--csv - >> log', false],
    ['--csv /dev/stderr 2>> log', false],
    ['--csv /dev/fd/7 7>> log', false],
    ['--csv >(cat >> log); wait $!', false],
  ])('%s adds to the log', (redirection, hasSummary) => {
    const { status, stdout, stderr } = shell(`echo old > log; permsym find t.csv ${redirection}`);
    expect(status).toBe(0);
    const log = read('log');
    expect(log.slice(0, 4 + csv.length)).toBe(`old\n${csv}`);
    expect(log.length > 4 + csv.length).toBe(hasSummary);
    expect(log + stdout + stderr).toContain('dp and da can be swapped');
  });

  it('an analysis can be piped on, and a file thrown away', () => {
    const { stdout } = shell(
      'permsym find t.csv --output - --csv /dev/null | permsym continue - --json',
    );
    expect(JSON.parse(stdout).model.permutation).toBe('(1,2)(3,4)');
  });

  it.each([
    ['permsym find t.csv --json --csv -', /both need standard output/],
    ['permsym find t.csv --output - --csv -', /both name -/],
    ['permsym find t.csv --csv /dev/fd/99', /not open/],
    ['permsym find t.csv --csv /dev/fd/7 7< plain.csv', /not open for that/],
    ['permsym find t.csv --csv - >> t.csv', /never written to/],
    ['permsym find - --csv t.csv < t.csv', /never written to/],
    ['cat t.csv | permsym find - --csv t.csv', /never written to/],
    ['permsym find - --prior-matrix - < t.csv', /only once/],
    ['permsym find - < /dev/null', /empty/],
    ['TMPDIR=absent permsym find - < long.csv', /Cannot copy standard input to absent.*TMPDIR/],
  ])('%s is refused', (line, cause) => {
    const { status, stderr } = shell(line);
    expect([status, read('t.csv'), read('plain.csv')]).toEqual([2, aspirin, csv]);
    expect(stderr).toMatch(cause);
  });

  it.each([
    ['t.csv', 'cat t.csv | permsym score -'],
    ['long.csv', 'cat long.csv | permsym score -'],
    ['long.csv', 'permsym score <(cat long.csv)'],
  ])('%s reads the same by %s', (name, line) => {
    const expected = permsymJson('score', join(folder, name), '--perm', '(1,2)');
    const found = JSON.parse(shell(`${line} --perm '(1,2)' --json`).stdout);
    expect({ ...found, input: { ...found.input, name } }).toEqual(expected);
  });
});

describe.skipIf(!isLinux)('Ctrl+C ends the wait', () => {
  function start(source: string) {
    const temporary = scratchFolder(onTestFinished);
    const env = { ...process.env, TMPDIR: temporary };
    const child = spawn(process.execPath, [bundle('cli.js'), 'find', source], { env });
    onTestFinished(() => void child.kill('SIGKILL'));
    const holds = (path: string) =>
      fs
        .readdirSync(`/proc/${child.pid}/fd`)
        .some((fd) => fs.readlinkSync(`/proc/${child.pid}/fd/${fd}`).startsWith(path));
    const interruptOnceOpen = async (path: string) => {
      await vi.waitFor(() => expect(holds(path)).toBe(true), 60_000);
      const ended = Promise.all([text(child.stderr), once(child, 'exit')]);
      child.kill('SIGINT');
      expect(await ended).toEqual(['permsym: Stopped before there was a result.\n', [130, null]]);
    };
    return { child, temporary, interruptOnceOpen };
  }

  it('on standard input, whose copy is on disk and has no name', async () => {
    const { child, temporary, interruptOnceOpen } = start('-');
    await new Promise((written) => child.stdin.write(long, written));
    await interruptOnceOpen(temporary);
    expect(fs.readdirSync(temporary)).toEqual([]);
  });

  it('on a named pipe that nothing writes to', async () => {
    const pipe = join(folder, 'idle');
    execFileSync('mkfifo', [pipe]);
    await start(pipe).interruptOnceOpen(pipe);
  });
});

describe.skipIf(!isLinux)('under a cap on the address space', () => {
  it.each([8e6, 2e6])('of %i kB the command works, with pipes and many threads', (cap) => {
    const { status, stdout } = shell(`ulimit -v ${cap}; permsym find <(cat p10.csv) --threads 24`);
    expect(status).toBe(0);
    expect(stdout).toContain('Permutation: (1,4,3,8,2,6,5,7,10,9)');
  });

  it('the exit status is passed on', () => {
    expect(shell('ulimit -v 8000000; permsym find absent.csv').status).toBe(2);
  });

  it('the library works, as on a recent Node, or names the cause and a cure that works', () => {
    const program = `require(${JSON.stringify(projectRoot + '/dist/index.js')}).find('p10.csv').then(
      ({ model }) => console.log(model.permutation), (error) => console.log(String(error)))`;
    fs.writeFileSync(join(folder, 'use.cjs'), program);
    const run = (flags: string) => shell(`ulimit -v 8000000; "$NODE" ${flags} use.cjs`).stdout;
    const refusal = /^InputError: .*7\.6 GB \(ulimit -v\).* Start Node with (.*), or lift/;
    expect(run(refusal.exec(run(''))?.[1] ?? '')).toBe('(1,4,3,8,2,6,5,7,10,9)\n');
  });
});
