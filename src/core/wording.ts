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

/** Past this power of ten, the digits before it mean nothing. */
const LARGEST_POWER_WITH_DIGITS = 20;

/** Prints exp(logValue), which may lie far outside the range of a double: 3.374, 4.1 × 10⁷, 10⁵⁴⁹. */
export function fromLogarithm(logValue: number): string {
  if (Number.isNaN(logValue)) return '–';
  const decades = logValue / Math.LN10;
  if (decades >= -4 && decades < 5.9) return rounded(Math.exp(logValue));
  if (Math.abs(decades) > LARGEST_POWER_WITH_DIGITS) return powerOfTen(Math.round(decades));
  const [digits, power] = Math.exp(logValue).toExponential(1).split('e');
  return `${digits} × ${powerOfTen(Number(power))}`;
}

function powerOfTen(power: number): string {
  return `10${String(power).replace(/./g, (sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)]))}`;
}

/** A probability for a sentence. It never rounds to a certainty. */
export function percent(probability: number): string {
  if (probability > 0.9999) return 'over 99.99%';
  return `${rounded(100 * probability, probability > 0.99 ? 4 : 3)}%`;
}

/** A statistic to fixed decimals, or a dash where it is undefined. */
export function fixed(value: number | null, decimals = 3): string {
  if (value === null || Number.isNaN(value)) return '–';
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
}

/** At most `longest` characters, the last being an ellipsis if any were cut. */
export function clip(text: string, longest: number): string {
  if (text.length <= longest) return text;
  return `${Array.from(text)
    .slice(0, longest - 1)
    .join('')}…`;
}
