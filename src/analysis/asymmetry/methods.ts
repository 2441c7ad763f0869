import { CELL_CHANCE, CHANCE } from '../../core/asymmetry/inspection';
import { median } from '../../core/summaries';
import { totalRows } from '../../core/model/sample';
import { counted, fixed, listed, rounded, withCommas } from '../../core/wording';
import type { Dataset } from '../dataset';
import { intervalText, pValueText } from '../export/asymmetry-words';
import { hasUnequalVariances } from '../finding/criteria';
import type { Options } from '../options';
import type { AsymmetryReport, Candidate } from '../result';
import { RELEASE } from '../schema/release';

const VERDICTS: Record<Candidate['kind'], string> = {
  exact: 'The data were consistent with its holding exactly',
  approximate: 'It held approximately',
  none: 'It held no better than chance',
  undecided: 'The data did not settle whether it holds',
};

/** What was done and found, in the past tense, to paste into a paper. */
export function methodsParagraph(
  report: AsymmetryReport,
  finding: Candidate,
  { sample, input }: Dataset,
  options: Options,
  isFound: boolean,
): string {
  const { variables, strata } = sample;
  const size = variables.length;
  const { departure, kind, shape, lrtCorrectedPValue } = finding;
  const { test } = report;
  const particulars = [
    strata.length > 1 && `in ${strata.length} groups`,
    input.droppedRows > 0 && `after dropping ${withCommas(input.droppedRows)} with missing values`,
    input.incomplete &&
      `${withCommas(input.incomplete.rowsWithGaps)} of them with values taken as missing at random`,
    options.exclude?.length && `leaving out ${listed(options.exclude, Infinity)}`,
  ].filter(Boolean);
  const sentences = [
    `We analysed the ${options.standardize ? 'correlations' : 'covariance'} of ${counted(size, 'variable')} (${[counted(totalRows(sample), 'observation'), ...particulars].join(', ')}) with Permutation Symmetry ${RELEASE}.`,
    `The symmetry (${shape.label}) was ${isFound ? 'chosen by a search of these data' : 'specified by us'}, and leaves ${withCommas(report.test ? (strata.length * size * (size + 1)) / 2 - report.test.degreesOfFreedom : finding.parameters)} of ${withCommas((strata.length * size * (size + 1)) / 2)} covariance parameters free.`,
    departure
      ? `${VERDICTS[kind]}: beyond sampling noise, correlations that it makes equal differed by ${fixed(departure.estimate)} (root mean square; 90% interval ${fixed(departure.lower)} to ${fixed(departure.upper)}).`
      : `${VERDICTS[kind]}.`,
    hasUnequalVariances(finding) &&
      'The variances of interchangeable variables differed beyond chance.',
    test &&
      test.degreesOfFreedom > 0 &&
      `Against an unrestricted Gaussian covariance the likelihood ratio was χ²(${test.degreesOfFreedom}) = ${fixed(test.chiSquared, 1)}${lrtCorrectedPValue === null ? '' : `, ${pValueText(lrtCorrectedPValue)} with a small-sample correction`}${isFound ? ', not allowing for the search' : ''}.`,
    meansSentence(report),
    agreementSentence(report),
    screeningSentence(report),
  ];
  return sentences.filter(Boolean).join(' ');
}

function meansSentence({ orbits }: AsymmetryReport): string | undefined {
  const pValues = orbits.flatMap(({ meansPValue }) => meansPValue ?? []);
  if (pValues.length === 0) return undefined;
  const arePairs = orbits.every(({ variables }) => variables.length <= 2);
  const test = `${arePairs ? 'paired t test' : 'Hotelling’s T², or the largest t where rows were too few'}${orbits.some(({ effectiveRows }) => effectiveRows) ? ', allowing for serial correlation' : ''}`;
  const hasLoners = orbits.some(({ variables }) => variables.length === 1);
  const units = `${arePairs ? 'pairs' : 'sets of interchangeable variables'}${hasLoners ? ' and unpaired variables' : ''}`;
  const differing = pValues.filter((pValue) => pValue < CHANCE).length;
  return pValues.length === 1
    ? `The means of the interchangeable variables ${differing ? 'differed' : 'did not differ significantly'} (${test}; ${pValueText(pValues[0])}).`
    : `Means differed in ${differing} of ${pValues.length} ${units} (${test}; Bonferroni-corrected p < ${CHANCE}).`;
}

function agreementSentence({ orbits }: AsymmetryReport): string | undefined {
  const parts = (['agreement', 'consistency'] as const).flatMap((kind) => {
    const intervals = orbits.flatMap((orbit) => orbit[kind] ?? []);
    const estimates = intervals.map(({ estimate }) => estimate);
    const name = kind === 'agreement' ? 'absolute agreement, ICC(2,1),' : 'consistency, ICC(3,1),';
    if (intervals.length === 0) return [];
    return intervals.length === 1
      ? `${name} was ${intervalText(intervals[0], 2).replace('(', '(95% CI ')}`
      : `${name} had a median of ${fixed(median(estimates), 2)} (range ${fixed(Math.min(...estimates), 2)} to ${fixed(Math.max(...estimates), 2)})`;
  });
  return parts.length > 0
    ? `Following Shrout and Fleiss (1979), ${parts.join(' and ')}.`
    : undefined;
}

function screeningSentence({ checked }: AsymmetryReport): string | undefined {
  if (!checked) return undefined;
  const { cells, rows, wrongCells, swappedRows, scoreLimit, sides } = checked;
  const reversed =
    sides === 'distinct'
      ? `, and ${swappedRows === 0 ? 'no observation' : counted(swappedRows, 'observation')} appeared to have the sides reversed`
      : '';
  return `Each of ${withCommas(cells)} values in ${counted(rows, 'observation')} was compared with its robust prediction from the rest of its observation; ${wrongCells === 0 ? 'none' : withCommas(wrongCells)} lay beyond ${rounded(scoreLimit, 3)} standard deviations, the family-wise ${100 * CELL_CHANCE}% limit under a fitted t distribution${reversed}. The figures above do not exclude any of them.`;
}
