// Writes the two simulated samples in media/samples.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/lib/paths';
import { buildMatrix } from '../../src/core/matrix/square-matrix';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { fromCycles } from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';
import { drawRows, randomCovariance, toCsv } from './simulate';

const random = new Random(2026);

function write(name: string, names: string[], rows: Float64Array[], mean: number) {
  const cells = rows.map((row) => row.map((value) => Number((mean + value).toFixed(2))));
  writeFileSync(join(projectRoot, 'media', 'samples', name), toCsv(cells, names));
}

// Sensors round a pipe: the nearer two are, the more alike they read.
const places = random.shuffledIndices(16);
const ring = buildMatrix(16, (i, j) => {
  const chord = Math.sin((Math.PI * (places[i] - places[j])) / 16);
  return 1.2 * Math.exp(-7 * chord ** 2) - 0.15 + (i === j ? 0.25 : 0);
});
const sensors = Array.from({ length: 16 }, (_, i) => `s${String(i + 1).padStart(2, '0')}`);
write('sensor-ring.csv', sensors, drawRows(ring, 120, random), 20);

const parts =
  `brow eye cheek ear jaw clavicle shoulder biceps elbow forearm wrist palm thumb index ring little
  scapula rib hip thigh knee shin calf ankle heel arch toe temple nostril waist`.split(/\s+/);
const names = [
  ...[...'LR'].flatMap((side) => parts.map((part) => `${part}_${side}`)),
  'nose',
  'chin',
  'sternum',
  'spine',
];
const mirror = fromCycles(
  parts.map((_, k) => [k, k + parts.length]),
  names.length,
);
const body = Symmetry.cyclic(mirror).project(randomCovariance(names.length, random, 20, 0.1));
write('body-mirror.csv', names, drawRows(body, 150, random), 10);
