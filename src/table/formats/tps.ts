// Rohlf's TPS files of landmarks. A specimen becomes a row: x1, y1, x2, …, its ID and its image.
import { quote } from '../../core/input-error';
import { counted, listed, withCommas } from '../../core/wording';
import type { TextSource } from '../bytes/text-source';
import { isNumber, Kind, type CellReader } from '../cells/cell';
import type { Reason } from '../columns/reasons';
import { LIMITS } from '../limits';
import { dropLines, TableError, warning, type Warning } from '../notices';
import type { CellPlace } from '../records/address';
import type { LineSet } from '../records/line-ranges';
import type { DeclaredSource, TableRecord } from '../records/records';
import { RecordSplitter } from '../records/splitter';
import { StoredRecord, type StoredCell } from '../records/stored-record';

/** A message spells out this many specimens' lines. */
const MOST_TYPED = 12;
/** In lines of comment above the first specimen. */
const LONGEST_PREAMBLE = 20;

interface Specimen {
  readonly line: number;
  /** As the LM line declares them. */
  readonly landmarks: number;
  dimensions: number;
  /** The landmarks' coordinates, and then those of the points on curves and outlines. */
  readonly coordinates: number[];
  /** For each point. */
  readonly lines: number[];
  /** By key, in capitals. */
  readonly settings: Map<string, { text: string; line: number }>;
}

export function isTps({ head }: TextSource): boolean {
  const lines = head.trimStart().split(/[\r\n]+/, LONGEST_PREAMBLE);
  const first = lines.find((line) => !/^(?:COMMENT\s*=|[#"'])/i.test(line));
  return /^\s*LM3?\s*=\s*\d+\s*$/i.test(first ?? '');
}

/** @throws TableError unless the specimens agree in their landmarks, and all or none have a scale */
export async function openTps(
  text: TextSource,
  cells: CellReader,
  dropped: LineSet,
): Promise<DeclaredSource> {
  let model: Specimen | undefined;
  let hasCurves = false;
  let hasNegatives = false;
  let scaled = 0;
  const unscaled: number[] = [];
  await scanSpecimens(text, cells, (specimen) => {
    if (dropped.has(specimen.line) || pointsOf(specimen) === 0) return true;
    model ??= specimen;
    checkAlike(specimen, model);
    hasCurves ||= specimen.lines.length > pointsOf(specimen);
    hasNegatives ||= specimen.coordinates.some((value) => value < 0 && value !== -1);
    if (scaleOf(specimen, cells) === undefined) unscaled.push(specimen.line);
    else scaled++;
    return true;
  });
  if (!model) throw new TableError('The TPS file has no landmarks.');
  if (scaled > 0 && unscaled.length > 0) throw mixedScales(unscaled, scaled);

  const { dimensions, line: firstDataLine } = model;
  const size = pointsOf(model) * dimensions;
  const names = Array.from(
    { length: size },
    (_, k) => `${'xyz'[k % dimensions]}${Math.floor(k / dimensions) + 1}`,
  );
  const toRecord = (specimen: Specimen): TableRecord => {
    const { coordinates, settings } = specimen;
    const scale = dropped.has(specimen.line) ? NaN : (scaleOf(specimen, cells) ?? 1);
    const values = names.map((_, k): StoredCell => {
      const first = k - (k % dimensions);
      // tpsDig writes −1 −1 for a landmark that is missing.
      const isMissing = !hasNegatives && coordinates[first] === -1 && coordinates[first + 1] === -1;
      return isMissing ? NaN : (coordinates.at(k) ?? NaN) * scale;
    });
    const labels = ['ID', 'IMAGE'].map((key) => settings.get(key)?.text ?? '');
    return new SpecimenRecord(specimen, [...values, ...labels]);
  };
  const onlyLandmarks = 'Only the landmarks were read, and not the points of curves and outlines.';
  return {
    origin: { format: 'tps', encoding: text.encoding, delimiter: 'space' },
    declared: {
      names: [...names, 'ID', 'IMAGE'],
      headerLine: 0,
      firstDataLine,
      reasons: new Map<number, Reason>([
        [size, 'text'],
        [size + 1, 'text'],
      ]),
      isWhole: true,
    },
    warnings: (): Warning[] => (hasCurves ? [warning('left-out', onlyLandmarks)] : []),
    scan: (sink) =>
      scanSpecimens(text, cells, (specimen) => (sink.take(toRecord(specimen)), !sink.isDone)),
  };
}

/** Each landmark has a line of its own. */
class SpecimenRecord extends StoredRecord {
  constructor(
    private readonly specimen: Specimen,
    cells: StoredCell[],
  ) {
    super(specimen.line, cells);
  }

  override placeOf(k: number): CellPlace {
    const { lines, dimensions, line } = this.specimen;
    return { line: lines.at(Math.floor(k / dimensions)) ?? line, column: 1 + (k % dimensions) };
  }
}

/** A specimen with no landmarks may have been traced as curves. */
function pointsOf({ landmarks, lines }: Specimen): number {
  return landmarks || lines.length;
}

function scaleOf({ settings }: Specimen, cells: CellReader): number | undefined {
  const scale = settings.get('SCALE');
  if (!scale || scale.text === '') return undefined;
  if (isNumber(cells.read(scale.text)) && cells.value > 0) return cells.value;
  throw new TableError(
    `Line ${scale.line}: the scale ${quote(scale.text)} is not a number above 0.`,
    scale.line,
  );
}

function checkAlike(specimen: Specimen, model: Specimen): void {
  const { line, landmarks, lines } = specimen;
  const count = (one: Specimen): string =>
    counted(pointsOf(one), 'landmark') + (one.dimensions === 3 ? ' in 3D' : '');
  const fault =
    lines.length < landmarks
      ? `declares ${counted(landmarks, 'landmark')}, but has ${lines.length}`
      : count(specimen) !== count(model) &&
        `has ${count(specimen)}, but the one on line ${model.line} has ${count(model)}`;
  if (!fault) return;
  throw new TableError(
    `The specimen on line ${line} ${fault}. Correct it, or leave it out with --drop-lines ${line}.`,
    line,
    [dropLines('Leave out this specimen', [String(line)])],
  );
}

function mixedScales(unscaled: number[], scaled: number): TableError {
  const lines = unscaled.map(String);
  const isOne = lines.length === 1;
  return new TableError(
    `The ${isOne ? 'specimen on line' : 'specimens on lines'} ${listed(lines)} ${isOne ? 'has' : 'have'} no SCALE, unlike ${counted(scaled, 'other')}, so the units would differ. ` +
      `Add it, or use --drop-lines${lines.length > MOST_TYPED ? '' : ` ${lines.join()}`}.`,
    unscaled[0],
    [dropLines('Leave out those with no scale', lines)],
  );
}

/** Until `visit` returns false. @throws TableError at a line that is no point and no setting */
async function scanSpecimens(
  text: TextSource,
  cells: CellReader,
  visit: (specimen: Specimen) => boolean,
): Promise<void> {
  let specimen: Specimen | undefined;
  /** The lines since the latest setting are points, and not a list of VARIABLES or RADII. */
  let arePoints = false;
  let hasCurves = false;
  const splitter = new RecordSplitter(' ', 1, (record) => {
    const { line } = record;
    const setting = /^([a-z]\w*)\s*=\s*(.*)$/is.exec(record.written());
    if (!setting) {
      if (specimen && arePoints && record.usedCount() > 0)
        addPoint(specimen, record, cells, hasCurves);
      return;
    }
    const key = setting[1].toUpperCase();
    const value = setting[2].trim();
    const isNew = key === 'LM' || key === 'LM3';
    const isLabel = ['ID', 'IMAGE', 'SCALE', 'COMMENT'].includes(key);
    // A specimen's labels may stand above its landmarks.
    const isAbove = isLabel && specimen?.lines.length === 0;
    arePoints = isNew || isAbove || key === 'POINTS';
    hasCurves = !isNew && !isAbove;
    if (!isNew) {
      if (isLabel) specimen?.settings.set(key, { text: value, line });
      return;
    }
    if (specimen && !visit(specimen)) splitter.isDone = true;
    else if (!/^\d+$/.test(value))
      throw new TableError(`Line ${line}: ${quote(value)} is no number of landmarks.`, line);
    const [landmarks, dimensions] = [Number(value), key === 'LM' ? 2 : 3];
    specimen = { line, landmarks, dimensions, coordinates: [], lines: [], settings: new Map() };
  });
  for await (const chunk of text.chunks()) {
    // The format has no quoting, and DOS ends a file with Ctrl+Z.
    splitter.push(chunk.replaceAll('"', "'").replaceAll('\x1A', ''), false);
    if (splitter.isDone) return;
  }
  splitter.push('', true);
  if (specimen && !splitter.isDone) visit(specimen);
}

function addPoint(
  specimen: Specimen,
  record: TableRecord,
  cells: CellReader,
  isOnCurve: boolean,
): void {
  const { line, count } = record;
  const refuse = (fault: string): never => {
    throw new TableError(`Line ${line} ${fault}.`, line);
  };
  // Some programs write LM= for three dimensions too.
  if (specimen.lines.length === 0 && count === 3) specimen.dimensions = 3;
  if (count !== specimen.dimensions)
    refuse(`has ${counted(count, 'field')}, but a landmark has ${specimen.dimensions} coordinates`);
  if (!isOnCurve && specimen.lines.length === specimen.landmarks)
    refuse(
      `is one landmark more than the ${specimen.landmarks} that line ${specimen.line} declares`,
    );
  if (specimen.coordinates.length >= LIMITS.columns)
    refuse(`takes a specimen past the limit of ${withCommas(LIMITS.columns)} coordinates`);
  for (let k = 0; k < count; k++) {
    const kind = record.read(k, cells);
    if (!isNumber(kind) && kind !== Kind.Missing)
      refuse(`has ${quote(record.field(k))}, which is not a number`);
    specimen.coordinates.push(cells.value);
  }
  specimen.lines.push(line);
}
