import { sumRows } from './expectation';
import { influenceOfBatch, varianceInflation } from './observed-information';

export const gapTasks = { sumRows, influenceOfBatch, varianceInflation };
