// The two further passes over a table: one to fit, and one to judge every row.
import { Components, orientedByMeans } from '../../core/asymmetry/components';
import { Inspection } from '../../core/asymmetry/inspection';
import { OrbitMeans } from '../../core/asymmetry/orbit-means';
import { ReversalOdds, reversalsOf } from '../../core/asymmetry/reversals';
import { RobustFit } from '../../core/asymmetry/robust-fit';
import { RowProfile } from '../../core/asymmetry/row-profile';
import { sum } from '../../core/summaries';
import { diagonal } from '../../core/matrix/square-matrix';
import { pooledCovariance } from '../../core/model/sample';
import { formatSigned } from '../../core/permutation/notation';
import type { Symmetry } from '../../core/symmetry/symmetry';
import type { CellPlace, Observation, ObservationStream } from '../dataset';
import { lineWord } from '../export/address';
import { Cancelled } from '../request';
import type { AsymmetryReport } from '../result';
import type { Session } from '../session';
import { ComponentsTable } from './components-table';
import { reportOrbits, type UnknownOffsets } from './orbit-reports';
import { surveyRows, type Survey } from './survey';

export type RowFindings = Pick<
  AsymmetryReport,
  'checked' | 'cells' | 'swapped' | 'orbits' | 'profile'
>;

/** @param isFound by a search, which knows each generator only up to its overall sign */
export async function inspectRows(
  session: Session,
  stream: ObservationStream,
  chosen: Symmetry,
  isFound: boolean,
): Promise<RowFindings> {
  const { data, host } = session;
  const { sample } = data;
  const reading = session.saved?.options ?? session.options;
  const survey = await surveyRows(stream, data);
  const { held } = survey;
  // Standardising makes the means meaningless, so each variable is then taken about its own.
  const origins = survey.meansByStratum.map((means) =>
    means.map((mean) => (reading.standardize ? mean : 0)),
  );
  const fromOrigin = (
    { values, stratum }: Pick<Observation, 'values' | 'stratum'>,
    into: Float64Array,
  ): Float64Array => {
    for (let j = 0; j < into.length; j++) into[j] = values[j] - origins[stratum][j];
    return into;
  };
  const spreads = diagonal(pooledCovariance(sample)).map(Math.sqrt);
  const location = { means: survey.means.map((mean) => (reading.standardize ? 0 : mean)), spreads };
  const symmetry = isFound ? orientedByMeans(chosen, location) : chosen;
  const components = new Components(symmetry, location);
  const { orbits, centres } = components;
  const moved = orbits.flatMap(({ variables }) => variables);

  const fit = await fitRows(session, symmetry, survey);
  const odds = new ReversalOdds(
    reversalsOf(symmetry),
    fit,
    origins.map((origin) => origin.map((value, j) => value + centres[j])),
    stream.factors,
  );
  const looked = { rows: survey.rows, cells: sum(moved.map((j) => survey.counts[j])) };
  type Source = Pick<CellPlace, 'line'> & { label?: string };
  const inspection = new Inspection<Source & CellPlace & { value: number; factor: number }, Source>(
    fit,
    orbits,
    odds,
    held,
    looked,
  );
  const heldValues = held.map((row) => fromOrigin(row, row.values.slice()));
  const tallies = orbits.map((orbit) => {
    const first = new OrbitMeans(orbit);
    for (const values of heldValues) first.add(values, centres);
    return new OrbitMeans(orbit, first.effects());
  });
  const profile = new RowProfile(
    moved,
    heldValues.map((values) => (components.split(values), components.differences.slice())),
    survey.rows,
  );
  const headings = {
    label: await stream.labelName(),
    line: lineWord(data.input),
    group: reading.group,
  };
  const table =
    host.writeRows && new ComponentsTable(components, sample, spreads, headings, host.writeRows);

  let current: Observation;
  const row = (): Source => ({ line: current.line, label: current.label() || undefined });
  const cell = (
    j: number,
  ): ReturnType<typeof row> & CellPlace & { value: number; factor: number } => ({
    ...row(),
    ...(current.placeOf(j) ?? { column: 1 }),
    value: current.raw[j],
    factor: stream.factors[current.stratum][j],
  });
  const sources = { row, cell };
  const values = new Float64Array(symmetry.size);
  let [index, nextHeld] = [0, 0];
  await stream.forEach((observation) => {
    current = observation;
    const isHeld = nextHeld < held.length && held[nextHeld].index === index++;
    inspection.add(observation, isHeld ? fit.folds[nextHeld++] : 0, sources);
    components.split(fromOrigin(observation, values));
    for (const tally of tallies) tally.add(values, centres);
    profile.add(components.differences, observation.line);
    table?.add(observation, values);
  });
  table?.flush();

  let unknownOffsets: UnknownOffsets = components.turnsAboutZero ? undefined : 'negated';
  if (reading.standardize) unknownOffsets = 'standardised';
  const { scoreLimit, beyondChance, sides } = inspection;
  const { drift, ...points } = profile.result();
  return {
    checked: {
      ...looked,
      scoreLimit,
      wrongCells: beyondChance.cells,
      swappedRows: beyondChance.rows,
      sides,
      unknownOffsets,
    },
    cells: inspection.cells.items.map(({ factor, score, beyondChance: isBeyond, ...own }) => ({
      ...own,
      variable: own.variable + 1,
      expected: own.expected / factor,
      score,
      beyondChance: isBeyond,
    })),
    swapped: inspection.reversed.items.map(({ reversal, ...own }) => ({
      ...own,
      exchange: odds.reversals.length > 1 ? formatSigned(reversal) : undefined,
    })),
    orbits: reportOrbits(symmetry, tallies, unknownOffsets),
    profile: { ...points, drift: drift && { ...drift, variable: drift.variable + 1 } },
  };
}

async function fitRows(
  { host, data }: Session,
  symmetry: Symmetry,
  { held }: Survey,
): Promise<RobustFit> {
  const fit = new RobustFit(symmetry, held, data.sample.strata.length);
  const { rounds } = fit;
  for (let round = 0; round < rounds; round++) {
    host.onProgress({ phase: 'Learning what is usual', fraction: round / rounds });
    // Lets a request to stop arrive.
    await new Promise((resume) => setTimeout(resume));
    if (host.runner.isStopped) throw new Cancelled();
    fit.refine();
  }
  return fit;
}
