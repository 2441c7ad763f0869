const MARK = /(?<=\d)[_.\s-]?r$|[_.\s-](r|rev|reverse|reversed)$|\s?\((r|rev|reversed)\)$/i;

/**
 * Items that their names mark as reverse-keyed, such as Q3R or Q3_rev, and the names without the
 * marks. An R that has an L, or its own unmarked item, beside it is no such mark.
 */
export function readReversals(
  names: readonly string[],
): { bare: string[]; signs: Int8Array } | undefined {
  const bare = names.map((name) => name.replace(MARK, ''));
  const known = new Set(names.map((name) => name.toLowerCase()));
  const marked = names.filter((name, x) => name !== bare[x]);
  const hasLeft = marked.some(
    (name) => known.has(name.toLowerCase().replace(/r(\)?)$/, 'l$1')) && /r\)?$/i.test(name),
  );
  if (marked.length === 0 || hasLeft || new Set(bare).size < bare.length) return undefined;
  return { bare, signs: Int8Array.from(names, (name, x) => (name === bare[x] ? 1 : -1)) };
}
