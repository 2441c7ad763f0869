import { anneal } from './anneal';
import { climb } from './climb';
import { enumerate } from './enumerate';
import { match } from './match';
import { polish } from './polish';
import { restructure } from './restructure';
import { temper } from './temper';
import { transposeAtRandom } from './transpose-at-random';

/** The tasks of the search among cyclic groups. */
export const searchTasks = {
  anneal,
  climb,
  enumerate,
  match,
  polish,
  restructure,
  temper,
  transposeAtRandom,
};
