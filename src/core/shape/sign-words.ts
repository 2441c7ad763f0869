// The words for what changes sign.
import { pairStems } from '../names/labels';
import { counted, listed } from '../wording';
import type { Landmarks } from './landmarks';
import type { Piece } from './piece';
import { capital, MOST_NAMES, naming, type Words } from './words';

/** "A mirror of 12 landmark pairs and 4 on the midline; x changes sign" */
export function describeLandmarks(
  landmarks: Landmarks,
  isSigned: boolean,
): Words & { label: string } {
  const { axes, points, sideways, pairs, midline, strays } = landmarks;
  const mirror = `a mirror of ${counted(pairs.length, 'landmark pair')}`;
  const middle = midline.length > 0 ? ` and ${midline.length} on the midline` : '';
  const headline = `${capital(mirror)}${middle}${isSigned ? `; ${axes[sideways]} changes sign` : ''}`;
  const astray = listed(strays.map((k) => points[k].name));
  const exceptions =
    strays.length === 0
      ? ''
      : strays.length === 1
        ? `. Landmark ${astray} does not follow it wholly`
        : `. Landmarks ${astray} do not follow it wholly`;
  return {
    label: isSigned ? mirror : `${mirror}, with no sign changed`,
    headline,
    sentence: headline + exceptions,
  };
}

/**
 * Adds to the words for the pieces.
 * @param opposed the variables that can be sent to minus themselves
 */
export function withSigns(
  words: Words,
  pieces: readonly Piece[],
  { reversed, opposed }: { reversed: readonly number[]; opposed: readonly number[] },
  names: readonly string[],
): Words {
  const [{ kind, rows }] = pieces;
  const pairs = pieces.every((piece) => piece.kind === 'pairs')
    ? pieces.flatMap((own) => own.rows)
    : [];
  const nameOf = (x: number): string => names[x];
  const clauses: { who: string[]; count: string; verbs: [string, string] }[] = [];
  if (pairs.length > 1) {
    const stems = pairStems(pairs, names)?.stems;
    const who = pairs.flatMap((pair, k) =>
      pair.some((x) => reversed.includes(x)) ? (stems?.[k] ?? pair.map(nameOf).join(' ⇄ ')) : [],
    );
    clauses.push({
      who,
      count: counted(who.length, 'pair'),
      verbs: ['changes sign', 'change sign'],
    });
  } else {
    const verbs: [string, string] = ['is reversed', 'are reversed'];
    clauses.push({ who: reversed.map(nameOf), count: String(reversed.length), verbs });
  }
  const staying = opposed.filter((x) => pieces.every((piece) => !piece.rows.flat().includes(x)));
  const where = staying.length === opposed.length ? ' in place' : '';
  clauses.push({
    who: opposed.map(nameOf),
    count: counted(opposed.length, 'variable'),
    verbs: [`changes sign${where}`, `change sign${where}`],
  });
  const said = (subject: (clause: (typeof clauses)[number]) => string): string =>
    clauses
      .filter(({ who }) => who.length > 0)
      .map((clause) => `${subject(clause)} ${clause.verbs[Number(clause.who.length > 1)]}`)
      .join(', and ');
  const short = naming(said(({ who }) => listed(who, Infinity))) ?? said(({ count }) => count);
  const full = said(({ who }) => listed(who, MOST_NAMES));
  if (full === '') return words;
  const areItems = pieces.length === 1 && kind === 'exchangeable' && opposed.length === 0;
  return {
    headline: areItems
      ? `${rows[0].length} exchangeable items, of which ${short}`
      : `${words.headline}; ${short}`,
    sentence: areItems
      ? `${rows[0].length} exchangeable items, of which ${full}: ${listed(rows[0].map(nameOf), MOST_NAMES)} can then be put in any order`
      : `${words.sentence}; ${full}`,
  };
}
