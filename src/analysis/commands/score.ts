import { InputError } from '../../core/input-error';
import type { Options } from '../options';
import type { Session } from '../session';
import type { CommandModule, Report } from './command';

export const score = {
  about: 'Score a given permutation.',
  options: ['perm', 'against'],
  searches: false,
  check({ perm }: Options): void {
    if (perm === undefined)
      throw new InputError('Name the permutation to score with --perm, as in --perm "(1,2)(3,4)".');
  },
  run: (session: Session): Promise<Report> => session.givenOrFound(),
} as const satisfies CommandModule;
