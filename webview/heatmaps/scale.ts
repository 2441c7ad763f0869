import type { SquareMatrix } from '../../src/core/matrix/square-matrix';
import { CATEGORY_COLOURS, type Theme } from '../plots/colours';

/** How values become colours. Heatmaps side by side share one. */
export interface Scale {
  kind: 'diverging' | 'sequential' | 'classes';
  low: number;
  high: number;
  /** Its values are correlations or probabilities, and read best with two decimals. */
  isUnit?: boolean;
}

export const CLASS_SCALE: Scale = {
  kind: 'classes',
  low: -0.5,
  high: CATEGORY_COLOURS.length - 0.5,
};

const VIRIDIS = [
  '#440154',
  '#46327e',
  '#365c8d',
  '#277f8e',
  '#1fa187',
  '#4ac16d',
  '#a0da39',
  '#fde725',
];
/** Blue to orange. Zero is the colour of the page, so that it recedes. */
const DIVERGING = {
  light: ['#08306b', '#3787c0', '#b5d4e9', '#f4f4f4', '#fdd0a2', '#ef7c24', '#7f2704'],
  dark: ['#b8e2ff', '#3d94d6', '#274d70', '#2b2b2b', '#70451c', '#e0812a', '#ffe2b0'],
};
/** Closer near zero, where most entries of a covariance lie. */
const DIVERGING_STOPS = [0, 0.28, 0.43, 0.5, 0.57, 0.72, 1];

const NARROWEST = 0.2;

/** Centred on zero if any entry is negative. */
export function scaleFor(
  matrices: readonly (SquareMatrix | undefined)[],
  isCentred = false,
): Scale {
  let [low, high] = [Infinity, -Infinity];
  for (const matrix of matrices) {
    for (const value of matrix?.data ?? []) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return scaleBetween(low, high, isCentred);
}

/** The ones on the diagonal would take the colours that the correlations need. */
export function correlationScale({ size, data }: SquareMatrix): Scale {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < size; i++) {
    for (let k = i * size; k < i * size + i; k++) {
      if (data[k] < low) low = data[k];
      if (data[k] > high) high = data[k];
    }
  }
  // Too narrow a range would make a pattern of noise.
  const scale = scaleBetween(
    Math.min(low, high - NARROWEST / 10),
    Math.max(high, NARROWEST),
    false,
  );
  return { ...scale, isUnit: true };
}

function scaleBetween(low: number, high: number, isCentred: boolean): Scale {
  if (low > 0 && high > low && !isCentred) return { kind: 'sequential', low, high };
  const reach = Math.max(-low, high, 0) || 1;
  return { kind: 'diverging', low: -reach, high: reach };
}

/** Places from 0 to 1, and their colours. */
export function colourStops({ kind }: Scale, { isDark }: Theme): [number, string][] {
  if (kind === 'sequential') return VIRIDIS.map((colour, k) => [k / (VIRIDIS.length - 1), colour]);
  if (kind === 'diverging')
    return DIVERGING[isDark ? 'dark' : 'light'].map((colour, k) => [DIVERGING_STOPS[k], colour]);
  return CATEGORY_COLOURS.flatMap((colour, k) =>
    [k, k + 1].map((edge): [number, string] => [edge / CATEGORY_COLOURS.length, colour]),
  );
}
