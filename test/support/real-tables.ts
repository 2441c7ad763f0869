import { readFileSync } from 'node:fs';
import { symmetryOf, type Generated } from '../../src/analysis/export/choice';
import { isClaim } from '../../src/analysis/finding/judge';
import type { Candidate } from '../../src/analysis/result';
import { identity, inverse } from '../../src/core/permutation/permutation';
import { allPlus } from '../../src/core/permutation/signed';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { dataFile } from './fixtures';
import { plainNames } from './nearly';
import { randomSigns } from './plant-group';

/** Of the variables that must have their accepted orbit, and of the parameters that the two groups must share. */
const AGREEMENT = 0.85;

function listedIn(folder: string) {
  const index = dataFile(`${folder}/index.json`);
  return index
    ? JSON.parse(readFileSync(index, 'utf8')).map((entry) => ({ ...entry, folder }))
    : [];
}

/** The tables whose symmetry is known from the science. There are none without PERMSYM_DATA. */
export function realTables(
  folder = 'real',
): { file: string; folder: string; counted: boolean; accepted: string[][] }[] {
  return listedIn(folder);
}

/** Everyday tables with no designed symmetry, and the columns in each that nearly measure one thing. */
export function ordinaryTables(
  folder = 'ordinary',
): { file: string; folder: string; alike: number[][] }[] {
  return listedIn(folder);
}

export function needsSigns({ accepted }: { accepted: string[][] }) {
  return accepted[0].some((generator) => generator.includes('-'));
}

export function agrees(found: Symmetry, known: Symmetry) {
  const orbitOf = ({ orbits }: Symmetry) =>
    new Map(orbits.flatMap((orbit) => orbit.map((x) => [x, orbit.join()])));
  const [own, other] = [found, known].map(orbitOf);
  const both = new Symmetry([...found.generators, ...known.generators], found.size);
  return (
    [...own].filter(([x, orbit]) => other.get(x) === orbit).length >= AGREEMENT * found.size &&
    both.parameters >= AGREEMENT * Math.max(found.parameters, known.parameters)
  );
}

/** A claim with an orbit that is not a set of near-duplicates. @param header the file's columns */
export function isFalseAlarm(
  finding: Candidate,
  variables: string[],
  header: string[],
  alike: number[][],
) {
  const column = (variable: number) => header.indexOf(variables[variable - 1]) + 1;
  return (
    isClaim(finding) &&
    finding.orbits.some(
      (orbit) => !alike.some((set) => orbit.every((x) => set.includes(column(x)))),
    )
  );
}

const bare = (name: string) => name.replaceAll('"', '').trim();

/** The symmetry of some columns, as one of the whole table that leaves the others fixed. */
function onColumns({ generators }: Symmetry, columns: number[], size: number) {
  const widened = generators.map(({ images, signs }) => {
    const whole = { images: identity(size), signs: allPlus(size) };
    columns.forEach((x, k) => ([whole.images[x], whole.signs[x]] = [columns[images[k]], signs[k]]));
    return whole;
  });
  return new Symmetry(widened, size);
}

/** A table's text and its known symmetries. With a seed, its columns are shuffled and renamed, and perhaps half negated. */
export function disguised(
  { file, folder = 'real', accepted }: { file: string; folder?: string; accepted: string[][] },
  seed?: number,
  negates = false,
) {
  const [header, ...lines] = readFileSync(dataFile(`${folder}/${file}`)!, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const size = header.length;
  const random = new Random(seed ?? 0);
  const order = seed === undefined ? Int32Array.from(header.keys()) : random.shuffledIndices(size);
  const signs = negates ? randomSigns(size, random) : allPlus(size);
  const names = seed === undefined ? header : plainNames(size);
  const known = accepted.map((generators) =>
    Symmetry.read(generators, size).relabelled({ images: inverse(order), signs }),
  );
  const cell = (text: string, x: number) =>
    signs[x] < 0 && Number.isFinite(Number.parseFloat(text)) ? -Number(text) : text;
  return {
    text: [names, ...lines.map((cells) => [...order].map((x) => cell(cells[x], x)))].join('\n'),
    /** @param variables those that were read, where the reader may have left a column out */
    isKnown: (candidate: Generated, variables?: string[]) => {
      const columns = variables?.map((name) => names.findIndex((own) => bare(own) === name));
      const found = symmetryOf(candidate, variables?.length ?? size);
      const whole = columns && columns.length < size ? onColumns(found, columns, size) : found;
      return known.some((symmetry) => agrees(whole, symmetry));
    },
  };
}
