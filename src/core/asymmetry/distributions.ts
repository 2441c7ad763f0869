import betainc from '@stdlib/math-base-special-betainc';

const BISECTIONS = 60;
/** The logarithm of any quantile that is sought lies within this of 0. */
const WIDEST_LOG = 50;

/** P(F > f), for Fisher's F with these degrees of freedom. */
export function fTail(f: number, above: number, below: number): number {
  return f > 0 ? betainc(below / (below + above * f), below / 2, above / 2) : 1;
}

/** P(|T| > t), for Student's t. */
export function tTail(t: number, freedom: number): number {
  return fTail(t * t, 1, freedom);
}

/** The positive x at which a falling function has this value. */
export function whereTailIs(tail: (x: number) => number, probability: number): number {
  let [low, high] = [-WIDEST_LOG, WIDEST_LOG];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (tail(Math.exp(middle)) > probability) low = middle;
    else high = middle;
  }
  return Math.exp((low + high) / 2);
}
