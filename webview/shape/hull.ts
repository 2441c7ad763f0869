type Place = readonly number[];

/** The corners of the convex hull, in order: Andrew's monotone chain. */
export function hullOf(places: readonly Place[]): Place[] {
  const sorted = places.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const turn = (o: Place, a: Place, b: Place): number =>
    (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
  return [sorted, sorted.toReversed()].flatMap((half) => {
    const chain: Place[] = [];
    for (const place of half) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], place) <= 0)
        chain.pop();
      chain.push(place);
    }
    return chain.slice(0, -1);
  });
}
