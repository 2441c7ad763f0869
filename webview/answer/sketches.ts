import { fitSketch, type FitSpec } from '../fit/fit-sketch';
import type { Sketch } from '../plots/sketch';
import type { Scene } from '../scene';
import { shapeSketch, type Lighting } from '../shape/shape-sketch';
import type { Subject } from '../subject';

type Lit = (lighting?: Lighting) => Sketch;

/** Undefined for no symmetry. */
export function shapeOf({ labels }: Scene, subject: Subject): Lit | undefined {
  if (subject.isNoSymmetry) return undefined;
  const { pattern, model } = subject;
  const departure = model.candidate ? model.candidate.departure : subject.residuals.observed;
  return shapeSketch({ title: 'Shape', pattern, labels, departure });
}

/** Undefined where the symmetry makes no two correlations equal. */
export function fitOf({ labels }: Scene, subject: Subject): Lit | undefined {
  if (subject.isNoSymmetry || subject.residuals.points.length === 0) return undefined;
  const spec: FitSpec = {
    title: subject.model.candidate?.kind === 'none' ? 'How far it misses' : 'How nearly it holds',
    residuals: subject.residuals,
    labels,
    marks: subject.pattern.marks,
    noise: subject.model.candidate?.departure?.noise,
  };
  return (lighting) => fitSketch(spec, lighting);
}
