import { assessFold } from './assess-fold';
import { averageDraws } from './average-draws';

/** The estimators' work for the threads. */
export const estimatorTasks = { assessFold, averageDraws };
