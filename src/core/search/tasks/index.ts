import { anneal } from './anneal';
import { annealIntoRing } from './anneal-ring';
import { climb } from './climb';
import { enumerate } from './enumerate';
import { extend, match } from './match';
import { polish } from './polish';
import { releasePairs } from './release-pairs';
import { restructure } from './restructure';
import { survey } from './survey';
import { temper } from './temper';
import { thread } from './thread-ring';
import { transposeAtRandom } from './transpose-at-random';

/** The tasks of the search among cyclic groups. */
export const searchTasks = {
  anneal,
  annealIntoRing,
  climb,
  enumerate,
  extend,
  match,
  polish,
  releasePairs,
  restructure,
  survey,
  temper,
  thread,
  transposeAtRandom,
};
