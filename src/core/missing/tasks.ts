import { sumRows } from './expectation';
import { influenceOfStretch, varianceInflation } from './observed-information';

export const gapTasks = { sumRows, influenceOfStretch, varianceInflation };
