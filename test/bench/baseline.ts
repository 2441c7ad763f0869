import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, testOutput } from '../../scripts/lib/paths';

/** The release that the benchmark's ratios are against. */
export const BASELINE = 'e0a66b1';
/** The release before this one, for work that the baseline did not do. */
export const PREVIOUS = '427c998';

/** Builds a release from git, once, with today's dependencies, and returns its `dist` folder. */
export function baselineDist(release = BASELINE) {
  const folder = join(testOutput, `release-${release}`);
  const dist = join(folder, 'dist');
  if (existsSync(join(dist, 'THIRD-PARTY-NOTICES.txt'))) return dist;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', release], {
    cwd: projectRoot,
    maxBuffer: 2 ** 28,
  });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  symlinkSync(join(projectRoot, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, [require.resolve('tsx/cli'), 'scripts/build.ts'], { cwd: folder });
  return dist;
}

/** That release's extension, packed. */
export function baselineVsix(release = BASELINE) {
  const folder = join(baselineDist(release), '..');
  const packed = () => readdirSync(folder).find((name) => name.endsWith('.vsix'));
  if (!packed())
    execFileSync(process.execPath, [require.resolve('tsx/cli'), 'scripts/package.ts'], {
      cwd: folder,
    });
  return join(folder, packed()!);
}
