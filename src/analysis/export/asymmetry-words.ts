// What breaks a symmetry, in words. The panel, the report and the terminal say the same.
import { counted, fixed, listed, rounded, withCommas } from '../../core/wording';
import type { AsymmetryReport, Result } from '../result';
import { lineWord } from './address';

export type Table = Pick<Result, 'variables' | 'input'>;
export type Orbit = AsymmetryReport['orbits'][number];
export type Interval = Orbit['meanDifferences'][number];

export const QUESTIONS = {
  values: 'Which values look wrong?',
  variables: 'Which variables differ from their partners?',
  exports: 'How do I take it with me?',
} as const;

const SIGNIFICANT = 0.05;

export interface AsymmetryWords {
  /** All in a line. */
  sentence: string;
  cells: string;
  swapped?: string;
  drift?: string;
  variables: string;
  means?: string;
}

export function noSymmetryWords(isGiven: boolean): string {
  return `${isGiven ? 'This symmetry moves no variable' : 'No symmetry was found'}, so no value has a partner to disagree with.`;
}

export function pValueText(pValue: number): string {
  return pValue < 0.001 ? 'p < 0.001' : `p = ${rounded(pValue, 2)}`;
}

/** "0.29 (0.02 to 0.76)". By default, to the second digit of the interval's half-width. */
export function intervalText({ estimate, lower, upper }: Interval, decimals?: number): string {
  const places = decimals ?? Math.max(0, 1 - Math.floor(Math.log10((upper - lower) / 2)));
  const text = (value: number): string => (places > 8 ? rounded(value, 3) : fixed(value, places));
  return `${text(estimate)} (${text(lower)} to ${text(upper)})`;
}

/** To the digits that tell it from the value. */
export function expectedText({ value, expected }: AsymmetryReport['cells'][number]): string {
  const digits = 2 + Math.ceil(Math.log10(Math.abs(expected / (value - expected)) || 1));
  return rounded(expected, Math.max(3, Math.min(15, digits)));
}

function meansDiffer({ meansPValue }: Orbit): boolean {
  return meansPValue !== null && meansPValue < SIGNIFICANT;
}

/** Places in the orbit, the furthest from its mean first. Of a pair, the larger. */
function placesByDifference({ meanDifferences }: Orbit): number[] {
  const size = (k: number): number => Math.fround(Math.abs(meanDifferences[k].estimate));
  return [...meanDifferences.keys()].sort(
    (a, b) => size(b) - size(a) || meanDifferences[b].estimate - meanDifferences[a].estimate,
  );
}

/** The clearest difference of means first. */
export function orbitsByEvidence(orbits: readonly Orbit[]): Orbit[] {
  // A p-value can be too small to tell from 0.
  const reach = ({ meanDifferences }: Orbit): number =>
    Math.max(
      0,
      ...meanDifferences.map(
        ({ estimate, lower, upper }) => Math.abs(estimate) / (upper - lower || 1),
      ),
    );
  return orbits.toSorted(
    (a, b) => (a.uncorrectedPValue ?? 2) - (b.uncorrectedPValue ?? 2) || reach(b) - reach(a),
  );
}

/** The orbit's widest gap, as a positive amount: between the two of a pair, or else from the mean. */
export function widestGap(orbit: Orbit): {
  place: number;
  isAbove: boolean;
  partner?: number;
  gap: Interval;
} {
  const [place] = placesByDifference(orbit);
  const { estimate, lower, upper } = orbit.meanDifferences[place];
  const isPair = orbit.variables.length === 2 && !orbit.signs;
  const factor = (isPair ? 2 : 1) * (estimate < 0 ? -1 : 1);
  const [low, high] = [lower * factor, upper * factor].sort((a, b) => a - b);
  const gap = { estimate: estimate * factor, lower: low, upper: high };
  return { place, isAbove: estimate >= 0, partner: isPair ? 1 - place : undefined, gap };
}

export function tellAsymmetry(report: AsymmetryReport, table: Table): AsymmetryWords {
  const { checked, orbits, profile } = report;
  const nameOf = ({ variable }: { variable: number }): string => table.variables[variable - 1];
  const outstanding = report.variables.filter(({ standsOut }) => standsOut).map(nameOf);
  const unlike = `${listed(outstanding, 4)} ${outstanding.length === 1 ? 'is unlike its' : 'are unlike their'} partners`;
  const drift = profile?.drift;
  const tested = orbits.filter(({ meansPValue }) => meansPValue !== null);
  const differing = tested.filter(meansDiffer).length;
  const noun = tested.every(({ variables }) => variables.length === 2) ? 'pair' : 'set';
  const among =
    tested.length > 1
      ? ` in ${differing < tested.length ? `${differing} of` : 'all'} ${counted(tested.length, noun)}`.replace(
          'all 2 ',
          'both ',
        )
      : '';
  const look = (count: number | undefined, thing: string, how: string): string | undefined =>
    count ? `${counted(count, thing)} ${count === 1 ? 'looks' : 'look'} ${how}.` : undefined;
  const findings = [
    look(checked?.wrongCells, 'value', 'wrong'),
    look(checked?.swappedRows, 'row', 'reversed'),
    outstanding.length > 0 && `${unlike}.`,
    drift && `${nameOf(drift)} shifts against its partners down the table.`,
    differing > 0 && `The means differ${among}.`,
  ].filter(Boolean);
  const line = lineWord(table.input);
  return {
    sentence:
      findings.join(' ') ||
      `No ${checked ? 'value, variable or mean' : 'variable'} stands out from its partners.`,
    cells: cellWords(report, table),
    swapped: swappedWords(report, table),
    drift:
      drift &&
      `${nameOf(drift)} may drift, unless the rows are sorted by kind. Its difference from the mean of itself and its partners is about ${rounded(drift.from.difference, 2)} from ${line} ${drift.from.line}, and ${rounded(drift.to.difference, 2)} from ${line} ${drift.to.line}.`,
    variables:
      outstanding.length > 0
        ? `${unlike}, over three times as much as the usual variable.`
        : 'No variable stands out. These are the least like their partners.',
    means: meanWords(report, table, among),
  };
}

/** "line 12 (Smith)" */
function nameOfRow({ line, label }: { line: number; label?: string }, { input }: Table): string {
  return `${lineWord(input)} ${line}${label ? ` (${label})` : ''}`;
}

function cellWords({ checked, cells }: AsymmetryReport, table: Table): string {
  if (!checked)
    return 'No rows are at hand, only their covariance, so no value and no mean can be checked. Analyse the table of observations for that.';
  const { wrongCells, scoreLimit } = checked;
  const limit = `In a table like this, chance alone can put a value ${rounded(scoreLimit, 2)} standard deviations (sd) off.`;
  if (wrongCells === 0)
    return `None of ${counted(checked.cells, 'value')} is beyond chance. ${limit} These come nearest, and may still be worth a look.`;
  const [worst] = cells;
  return `${withCommas(wrongCells)} of ${counted(checked.cells, 'value')} ${wrongCells === 1 ? 'is' : 'are'} beyond chance. The worst is ${table.variables[worst.variable - 1]} in ${nameOfRow(worst, table)}: ${worst.value}, where the rest of its row predicts ${expectedText(worst)}. ${limit}`;
}

function swappedWords({ checked, swapped }: AsymmetryReport, table: Table): string | undefined {
  if (!checked || checked.sides === 'none') return undefined;
  const { swappedRows: count, sides } = checked;
  const first = swapped.find(({ beyondChance }) => beyondChance);
  if (count > 0)
    return `${counted(count, 'row')} would fit better with the sides exchanged, beyond chance${first ? `: ${count > 1 ? 'above all ' : ''}${nameOfRow(first, table)}` : ''}. The sides may have been entered the wrong way round, or be truly reversed.`;
  return sides === 'alike'
    ? 'The sides are too alike to tell whether a row has them the wrong way round.'
    : 'No row has its sides the wrong way round, beyond chance.';
}

function meanWords(
  { checked, orbits }: AsymmetryReport,
  table: Table,
  among: string,
): string | undefined {
  if (!checked) return undefined;
  if (checked.unknownOffsets === 'standardised')
    return 'The variables are standardised, so their means are not compared.';
  const clearest = orbitsByEvidence(orbits).find(meansDiffer);
  const sentences = [];
  if (clearest) {
    const { place, isAbove, partner, gap } = widestGap(clearest);
    const nameAt = (k: number): string => table.variables[clearest.variables[k] - 1];
    const level = clearest.signs ? 'its symmetric value' : 'the mean of its set';
    sentences.push(
      `The means differ${among}. ${among || partner === undefined ? 'Most clearly, ' : ''}${nameAt(place)} is ${isAbove ? 'above' : 'below'} ${partner === undefined ? level : nameAt(partner)} by ${intervalText(gap)}.`,
    );
  } else if (orbits.some(({ meansPValue }) => meansPValue !== null))
    sentences.push('No variable’s mean differs from its partners’ beyond chance.');
  if (checked.unknownOffsets === 'negated')
    sentences.push(
      'The table does not say about which value a variable is reversed, so its mean is not compared with those of its opposites.',
    );
  if (orbits.some(({ effectiveRows }) => effectiveRows))
    sentences.push('Neighbouring rows are alike, and the means’ intervals are widened for that.');
  return sentences.join(' ') || undefined;
}
