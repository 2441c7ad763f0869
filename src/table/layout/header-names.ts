// From the lines of a header to one name for each column.
import type { HeadRecord } from '../records/head';
import { anyVendor } from '../vendors';
import type { TableShape } from './shape';
import { isUnit, signsOfProse, UNITS_LABEL } from './vocabulary';

/** In lines from the main one. */
const FURTHEST_LEVEL = 8;
const EMPTY_LEVEL = anyVendor('emptyLevel');

export interface Naming {
  readonly names: string[];
  /** The lines that the names are made of, from the top. */
  readonly levels: HeadRecord[];
}

/** @param isTop on the top line, single letters are likelier to be names */
export function isUnitsLine(line: HeadRecord, shape: TableShape, isTop = false): boolean {
  const names = shape.namesIn(line);
  const filled = shape.numericColumns.map((k) => names[k]).filter((name) => name && name !== '-');
  const units = filled.filter((name) => isUnit(name) && !(isTop && name.length === 1));
  const isLabelled = !isTop && UNITS_LABEL.test(names[0]);
  return isLabelled || units.length > 0.6 * filled.length;
}

/**
 * One line gives the names. Where it leaves columns unnamed or named alike, other lines join it as
 * levels, so that "snout" over "x" is "snout x".
 * @param lines every line that may be a level, from the top
 * @param worded those of them that could give the names alone
 */
export function nameColumns(
  lines: readonly HeadRecord[],
  worded: readonly HeadRecord[],
  shape: TableShape,
): Naming {
  const main = mainLine(worded, shape);
  const alone = { names: shape.namesIn(main), levels: [main] };
  const told = ({ names }: Naming): number => distinct(shape.numericColumns.map((k) => names[k]));
  const place = lines.indexOf(main);
  const remoteness = (line: HeadRecord): number =>
    Math.abs(lines.indexOf(line) - place) + (isUnitsLine(line, shape) ? lines.length : 0);
  const others = lines
    .slice(Math.max(0, place - FURTHEST_LEVEL), place + FURTHEST_LEVEL + 1)
    .filter((line) => line !== main && shape.isComment(line) === shape.isComment(main))
    .filter((line) => !shape.isAligned || shape.namesIn(line).length === alone.names.length)
    .sort((a, b) => remoteness(a) - remoteness(b));

  let naming = alone;
  for (const other of others) {
    const levels = lines.filter((line) => line === other || naming.levels.includes(line));
    const joined = { names: joinLevels(levels.map((line) => shape.namesIn(line))), levels };
    const isSpanning = other === lines[place - 1] && spans(shape.namesIn(other), alone.names);
    if (told(joined) > told(naming) || isSpanning) naming = joined;
  }
  const isWorthIt =
    told(naming) === shape.numericColumns.length || told(naming) >= 1.5 * told(alone);
  // The header that R writes is a field short, so that its names stand over the wrong columns.
  return isWorthIt && alone.names.length >= shape.width ? naming : alone;
}

/** Names are the most distinct line that is neither units nor a comment. */
function mainLine(worded: readonly HeadRecord[], shape: TableShape): HeadRecord {
  const merit = (line: HeadRecord): number => {
    const names = shape.namesIn(line);
    // A logger's account of itself mixes words with serial numbers and versions.
    const figures = names.filter((name) => /^v?[\d.:/ -]+$/.test(name)).length;
    const isMixed = figures > 0 && figures < names.length / 2;
    const isMisfit = names.findLastIndex(Boolean) >= shape.width;
    const isProse = shape.isAligned && signsOfProse(names) > 1;
    const rank = isUnitsLine(line, shape, line === worded[0]) ? 0 : shape.isComment(line) ? 1 : 2;
    // A comment is taken for the names by its place alone, so less is needed against it.
    const hasUnits = shape.isComment(line) && names.some((name) => name.length > 1 && isUnit(name));
    const flaws = [isMixed, isMisfit, isProse, hasUnits && line !== worded[0]].filter(
      Boolean,
    ).length;
    return rank * (shape.width + 2) + distinct(names.slice(0, shape.width)) - flaws / 2;
  };
  return worded.reduce((a, b) => {
    const prefersLater = shape.width <= 2 || shape.isComment(a);
    return merit(b) > merit(a) || (merit(b) === merit(a) && prefersLater) ? b : a;
  });
}

/** Labels that each stand over several names, as merged cells are saved. A title is only one. */
function spans(upper: readonly string[], names: readonly string[]): boolean {
  const filled = [...upper.keys()].filter((k) => upper[k] !== '');
  const wide = filled.filter((k) => names[k] && names[k + 1] && !upper[k + 1]);
  const lone = filled.filter((k) => !names[k] || (names[k] === upper[k] && !wide.includes(k)));
  return (
    signsOfProse(upper) < 2 &&
    wide.length + lone.length === filled.length &&
    (wide.length >= 2 || (wide.length === 1 && lone.length >= 2))
  );
}

/** A label reaches rightwards over empty cells, until a level above it changes. */
function joinLevels(levels: readonly string[][]): string[] {
  const reaching = levels.map(() => '');
  const cell = (level: number, k: number): string =>
    (levels[level].at(k) ?? '').replace(EMPTY_LEVEL, '');
  return Array.from({ length: Math.max(...levels.map(({ length }) => length)) }, (_, k) => {
    const lowest = levels.findLastIndex((_, level) => cell(level, k) !== '');
    for (let level = 0; level < levels.length; level++) {
      const label = cell(level, k);
      if (level > lowest) reaching[level] = '';
      else if (label !== '' && label !== reaching[level]) reaching.fill('', level)[level] = label;
    }
    return reaching
      .filter((label, level) => label !== '' && label !== reaching[level - 1])
      .join(' ');
  });
}

export function distinct(names: readonly string[]): number {
  return new Set(names.filter(Boolean)).size;
}
