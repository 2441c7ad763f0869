import { generatorsOf, type Choice } from '../src/analysis/export/choice';
import type { SquareMatrix } from '../src/core/matrix/square-matrix';
import { describeShape } from '../src/core/shape/describe';
import { Symmetry } from '../src/core/symmetry/symmetry';
import { residualsOf, type Residuals } from './fit/residuals';
import { correlationOf, type Matrices } from './matrices';
import { patternOf, patternOfCandidate, type Pattern } from './shape/pattern';

/** A symmetry as it is drawn. Each part is worked out when first needed. */
export class Subject {
  readonly symmetry: Symmetry;
  private knownPattern?: Pattern;
  private knownResiduals?: Residuals;

  constructor(
    readonly model: Choice,
    private readonly variables: readonly string[],
    private readonly matrices: Matrices,
  ) {
    this.symmetry = Symmetry.read(generatorsOf(model.permutation), variables.length);
  }

  get isNoSymmetry(): boolean {
    return this.symmetry.generators.length === 0;
  }

  get pattern(): Pattern {
    const { candidate } = this.model;
    return (this.knownPattern ??= candidate
      ? patternOfCandidate(candidate, this.variables.length)
      : this.recognise(this.matrices.pooled));
  }

  get residuals(): Residuals {
    return (this.knownResiduals ??= residualsOf(
      this.matrices.samples.map(correlationOf),
      this.symmetry.colouring,
    ));
  }

  private recognise(covariance: SquareMatrix): Pattern {
    const { shape } = describeShape(this.symmetry, { names: this.variables, covariance });
    return patternOf(shape, this.symmetry.orbits, covariance.size);
  }
}
