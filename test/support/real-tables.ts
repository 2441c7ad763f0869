import { readFileSync } from 'node:fs';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { dataFile } from './fixtures';
import { plainNames } from './nearly';

/** The tables whose symmetry is known from the science. There are none without PERMSYM_DATA. */
export function realTables(): { file: string; counted: boolean; accepted: string[][] }[] {
  const index = dataFile('real/index.json');
  return index ? JSON.parse(readFileSync(index, 'utf8')) : [];
}

/** A table's text and its known symmetries. With a seed, its columns are shuffled and renamed. */
export function disguised(
  { file, accepted }: { file: string; accepted: string[][] },
  seed?: number,
) {
  const [header, ...lines] = readFileSync(dataFile(`real/${file}`)!, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const size = header.length;
  const order =
    seed === undefined ? [...header.keys()] : [...new Random(seed).shuffledIndices(size)];
  const names = seed === undefined ? header : plainNames(size);
  const renumber = (generator: string) =>
    generator.replace(/\d+/g, (number) => String(order.indexOf(Number(number) - 1) + 1));
  const known = accepted.map((generators) => Symmetry.read(generators.map(renumber), size));
  return {
    text: [names, ...lines.map((cells) => order.map((k) => cells[k]))].join('\n'),
    isKnown: ({ generators }: { generators: string[] }) =>
      known.some((symmetry) => symmetry.equals(Symmetry.read(generators, size))),
  };
}
