import { assessGiven, assessPenalised, assessShrinkage } from './assess-fold';
import { averageDraws } from './average-draws';
import { weighIngredients } from './weigh-ingredients';

/** The estimators' work for the threads. */
export const estimatorTasks = {
  assessGiven,
  assessPenalised,
  assessShrinkage,
  averageDraws,
  weighIngredients,
};
