import { useEffect } from 'preact/hooks';
import type { Study } from '../../src/messages/messages';
import { send } from '../host';
import type { Scene } from '../scene';

/** A study repeats the search five to ten times. After one this quick, it needs no asking. */
const QUICK_SEARCH_SECONDS = 0.3;

export function useQuickStudy(
  { state, result }: Scene,
  study: Study & keyof Scene['state']['studies'],
): void {
  useEffect(() => {
    const isQuick = (result.search?.seconds ?? Infinity) < QUICK_SEARCH_SECONDS;
    if (isQuick && !state.studies[study] && !state.jobs[study])
      send({ type: 'study', study, options: {} });
  }, [result]);
}
