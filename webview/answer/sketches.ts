import { fitSketch, type FitSpec } from '../fit/fit-sketch';
import type { Sketch } from '../plots/sketch';
import type { Scene } from '../scene';
import { shapeSketch, type Lighting } from '../shape/shape-sketch';
import type { Subject } from '../subject';

type Lit = (lighting?: Lighting) => Sketch;

/** Undefined for no symmetry. */
export function shapeOf({ labels, miss }: Scene, subject: Subject): Lit | undefined {
  if (subject.isNoSymmetry) return undefined;
  const { pattern, model } = subject;
  const title = subject === miss ? `Nearest miss: ${pattern.label}` : 'Shape';
  const departure = model.candidate ? model.candidate.departure : subject.residuals.observed;
  return shapeSketch({ title, pattern, labels, departure });
}

/** Undefined where the symmetry makes no two correlations equal. */
export function fitOf({ labels, miss }: Scene, subject: Subject): Lit | undefined {
  if (subject.isNoSymmetry || subject.residuals.points.length === 0) return undefined;
  const spec: FitSpec = {
    title: subject === miss ? 'How far it misses' : 'How nearly it holds',
    residuals: subject.residuals,
    labels,
    noise: subject.model.candidate?.departure?.noise,
  };
  return (lighting) => fitSketch(spec, lighting);
}
