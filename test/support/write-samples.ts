// Writes the simulated samples in media/samples.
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

// A face in millimetres, numbered along its outlines: jaw, brows, eyes, nose and lips.
const outline = `-68,30 -66,2 -57,-28 -42,-52 -22,-69 0,-75 22,-69 42,-52 57,-28 66,2 68,30
  -54,55 -36,63 -18,58 18,58 36,63 54,55 -46,36 -33,43 -20,36 -33,30 20,36 33,43 46,36 33,30
  0,32 0,14 -13,-3 0,-7 13,-3 -25,-31 -11,-24 11,-24 25,-31 13,-41 0,-44 -13,-41`
  .split(/\s+/)
  .map((point) => point.split(',').map(Number));
const mean = outline.flat();
const coordinates = outline.flatMap((_, k) => [`x${k + 1}`, `y${k + 1}`]);
const reflection = {
  images: Int32Array.from(
    outline.flatMap(([x, y]) => {
      const opposite = outline.findIndex((other) => other[0] === -x && other[1] === y);
      return [2 * opposite, 2 * opposite + 1];
    }),
  ),
  signs: Int8Array.from(mean, (_, k) => (k % 2 === 0 ? -1 : 1)),
};
// Faces differ by smooth bulges, each as likely as its mirror image.
const bulges = outline.map(([x, y]) => {
  const [push, reach] = [[random.normal(), random.normal()], 12 + 30 * random.uniform()] as const;
  return outline.flatMap(([u, v]) =>
    push.map((own) => own * Math.exp(-((u - x) ** 2 + (v - y) ** 2) / (2 * reach ** 2))),
  );
});
const face = new Symmetry([reflection], mean.length).project(
  buildMatrix(mean.length, (i, j) =>
    bulges.reduce((sum, own) => sum + own[i] * own[j], i === j ? 0.4 : 0),
  ),
);
// But for a lopsided smile, which lifts one corner of the mouth.
const faces = drawRows(face, 400, random).map((row) => {
  const smile = 2.5 * random.normal();
  for (const name of ['x34', 'y34']) row[coordinates.indexOf(name)] += smile;
  return row.map((value, k) => value + mean[k]);
});
write('face-landmarks.csv', coordinates, faces, 0);
