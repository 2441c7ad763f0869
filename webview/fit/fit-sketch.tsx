import type { JSX } from 'preact';
import { abridge } from '../../src/core/names/labels';
import { DEPARTURE_COLOURS } from '../plots/colours';
import { asButton, type Sketch } from '../plots/sketch';
import { textWidth } from '../plots/text-width';
import { REVERSED } from '../shape/pattern';
import type { Lighting } from '../shape/shape-sketch';
import { cross, FitKey } from './fit-key';
import type { Point, Residuals } from './residuals';

const MOST_NAMED = 3;
/** A point that is nearer than this would read as equal to its mean. */
const LEAST_NAMED = 0.0005;
/** 95% of the points fall within this many standard deviations, if there is only noise. */
const BAND = 1.96;
const [LEFT, TOP, RIGHT, BOTTOM] = [52, 4, 6, 34];
const LINE_HEIGHT = 15;
const FLAG_SIZE = 13;
const WORST = DEPARTURE_COLOURS[2];

export interface FitSpec {
  title: string;
  residuals: Residuals;
  labels: readonly string[];
  /** Each variable's, as the shape has them. */
  marks: readonly string[];
  /** The standard deviation that sampling alone gives a point. */
  noise?: number;
}

/** Each correlation against the mean of those that should equal it. Under the symmetry they lie on the diagonal. */
export function fitSketch(spec: FitSpec, lighting?: Lighting): Sketch {
  const { title, residuals, labels, marks, noise } = spec;
  const { points, farthest, shuffled, observed } = residuals;
  const worst = farthest
    .filter(({ value, mean }) => Math.abs(value - mean) >= LEAST_NAMED)
    .filter(({ colour }, k) => farthest.findIndex((point) => point.colour === colour) === k)
    .slice(0, MOST_NAMED);
  // With every variable exchangeable, a random pairing is the same picture.
  const contrast = Math.abs(observed.random - observed.estimate) > 1e-9 ? shuffled : [];
  const all = [...points, ...farthest];
  const band = BAND * (noise ?? 0);
  const { low, high, ticks } = rangeOf([...all, ...contrast], band);
  const lit = new Set(lighting?.lit);
  const isLit = ({ i, j }: Point): boolean => lit.has(i) || lit.has(j);
  const isNegated = ({ i, j }: Point): boolean =>
    (marks[i] === REVERSED) !== (marks[j] === REVERSED);

  return {
    title,
    draw({ theme, width, isExport }) {
      const across = width - LEFT - RIGHT;
      const down = Math.round(
        isExport ? 0.68 * across : Math.min(240, Math.max(170, 0.52 * across)),
      );
      const x = (value: number): number => LEFT + ((value - low) / (high - low)) * across;
      const y = (value: number): number => TOP + ((high - value) / (high - low)) * down;
      const size = points.length > 1000 ? 2.4 : points.length > 100 ? 3.6 : 6;
      // One path of round dots, since thousands of elements would slow a click.
      const cloud = (shown: readonly Point[], colour: string, opacity: number): JSX.Element => (
        <path
          d={shown
            .map(({ mean, value }) => `M${x(mean).toFixed(1)} ${y(value).toFixed(1)}h0`)
            .join('')}
          {...{ stroke: colour, opacity, 'stroke-width': size, 'stroke-linecap': 'round' }}
        />
      );
      const own = (shown: readonly Point[], colour: string, opacity: number): JSX.Element => (
        <>
          {cloud(
            shown.filter((point) => !isNegated(point)),
            colour,
            opacity,
          )}
          <path
            class="negated"
            d={shown
              .filter(isNegated)
              .map(({ mean, value }) => cross(x(mean), y(value), 0.6 * size + 0.4))
              .join('')}
            {...{ stroke: colour, opacity, 'stroke-width': size > 3 ? 1.2 : 0.8 }}
          />
        </>
      );
      const edge = Math.min(band, high - low);
      const corners = [
        [low, low],
        [low, low + edge],
        [high - edge, high],
        [high, high],
        [high, high - edge],
        [low + edge, low],
      ];
      const longest = Math.max(6, Math.floor((width - 110) / 13));
      const listTop = TOP + down + BOTTOM;
      const flags = placeFlags(
        worst.map(({ value, mean }) => [x(mean), y(value), value >= mean]),
        [TOP, TOP + down],
      );
      const content = (
        <g dominant-baseline="central">
          {ticks.map((tick) => (
            <>
              <path
                d={`M${x(tick)} ${TOP}v${down}M${LEFT} ${y(tick)}h${across}`}
                stroke={theme.grid}
                stroke-width="0.6"
              />
              <text x={x(tick)} y={TOP + down + 10} text-anchor="middle">
                {tick}
              </text>
              <text x={LEFT - 5} y={y(tick)} text-anchor="end">
                {tick}
              </text>
            </>
          ))}
          <text x={LEFT + across / 2} y={TOP + down + 25} text-anchor="middle">
            Mean of those that should equal it
          </text>
          <text transform={`translate(7 ${TOP + down / 2}) rotate(-90)`} text-anchor="middle">
            Correlation
          </text>
          {cloud(contrast, theme.quiet, 0.5)}
          <polygon
            class="band"
            points={corners.map(([a, b]) => `${x(a)},${y(b)}`).join(' ')}
            fill={theme.accent}
            opacity="0.2"
          />
          {own(all, theme.accent, lit.size > 0 ? 0.3 : 0.85)}
          {own(all.filter(isLit), theme.text, 1)}
          <path
            d={`M${x(low)} ${y(low)}L${x(high)} ${y(high)}`}
            stroke={theme.text}
            stroke-width="0.7"
            opacity="0.7"
          />
          <FitKey
            {...{ theme, frame: { left: LEFT, top: TOP, across, down } }}
            shows={{
              reversed: marks.includes(REVERSED),
              contrast: contrast.length > 0,
              band: band > 0,
            }}
            taken={[...all.map(({ mean, value }) => [x(mean), y(value)]), ...flags]}
          />
          {worst.map(({ i, j, value, mean }, k) => {
            const name = (most: number): string =>
              [i, j].map((v) => marks[v] + abridge(labels[v], most)).join(' × ');
            const decimals = Math.abs(value - mean) < 0.02 ? 3 : 2;
            const figures = [value, mean]
              .map((each) => (Number(each.toFixed(decimals)) || 0).toFixed(decimals))
              .join(', expected ');
            let fitting = longest;
            while (fitting > 6 && textWidth(name(fitting)) + textWidth(figures) > width - 36)
              fitting--;
            const state = {
              isPressed: lit.size === 2 && lit.has(i) && lit.has(j),
              isTabStop: k === 0,
            };
            const help = `${name(Infinity)}: ${value.toFixed(3)}, where ${mean === 0 ? 'the symmetry makes it 0' : `those that should equal it average ${mean.toFixed(3)}`}`;
            const button =
              lighting && !isExport && asButton(help, state, () => lighting.toggle([i, j]));
            const line = listTop + (k + 0.7) * LINE_HEIGHT;
            const numbered = (cx: number, cy: number): JSX.Element => (
              <>
                <circle {...{ cx, cy }} r="6" fill={WORST} />
                <text
                  x={cx}
                  y={cy}
                  text-anchor="middle"
                  font-size="9"
                  font-weight="600"
                  fill="#000"
                >
                  {k + 1}
                </text>
              </>
            );
            return (
              <g class="worst" {...button}>
                <path d={`M${x(mean)} ${y(value)}L${flags[k].join(' ')}`} stroke={WORST} />
                <circle cx={x(mean)} cy={y(value)} r="2.5" fill={WORST} />
                {numbered(...flags[k])}
                {numbered(8, line)}
                <text x="19" y={line}>
                  {name(fitting)}
                </text>
                <text x={width - RIGHT} y={line} text-anchor="end" opacity="0.8">
                  {figures}
                </text>
              </g>
            );
          })}
        </g>
      );
      return { height: listTop + worst.length * LINE_HEIGHT + 5, content };
    },
  };
}

/** Each number stands off from its point, away from the diagonal and clear of the others. */
function placeFlags(
  points: [x: number, y: number, isAbove: boolean][],
  [top, bottom]: number[],
): [number, number][] {
  const flags: [number, number][] = [];
  for (const [x, y, isAbove] of points) {
    const step = isAbove ? -FLAG_SIZE : FLAG_SIZE;
    const flag: [number, number] = [
      x + step / 2,
      Math.max(top + FLAG_SIZE / 2, Math.min(bottom - FLAG_SIZE / 2, y + step)),
    ];
    while (flags.some(([a, b]) => Math.hypot(a - flag[0], b - flag[1]) < FLAG_SIZE))
      flag[0] += step;
    flags.push(flag);
  }
  return flags;
}

/** One range for both axes, wide enough to show the band, with round ticks. */
function rangeOf(
  points: readonly Point[],
  band: number,
): { low: number; high: number; ticks: number[] } {
  const values = points.map(({ value }) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const pad = Math.max(
    0.06 * (most - least),
    Math.min(0.3, 1.5 * band - (most - least) / 2),
    0.005,
  );
  const [low, high] = [least - pad, most + pad];
  const step = [0.005, 0.01, 0.02, 0.05, 0.1, 0.2].find((each) => (high - low) / each <= 7) ?? 0.5;
  const ticks = [];
  for (let k = Math.ceil(low / step); k * step <= Math.min(high, 1 + step / 2); k++)
    ticks.push(Number((k * step).toFixed(3)));
  return { low, high, ticks };
}
