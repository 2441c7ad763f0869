import type { Prior } from './prior';
import type { Sample } from './sample';

/** All that a score depends on. */
export interface Problem {
  readonly sample: Sample;
  readonly prior: Prior;
}
