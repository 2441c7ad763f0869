import { Matrix } from 'ml-matrix';
import { toRows } from '../../src/core/matrix/square-matrix';
import { Posterior } from '../../src/core/model/posterior';
import { readFormatted } from '../../src/core/permutation/notation';
import { plant, repeated, sampleOf } from '../support/simulate';
import { textbookLogPosterior } from '../support/textbook';
import { measure, saveRows, table } from './measure';

/** Microseconds a call, over at least a second. */
function timeCall(call: () => unknown) {
  const startedAt = performance.now();
  let calls = 0;
  for (; performance.now() - startedAt < 1000; calls++) call();
  return (1000 * (performance.now() - startedAt)) / calls;
}

export function benchScorer() {
  const row = table(
    'One score, on one thread (µs)',
    'p',
    'Textbook',
    'Fast formula',
    'A step of MH',
    'Textbook ÷ step',
  );
  for (const size of [10, 50, 150]) {
    const { rows } = plant({ size, lengths: repeated(5, size / 5), n: 60, seed: 1 });
    const args = ['--optimizer', 'MH', '--iterations', '1000000'];
    const { search, model } = measure(['find', saveRows('scorer', rows), ...args]).result;
    const step = (1e6 * search!.seconds) / search!.evaluations;
    const [sample, prior] = [sampleOf(rows), { delta: 3 }];
    const permutation = readFormatted(model.permutation, size);
    const covariance = new Matrix(toRows(sample.strata[0].covariance));
    const dense = { covariance, nu: 59, delta: 3, scale: Matrix.eye(size) };
    const posterior = new Posterior(sample, prior);
    const textbook = timeCall(() => textbookLogPosterior(permutation, dense));
    row(
      size,
      textbook,
      timeCall(() => posterior.logPosterior(permutation)),
      step,
      textbook / step,
    );
  }
}
