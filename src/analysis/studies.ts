import { COMMAND_MODULES, STUDIES } from './commands';
import type { Result } from './result';

/** What a study says of how it was made. */
const STUDY_WARNINGS = ['no-rows', 'no-graph', 'unfinished'];

/** A continued search with the studies of the result that it continues, each marked if it is outdated. */
export function carryStudies(before: Result, after: Result): Result {
  const carried = STUDIES.flatMap((name) => {
    const { fields = [], isOutdated, isByProduct } = COMMAND_MODULES[name].study ?? {};
    const [own, ...rest] = fields;
    const study = before[own] as object | undefined;
    if (!study || isByProduct?.(before)) return [];
    const outdated = isOutdated?.(before, after) ? true : undefined;
    return [[own, { ...study, outdated }], ...rest.map((field) => [field, before[field]])];
  });
  const warnings = before.warnings.filter(
    ({ code }) =>
      STUDY_WARNINGS.includes(code) && !after.warnings.some((warning) => warning.code === code),
  );
  return {
    ...after,
    ...(Object.fromEntries(carried) as Partial<Result>),
    warnings: [...after.warnings, ...warnings],
  };
}
