import { InputError } from '../../core/input-error';
import type { Options } from '../options';
import type { Session } from '../session';
import type { CommandModule, Report } from './command';

export const score = {
  about: 'Score a given permutation, or the group that several generate.',
  options: ['perm', 'generators', 'against'],
  searches: false,
  check({ perm, generators }: Options): void {
    if (perm === undefined && generators === undefined) throw nothingGiven();
  },
  run(session: Session): Promise<Report> {
    if (!session.given) throw nothingGiven();
    return session.judge(session.given);
  },
} as const satisfies CommandModule;

function nothingGiven(): InputError {
  return new InputError(
    'Name the permutation to score with --perm, as in --perm "(1,2)(3,4)", or a group with --generators, as in --generators "(1,2); (1,2,3)".',
  );
}
