/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** Digits join the head while it is below this, so that it stays exact. */
export const HEAD_LIMIT = 1e14;
const LONGEST_TAIL = 15;
/** Relative to the quotient, a hundred times the greatest error of its correction. */
const DOUBT = 1e-27;

/**
 * The double nearest to `head.tail` ÷ 10^`places`, as `Number` would give it, but several times
 * faster for the 17 digits that programs write.
 * @returns NaN where it cannot be sure of the last bit
 */
export function nearestDouble(
  head: number,
  tail: number,
  tailDigits: number,
  places: number,
): number {
  if (!(places >= 0 && places < POWERS_OF_TEN.length) || tailDigits > LONGEST_TAIL) return NaN;
  const divisor = POWERS_OF_TEN[places];
  // Both operands are exact, so the quotient is rounded correctly.
  const quotient = head / divisor;
  if (tail === 0) return quotient;
  const remainder = head - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + tail / POWERS_OF_TEN[tailDigits]) / divisor;
  const above = quotient + (correction + quotient * DOUBT);
  return above === quotient + (correction - quotient * DOUBT) ? above : NaN;
}

/** What rounding takes from a × b, exactly (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}

/** The whole number from `start` to `end`, with or without a sign; NaN if it is anything else. */
export function readExponent(text: string, start: number, end: number): number {
  const sign = text[start];
  const first = sign === '-' || sign === '+' ? start + 1 : start;
  let exponent = first < end ? 0 : NaN;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    exponent = exponent * 10 + digit;
  }
  return sign === '-' ? -exponent : exponent;
}
