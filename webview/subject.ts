import { generatorsOf, type Choice } from '../src/analysis/export/choice';
import { headlineOf } from '../src/analysis/export/reading';
import type { Signs } from '../src/core/permutation/signed';
import { countedFromZero, describeShape } from '../src/core/shape/describe';
import { asLandmarks } from '../src/core/shape/landmarks';
import { withPlainSigns } from '../src/core/shape/signs';
import type { Variables } from '../src/core/shape/variables';
import { Symmetry } from '../src/core/symmetry/symmetry';
import { residualsOf, type Residuals } from './fit/residuals';
import { correlationOf, withSigns, type Matrices } from './matrices';
import { configurationOf } from './shape/configuration';
import { patternOf, REVERSED, type Pattern } from './shape/pattern';

/** A symmetry as it is drawn. Each part is worked out when first needed. */
export class Subject {
  readonly symmetry: Symmetry;
  private knownPattern?: Pattern;
  private knownResiduals?: Residuals;

  constructor(
    readonly model: Choice,
    private readonly variables: Variables,
    private readonly matrices: Matrices,
  ) {
    this.symmetry = Symmetry.read(generatorsOf(model.permutation), variables.names.length);
  }

  get isNoSymmetry(): boolean {
    return this.symmetry.generators.length === 0;
  }

  get pattern(): Pattern {
    return (this.knownPattern ??= this.recognise());
  }

  /** −1 for each reversed variable. Undefined where none is. */
  get signs(): Signs | undefined {
    const { marks } = this.pattern;
    if (!marks.includes(REVERSED)) return undefined;
    return Int8Array.from(marks, (mark) => (mark === REVERSED ? -1 : 1));
  }

  /** With the reversed variables negated, so that what should be equal is, and a random pairing is a fair contrast. */
  get residuals(): Residuals {
    if (this.knownResiduals) return this.knownResiduals;
    const { signs, symmetry } = this;
    const correlations = this.matrices.samples.map(correlationOf);
    return (this.knownResiduals = signs
      ? residualsOf(
          correlations.map((matrix) => withSigns(matrix, signs)),
          symmetry.negating(signs).colouring,
        )
      : residualsOf(correlations, symmetry.colouring));
  }

  private recognise(): Pattern {
    const { variables } = this;
    const { candidate } = this.model;
    const symmetry = withPlainSigns(this.symmetry, variables);
    const shape = candidate
      ? { ...countedFromZero(candidate.shape), headline: headlineOf(candidate) }
      : describeShape(symmetry, variables).shape;
    const landmarks = asLandmarks(symmetry, variables);
    const { means } = variables;
    return patternOf(
      shape,
      symmetry,
      landmarks?.isPlaced && means ? configurationOf(landmarks, means) : undefined,
    );
  }
}
