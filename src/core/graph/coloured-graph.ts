import { partialCorrelation } from '../matrix/correlation';
import { minimumRows } from '../model/fit';
import { averageOverClasses, colourClasses } from '../model/projection';
import { fewestRows, pooledCovariance, type Sample } from '../model/sample';
import { Cholesky } from '../matrix/cholesky';
import { cyclesOf, type Permutation } from '../permutation/permutation';

/** Pairs of variables that the symmetry maps to each other. They are in the graph together or not at all. */
export interface EdgeClass {
  readonly pairs: [number, number][];
  readonly partialCorrelation: number;
}

/** The complete graph, coloured by a symmetry. */
export interface Colouring {
  /** Each variable's orbit. */
  readonly vertexColours: number[];
  /** The strongest first. */
  readonly edgeClasses: EdgeClass[];
}

/** Undefined where the projection is singular, since it then has no partial correlations. */
export function colourGraph(sample: Sample, permutation: Permutation): Colouring | undefined {
  if (fewestRows(sample) < minimumRows(permutation, sample.zeroMean)) return undefined;
  const classes = colourClasses([permutation]);
  if (
    sample.strata.some((stratum) => !Cholesky.of(averageOverClasses(stratum.covariance, classes)))
  )
    return undefined;
  const partial = partialCorrelation(averageOverClasses(pooledCovariance(sample), classes));
  if (!partial) return undefined;
  // Averaged again, so that rounding cannot put part of a class on each side of a threshold.
  const { size, data } = averageOverClasses(partial, classes);
  const byColour = new Map<number, EdgeClass>();
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) {
      const colour = classes.classOf[i * size + j];
      const edgeClass = byColour.get(colour) ?? {
        pairs: [],
        partialCorrelation: data[i * size + j],
      };
      edgeClass.pairs.push([i, j]);
      byColour.set(colour, edgeClass);
    }
  }
  const vertexColours = new Array<number>(size);
  cyclesOf(permutation).forEach((cycle, colour) => {
    for (const i of cycle) vertexColours[i] = colour;
  });
  return {
    vertexColours,
    edgeClasses: [...byColour.values()].sort((a, b) => strength(b) - strength(a)),
  };
}

export function strength(edgeClass: EdgeClass): number {
  return Math.abs(edgeClass.partialCorrelation);
}

export function neighbourLists(edgeClasses: readonly EdgeClass[], size: number): number[][] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (const [i, j] of edgeClasses.flatMap((edgeClass) => edgeClass.pairs)) {
    neighbours[i].push(j);
    neighbours[j].push(i);
  }
  return neighbours;
}
