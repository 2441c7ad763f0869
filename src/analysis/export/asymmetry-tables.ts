// What breaks a symmetry, in tables. Each has its headings first, and no column that no row fills.
import { splitNames } from '../../core/names/labels';
import { fixed, listed, rounded, withCommas } from '../../core/wording';
import type { AsymmetryReport } from '../result';
import { addressOf, lineWord } from './address';
import {
  expectedText,
  intervalText,
  orbitsByEvidence,
  pValueText,
  tellAsymmetry,
  widestGap,
  type Interval,
  type Orbit,
  type Table,
} from './asymmetry-words';
import type { Passage } from './story';
import type { TextTable } from './tables';

function mark(isMarked: boolean, words: string): string {
  return isMarked ? words : '';
}

function trimmed(table: TextTable): TextTable {
  const isFilled = table[0].map((_, k) => table.some((row, i) => i > 0 && row[k] !== ''));
  return table.map((row) => row.filter((_, k) => isFilled[k]));
}

export function cellTable({ cells }: AsymmetryReport, { variables, input }: Table): TextTable {
  const isSheet = input.format === 'xlsx';
  return trimmed([
    [isSheet ? 'cell' : lineWord(input), 'label', 'variable', 'value', 'expected', 'off by', ''],
    ...cells.map((cell) => [
      isSheet ? addressOf(input, cell) : String(cell.line),
      cell.label ?? '',
      variables[cell.variable - 1],
      rounded(cell.value, 8),
      expectedText(cell),
      `${cell.score < 100 ? fixed(cell.score, 1) : rounded(cell.score, 3)} sd`,
      mark(cell.beyondChance, 'beyond chance'),
    ]),
  ]);
}

/** Where the sides are alike, a place in the list means nothing by itself. */
export function swappedRows({ swapped, checked }: AsymmetryReport): AsymmetryReport['swapped'] {
  return checked?.sides === 'distinct' ? swapped : [];
}

export function swappedTable(report: AsymmetryReport, { input, variables }: Table): TextTable {
  const exchangeText = (exchange = ''): string => {
    const pairs = [...exchange.matchAll(/(\d+),-?(\d+)/g)].map(
      ([, a, b]) => `${variables[Number(a) - 1]} ⇄ ${variables[Number(b) - 1]}`,
    );
    const named = pairs.length > 1 ? `${pairs[0]} and ${pairs.length - 1} more` : pairs.join('');
    return [mark(exchange.includes('-'), 'mirrored'), named].filter(Boolean).join(': ');
  };
  return trimmed([
    [lineWord(input), 'label', 'exchange', 'log odds', ''],
    ...swappedRows(report).map((row) => [
      String(row.line),
      row.label ?? '',
      exchangeText(row.exchange),
      fixed(row.logOdds, 1),
      mark(row.beyondChance, 'beyond chance'),
    ]),
  ]);
}

export function variableTable(report: AsymmetryReport, { variables }: Table): TextTable {
  const differences = new Map(
    report.orbits.flatMap((orbit) =>
      orbit.meanDifferences.map((own, k) => [orbit.variables[k], intervalText(own)] as const),
    ),
  );
  return trimmed([
    ['variable', 'departure', 'mean difference', ''],
    ...report.variables.map(({ variable, departure, standsOut }) => [
      variables[variable - 1],
      rounded(departure, 2),
      differences.get(variable) ?? '',
      mark(standsOut, 'stands out'),
    ]),
  ]);
}

/** In the order of `orbitsByEvidence`. */
export function orbitTable({ orbits }: AsymmetryReport, { variables }: Table): TextTable {
  const correlation = (own: Interval | null): string =>
    own ? intervalText(own, own.lower > 0.98 ? 3 : 2) : '';
  return trimmed([
    [
      'partners',
      'widest gap of means',
      'equal means',
      'agreement, ICC(2,1)',
      'consistency, ICC(3,1)',
    ],
    ...orbitsByEvidence(orbits).map((orbit) => {
      const { shared, own } = shortNames(orbit.variables.map((number) => variables[number - 1]));
      const marked = own.map((name, k) => mark(orbit.signs?.[k] === -1, '−') + name);
      return [
        `${shared} ${own.length === 2 ? marked.join(' ⇄ ') : listed(marked, 3)}`.trim(),
        orbit.meanDifferences.length > 0 ? gapText(orbit, own) : '',
        orbit.meansPValue === null ? '' : pValueText(orbit.meansPValue),
        correlation(orbit.agreement),
        correlation(orbit.consistency),
      ];
    }),
  ]);
}

/** A bare number would read as a figure, so numbered names stay whole. */
function shortNames(names: string[]): { shared: string; own: string[] } {
  const split = splitNames(names);
  return split.own.some((name) => /^\d/.test(name)) ? { shared: '', own: names } : split;
}

function gapText(orbit: Orbit, names: readonly string[]): string {
  const { place, isAbove, gap } = widestGap(orbit);
  return `${names[place]} ${isAbove ? 'higher' : 'lower'} by ${intervalText(gap)}`;
}

/** The answers to the first two questions, with at most so many rows in a table. */
export function asymmetryPassages(
  report: AsymmetryReport,
  table: Table,
  most: number,
): Record<'values' | 'variables', Passage[]> {
  const words = tellAsymmetry(report, table);
  const told = (text?: string, rows: TextTable = []): Passage[] => [
    ...(text ? [{ text }] : []),
    ...(rows.length > 1 && rows[0].length > 1 ? [{ table: rows.slice(0, 1 + most) }] : []),
  ];
  const hidden = report.orbits.length - most;
  return {
    values: [
      ...told(words.cells, cellTable(report, table)),
      ...told(words.swapped, report.checked?.swappedRows ? swappedTable(report, table) : []),
      ...told(words.drift),
    ],
    variables: [
      ...told(words.variables, variableTable(report, table)),
      ...told(words.means, orbitTable(report, table)),
      ...told(
        hidden > 0 ? `The saved analysis and --json have ${withCommas(hidden)} more.` : undefined,
      ),
    ],
  };
}
