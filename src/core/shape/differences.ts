import { abridge } from '../names/labels';
import type { Symmetry } from '../symmetry/symmetry';
import type { Shape } from './describe';

const LONGEST_NAME = 16;

export interface Listed {
  shape: Shape;
  symmetry: Symmetry;
}

/** The shapes' labels, where those of different models each say what the others lack. */
export function distinctLabels(all: readonly Listed[], names: readonly string[]): string[] {
  const short = names.map((name) => abridge(name, LONGEST_NAME));
  const namesakesOf = (own: Listed): Listed[] =>
    all.filter(
      (other) =>
        other !== own &&
        other.shape.label === own.shape.label &&
        !other.symmetry.equals(own.symmetry),
    );
  const labels = all.map((own) => {
    const namesakes = namesakesOf(own);
    // Its count says nothing of a lone pair.
    const lone = own.shape.label === '1 pair' && own.shape.pieces[0].rows[0];
    const difference = lone
      ? lone.map((x) => short[x]).join(' ⇄ ')
      : namesakes.length > 0 && differenceOf(own, namesakes, short);
    return difference ? `${own.shape.label} (${difference})` : own.shape.label;
  });
  // One that lies within all its namesakes may have nothing of its own.
  return labels.map((label, k) => {
    const earlier = namesakesOf(all[k]).filter(
      (other) => all.indexOf(other) < k && labels[all.indexOf(other)] === label,
    );
    return earlier.length > 0 ? `${label}, no. ${earlier.length + 1}` : label;
  });
}

function differenceOf(
  own: Listed,
  others: readonly Listed[],
  names: readonly string[],
): string | undefined {
  const [mine, ...theirs] = [own, ...others].map(({ symmetry }) => {
    const orbitOf = new Int32Array(symmetry.size);
    symmetry.orbits.forEach((orbit, k) => orbit.forEach((x) => (orbitOf[x] = k)));
    return orbitOf;
  });
  for (const orbit of own.symmetry.orbits) {
    for (const x of orbit) {
      const y = orbit.find((y) => theirs.every((orbitOf) => orbitOf[x] !== orbitOf[y]));
      if (y !== undefined) return `${names[x]} ${orbit.length === 2 ? '⇄' : 'with'} ${names[y]}`;
    }
  }
  const reversed = own.shape.reversed?.find((x) =>
    others.every(({ shape }) => !shape.reversed?.includes(x)),
  );
  if (reversed !== undefined) return `${names[reversed]} reversed`;
  const isStill = ({ symmetry }: Listed, x: number): boolean =>
    symmetry.permutations.every((images) => images[x] === x);
  const still = [...mine.keys()].find(
    (x) => isStill(own, x) && others.every((other) => !isStill(other, x)),
  );
  if (still !== undefined) return `without ${names[still]}`;
  const elsewhere = new Set(
    others.flatMap(neighboursIn).flatMap((pair) => [pair.join(), pair.toReversed().join()]),
  );
  const beside = neighboursIn(own).find((pair) => !elsewhere.has(pair.join()));
  return beside?.map((x) => names[x]).join(' beside ');
}

/** Side by side in a row, or one above the other. */
function neighboursIn({ shape }: Listed): number[][] {
  return shape.pieces.flatMap(({ rows }) => [
    ...rows.flatMap((row) => row.slice(1).map((x, k) => [row[k], x])),
    ...rows.slice(1).map((row, k) => [rows[k][0], row[0]]),
  ]);
}
