import { isFullyExchangeable, type Leads } from '../../core/estimators/ingredients';
import { Symmetry } from '../../core/symmetry/symmetry';

export interface Listed {
  readonly symmetry: Symmetry;
  readonly isNamed: boolean;
}

/**
 * What an estimate may lean towards, from candidates in the order of their listing. Where the
 * finding is that there is no symmetry, the nearest pattern takes its place.
 */
export function leadsAmong(listed: readonly Listed[], size: number): Leads {
  const patterns = listed.filter(({ symmetry }) => symmetry.generators.length > 0);
  const named = patterns.find(({ isNamed }) => isNamed);
  return {
    finding: patterns.at(0)?.symmetry ?? new Symmetry([], size),
    names: named?.symmetry,
    candidates: patterns
      .slice(1)
      .filter((entry) => entry !== named && !isFullyExchangeable(entry.symmetry))
      .map(({ symmetry }) => symmetry),
  };
}
