import * as z from 'zod/mini';
import { InputError } from '../core/input-error';
import { FORMAT_VERSION, resultSchema, type Candidate, type Result } from './result';
import { findSampleFlaw } from './saved-sample';

function damaged(cause: string): never {
  throw new InputError(
    `This saved analysis is damaged: ${cause}. Run the analysis again from its table.`,
  );
}

/** `>` in Windows PowerShell writes UTF-16. JSON starts with ASCII, so a zero byte gives that away. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  return new TextDecoder(first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** @throws InputError if the file is damaged, or from a newer release */
export function parseSaved(file: string | Uint8Array): Result {
  const text = typeof file === 'string' ? file : decode(file);
  if (text.trim() === '') damaged('the file is empty');
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    damaged('it is not valid JSON, and may have been cut short');
  }
  const result = checkSaved(json);
  const flaw = findSampleFlaw(result);
  return flaw === undefined ? result : damaged(flaw);
}

/** Checks the shape alone, which is quick, and enough for a file that no user edits. */
export function checkSaved(json: unknown): Result {
  const version =
    z.safeParse(z.object({ formatVersion: z.number() }), json).data?.formatVersion ??
    damaged('it has no formatVersion');
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `This analysis was saved by a newer release, in format ${version}; this one reads format ${FORMAT_VERSION}. Update Permutation Symmetry.`,
    );
  }
  const parsed = z.safeParse(resultSchema, json);
  const result =
    parsed.data ??
    damaged(`${parsed.error.issues[0].path.map(String).join('.')} is missing or of the wrong kind`);
  const flaw = findFlaw(result);
  return flaw === undefined ? result : damaged(flaw);
}

/** What the schema cannot see: whether the parts fit each other. */
function findFlaw(result: Result): string | undefined {
  const {
    variables,
    sample,
    prior,
    model,
    against,
    posterior,
    search,
    jointSymmetry,
    graph,
    estimate,
    sensitivity,
    asymmetry,
  } = result;
  const size = variables.length;
  const judged = [result.finding ?? [], result.candidates ?? []].flat();
  const tally = search?.checkpoint?.tally;
  if (size < 2 || sample.groups.length === 0 || posterior?.top.length === 0)
    return 'it holds no data';
  if (sample.groups.some(({ n }) => n < (sample.zeroMean ? 1 : 2)))
    return 'a sample size is too small';
  if (estimate && estimate.covariances.length !== sample.groups.length)
    return 'the estimate does not fit the groups of rows';

  const matrices = [
    ...sample.groups.map((group) => group.covariance),
    ...(estimate?.covariances ?? []),
    result.covariance,
    prior.matrix,
    posterior?.sharedCycle,
    tally?.sharedCycle,
  ];
  if (
    matrices.some(
      (rows) => rows && (rows.length !== size || rows.some((row) => row.length !== size)),
    )
  ) {
    return `a matrix is not ${size} × ${size}`;
  }
  const isVariable = (number: number): boolean =>
    Number.isInteger(number) && number >= 1 && number <= size;
  const numbered = [
    ...(graph?.edges.flatMap((edge) => [edge.source, edge.target]) ?? []),
    ...(jointSymmetry?.orbits.flat() ?? []),
    ...(asymmetry?.orbits.flatMap((orbit) => orbit.variables) ?? []),
    ...[asymmetry?.cells ?? [], asymmetry?.variables ?? [], asymmetry?.profile?.drift ?? []]
      .flat()
      .map(({ variable }) => variable),
    ...judged.flatMap(({ orbits, variances, shape }) =>
      [
        orbits.flat(),
        variances?.variables ?? [],
        shape.pieces.flatMap(({ rows }) => rows.flat()),
      ].flat(),
    ),
  ];
  if (judged.some((candidate) => !isDrawable(candidate, size)))
    return 'a candidate does not fit its variables';
  if (
    asymmetry?.orbits.some((own) => ![0, own.variables.length].includes(own.meanDifferences.length))
  )
    return 'the differences of means do not fit their variables';
  if (!numbered.every(isVariable)) return 'it refers to a variable that it does not have';

  const permutations = [
    model,
    against,
    graph ?? [],
    posterior?.top ?? [],
    tally?.groups ?? [],
    sensitivity?.points ?? [],
  ]
    .flat()
    .map((entry) => entry.permutation)
    .concat(
      search?.checkpoint?.positions ?? [],
      jointSymmetry?.generators ?? [],
      graph?.generators ?? [],
      asymmetry?.generators ?? [],
      judged.flatMap(({ generators }) => generators),
    );
  const signed = [...judged, graph, jointSymmetry, asymmetry].flatMap(
    (own) => own?.signedGenerators ?? [],
  );
  const isPermutation = (text: string, form = /^(?:\(\)|(?:\(\d+(?:,\d+)+\))+)$/): boolean => {
    const members = (text.match(/\d+/g) ?? []).map(Number);
    return form.test(text) && members.every(isVariable) && new Set(members).size === members.length;
  };
  return permutations.every((text) => isPermutation(text)) &&
    signed.every((text) => isPermutation(text, /^(?:\(\)|(?:\(-?\d+(?:,-?\d+)*\))+)$/))
    ? undefined
    : `a permutation does not fit ${size} variables`;
}

/** Pieces whose rows may differ in length. */
const RAGGED = ['line', 'relations', 'signs'];

function isDrawable({ departure, shape }: Candidate, size: number): boolean {
  const drawn = shape.pieces.flatMap(({ rows }) => rows.flat());
  return (
    (departure?.byVariable.length ?? size) === size &&
    new Set(drawn).size === drawn.length &&
    shape.pieces.every(
      ({ kind, rows }) =>
        rows.length > 0 &&
        rows.every(({ length }) =>
          RAGGED.includes(kind)
            ? length > 0
            : length > 1 && length === (kind === 'pairs' ? 2 : rows[0].length),
        ),
    )
  );
}

/** Indented, but with each list of numbers or names on one line, so that a matrix reads as one. */
export function formatResult(result: Result): string {
  // Joined once, since joining at each depth would copy the matrices several times.
  const pieces: string[] = [];
  const isPlain = (value: unknown): boolean => typeof value !== 'object' || value === null;
  const format = (value: unknown, indent: string): void => {
    const entries =
      isPlain(value) || Array.isArray(value)
        ? undefined
        : Object.entries(value as object).filter(([, entry]) => entry !== undefined);
    const members = entries?.map(([, entry]): unknown => entry) ?? (value as unknown[]);
    if (isPlain(value) || (members.every(isPlain) && (!entries || indent.length > 2))) {
      pieces.push(JSON.stringify(value));
      return;
    }
    const inner = `${indent}  `;
    pieces.push(entries ? '{\n' : '[\n');
    members.forEach((member, k) => {
      pieces.push(k > 0 ? `,\n${inner}` : inner);
      if (entries) pieces.push(`${JSON.stringify(entries[k][0])}: `);
      format(member, inner);
    });
    pieces.push(`\n${indent}${entries ? '}' : ']'}`);
  };
  format(result, '');
  pieces.push('\n');
  return pieces.join('');
}
