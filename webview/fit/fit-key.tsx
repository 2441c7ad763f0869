import type { JSX } from 'preact';
import type { Theme } from '../plots/colours';
import { textWidth } from '../plots/text-width';

const LINE_HEIGHT = 15;
/** Room for a symbol, before its words. */
const INDENT = 19;

export function cross(x: number, y: number, arm: number): string {
  const [left, top, span] = [x - arm, y - arm, 2 * arm].map((value) => value.toFixed(1));
  return `M${left} ${top}l${span} ${span}m0 -${span}l-${span} ${span}`;
}

/** The scatter plot's key, in whichever corner off the diagonal hides fewer points. */
export function FitKey(props: {
  theme: Theme;
  frame: { left: number; top: number; across: number; down: number };
  shows: { reversed: boolean; contrast: boolean; band: boolean };
  /** The x and y of what is drawn. */
  taken: readonly number[][];
}): JSX.Element {
  const { theme, frame, shows, taken } = props;
  const dot = (fill: string, opacity: number): JSX.Element => (
    <circle r="4" {...{ fill, opacity }} />
  );
  const entries = [
    { text: 'this symmetry', symbol: dot(theme.accent, 1) },
    shows.reversed && {
      text: 'with one reversed',
      symbol: <path d={cross(0, 0, 3.5)} stroke={theme.accent} stroke-width="1.2" />,
    },
    shows.contrast && { text: 'a random pairing', symbol: dot(theme.quiet, 0.6) },
    shows.band && {
      text: 'noise alone (95%)',
      symbol: <rect x="-4" y="-4" width="8" height="8" fill={theme.accent} opacity="0.25" />,
    },
  ].filter((entry) => entry !== false);
  const width = INDENT + textWidth(...entries.map(({ text }) => text)) + 6;
  const height = (entries.length + 0.3) * LINE_HEIGHT;
  const hidden = ([left, top]: number[]): number =>
    taken.filter(([x, y]) => x > left && x < left + width && y > top && y < top + height).length;
  const upper = [frame.left, frame.top];
  const lower = [frame.left + frame.across - width, frame.top + frame.down - height];
  const [left, top] = hidden(lower) < hidden(upper) ? lower : upper;
  return (
    <>
      {entries.map(({ text, symbol }, k) => (
        <g transform={`translate(${left + INDENT / 2} ${top + (k + 0.65) * LINE_HEIGHT})`}>
          {symbol}
          <text x={INDENT / 2}>{text}</text>
        </g>
      ))}
    </>
  );
}
