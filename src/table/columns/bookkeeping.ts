import { VENDORS } from '../vendors';

/** The indices of the names that a program adds to what was measured, if all its signs are there. */
export function bookkeepingColumns(names: readonly string[]): number[] {
  const short = names.map((name) => name.slice(0, 100));
  const present = VENDORS.filter(({ signs }) =>
    signs?.every((sign) => short.some((name) => sign.test(name))),
  );
  return [...short.keys()].filter((k) =>
    present.some(({ bookkeeping }) => bookkeeping?.test(short[k])),
  );
}
