import { version } from '../../../package.json';

/** What every result records of the program that made it. */
export const RELEASE: string = version;

/** Releases before 0.2.0 left no record. */
export function isFromEarlierRelease({ release = '0.1.0' }: { release?: string }): boolean {
  return release.localeCompare(RELEASE, 'en', { numeric: true }) < 0;
}
