/** `counted(1200, 'row')` is "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Not `toLocaleString`, whose first call costs more than a small analysis. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "a, b and c", or "a, b and 5 more" past `most` items. */
export function listed(items: readonly string[], most = 6, lastJoint = ' and '): string {
  const shown =
    items.length > most
      ? [...items.slice(0, most - 1), `${withCommas(items.length - most + 1)} more`]
      : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')}${lastJoint}${shown[shown.length - 1]}`;
}

/** A figure to a few significant digits, without trailing zeros, or a dash where it is undefined. */
export function rounded(value: number | null, digits = 4): string {
  if (value === null) return '–';
  const short = Number(value.toPrecision(digits));
  const magnitude = Math.abs(short);
  return magnitude !== 0 && (magnitude < 1e-4 || magnitude >= 1e6)
    ? short.toExponential().replace('+', '')
    : String(short);
}

/** Prints exp(logValue), which may lie far outside the range of a double. */
export function fromLogarithm(logValue: number): string {
  if (Math.abs(logValue) < 13) return rounded(Math.exp(logValue));
  const exponent = Math.floor(logValue / Math.LN10);
  const [mantissa, carry] = Math.exp(logValue - exponent * Math.LN10)
    .toExponential(3)
    .split('e');
  const power = exponent + Number(carry);
  return `${mantissa}e${power}`;
}

/** A probability for a sentence. It never rounds to a certainty. */
export function percent(probability: number): string {
  if (probability > 0.9999) return 'over 99.99%';
  return `${rounded(100 * probability, probability > 0.99 ? 4 : 3)}%`;
}

/** A statistic to fixed decimals, or a dash where it is undefined. */
export function fixed(value: number | null, decimals = 3): string {
  return value === null ? '–' : value.toFixed(decimals);
}

/** At most `longest` characters, the last being an ellipsis if any were cut. */
export function clip(text: string, longest: number): string {
  if (text.length <= longest) return text;
  return `${Array.from(text)
    .slice(0, longest - 1)
    .join('')}…`;
}
