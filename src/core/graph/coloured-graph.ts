import { partialCorrelation } from '../matrix/correlation';
import { rowsNeeded } from '../model/fit';
import { fewestRows, pooledCovariance, type Sample } from '../model/sample';
import { Cholesky } from '../matrix/cholesky';
import type { Symmetry } from '../symmetry/symmetry';

/** Pairs of variables that the symmetry maps to each other. They are in the graph together or not at all. */
export interface EdgeClass {
  readonly pairs: [number, number][];
  /** Of each pair. They differ in sign alone. */
  readonly partialCorrelations: number[];
}

/** The complete graph, coloured by a symmetry. */
export interface ColouredGraph {
  /** Each variable's orbit. */
  readonly vertexColours: number[];
  /** The strongest first. */
  readonly edgeClasses: EdgeClass[];
}

/** Undefined where the projection is singular, since it then has no partial correlations. */
export function colourGraph(sample: Sample, symmetry: Symmetry): ColouredGraph | undefined {
  if (fewestRows(sample) < rowsNeeded(symmetry, sample.zeroMean)) return undefined;
  if (sample.strata.some((stratum) => !Cholesky.of(symmetry.project(stratum.covariance))))
    return undefined;
  const partial = partialCorrelation(symmetry.project(pooledCovariance(sample)));
  if (!partial) return undefined;
  // Averaged again, so that rounding cannot put part of a class on each side of a threshold.
  const { size, data } = symmetry.project(partial);
  const byColour = new Map<number, EdgeClass>();
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) {
      // The symmetry itself leaves no edge here.
      if (symmetry.colouring.signOf[i * size + j] === 0) continue;
      const colour = symmetry.colouring.classOf[i * size + j];
      const edgeClass = byColour.get(colour) ?? { pairs: [], partialCorrelations: [] };
      edgeClass.partialCorrelations.push(data[i * size + j]);
      edgeClass.pairs.push([i, j]);
      byColour.set(colour, edgeClass);
    }
  }
  const vertexColours = new Array<number>(size);
  symmetry.orbits.forEach((orbit, colour) => {
    for (const i of orbit) vertexColours[i] = colour;
  });
  return {
    vertexColours,
    edgeClasses: [...byColour.values()].sort((a, b) => strength(b) - strength(a)),
  };
}

export function strength(edgeClass: EdgeClass): number {
  return Math.abs(edgeClass.partialCorrelations[0]);
}

export function neighbourLists(edgeClasses: readonly EdgeClass[], size: number): number[][] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (const [i, j] of edgeClasses.flatMap((edgeClass) => edgeClass.pairs)) {
    neighbours[i].push(j);
    neighbours[j].push(i);
  }
  return neighbours;
}
