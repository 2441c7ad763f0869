import type { JSX } from 'preact';
import { abridge } from '../../src/core/names/labels';
import { listed, withCommas } from '../../src/core/wording';
import { DEPARTURE_COLOURS, departureColour, PAPER, type Theme } from '../plots/colours';
import { asButton, type Sketch } from '../plots/sketch';
import { textWidth } from '../plots/text-width';
import { landmarkParts } from './configuration';
import { layOutLandmarks } from './landmark-tiles';
import { layOut, type Layout } from './layout';
import { OPPOSED, REVERSED, type Pattern } from './pattern';
import type { Bead, Caption, Stroke } from './tile';

const EDGE = 3;
const LINE_HEIGHT = 18;
const KEY_WIDTH = 84;
/** The top of the colour scale is a random pairing's departure, but no less than this, or than the noise. */
const LEAST_TOP = 0.1;

export interface ShapeSpec {
  title: string;
  pattern: Pattern;
  labels: readonly string[];
  departure?: { byVariable: readonly number[]; random: number; noise?: number } | null;
}

interface Paint {
  colour: string;
  mark: string;
}

export interface Lighting {
  lit: readonly number[];
  toggle: (variables: readonly number[]) => void;
}

/** The pieces of a symmetry, each variable coloured by how far it departs. Given no lighting, it is still. */
export function shapeSketch(spec: ShapeSpec): (lighting?: Lighting) => Sketch {
  const { title, pattern, labels, departure } = spec;
  const top = Math.max(LEAST_TOP, departure?.random ?? 0, departure?.noise ?? 0);
  const { configuration } = pattern;
  const departureOf = (variables: number[]): number =>
    Math.hypot(...variables.map((x) => departure?.byVariable[x] ?? 0)) /
    Math.sqrt(variables.length);
  const paint = ({ variable, coordinates }: Bead): Paint => ({
    colour: departureColour(departureOf(coordinates ?? [variable]) / top),
    mark: configuration ? '' : pattern.marks[variable],
  });
  const partNames = configuration
    ? landmarkParts(configuration).map(({ points }) =>
        points.map((k) => configuration.points[k].name),
      )
    : pattern.parts.map((part) => part.map((x) => pattern.marks[x] + labels[x]));
  const describe = (k: number): string => {
    const names = partNames[k];
    const named = names.length === 2 ? names.join(' ⇄ ') : listed(names, 8, ', ');
    return departure ? `${named}: departs by ${departureOf(pattern.parts[k]).toFixed(3)}` : named;
  };
  const key = (
    configuration
      ? [configuration.strays.length > 0 && 'Hollow: does not follow the mirror']
      : [
          pattern.marks.includes(REVERSED) && `${REVERSED} reversed`,
          pattern.marks.includes(OPPOSED) && `${OPPOSED} can change sign`,
        ]
  )
    .filter(Boolean)
    .join('  ·  ');
  // A click changes only what is lit, so the rest is kept.
  let kept: { width: number; theme: Theme; layout: Layout; marks: JSX.Element[][] } | undefined;

  return (lighting) => ({
    title,
    draw({ theme, width, isExport }) {
      if (kept?.width !== width || kept.theme !== theme) {
        const layout = configuration
          ? layOutLandmarks(configuration, width - 2 * EDGE)
          : layOut(pattern, labels, width - 2 * EDGE);
        kept = { width, theme, layout, marks: marksByPart(layout, pattern.parts, paint, theme) };
      }
      const { layout, marks } = kept;
      const lit = new Set(lighting?.lit);
      const unmoved = pattern.unmoved.map((variable) => abridge(labels[variable], 18));
      const notes = [unmoved.length > 0 ? inPlace(unmoved, width) : '', key].filter(Boolean);
      const notesHeight = (notes.length + (departure ? 1 : 0)) * LINE_HEIGHT;
      // Under a long list they would be out of sight.
      const [drawingTop, notesTop] = layout.scrolls
        ? [notesHeight + EDGE, 0]
        : [0, layout.height + 2 * EDGE];
      const lineAt = (k: number): number => notesTop + (k + 1) * LINE_HEIGHT - 6;
      const content = (
        <g dominant-baseline="central">
          <g transform={`translate(${EDGE} ${drawingTop + EDGE}) scale(${layout.scale})`}>
            {marks[pattern.parts.length]}
            {pattern.parts.map((part, k) => {
              const isPressed = part.length === lit.size && part.every((x) => lit.has(x));
              const isDim = lit.size > 0 && !part.some((x) => lit.has(x));
              const button =
                lighting &&
                !isExport &&
                asButton(describe(k), { isPressed, isTabStop: k === 0 }, () =>
                  lighting.toggle(part),
                );
              return (
                <g class="part" opacity={isDim ? 0.35 : 1} {...button}>
                  {marks[k]}
                </g>
              );
            })}
          </g>
          {notes.map((note, k) => (
            <text x={width / 2} y={lineAt(k)} text-anchor="middle" opacity="0.8">
              {note}
            </text>
          ))}
          {departure && (
            <ColourKey x={(width - KEY_WIDTH) / 2} y={lineAt(notes.length)} top={top} />
          )}
        </g>
      );
      return { height: layout.height + notesHeight + 3 * EDGE, content, scrolls: layout.scrolls };
    },
  });
}

/** Names as many as the line holds. */
function inPlace(names: string[], width: number): string {
  const lines = [9, 6, 4, 3, 2].map((most) => `In place: ${listed(names, most)}`);
  return lines.find((line) => textWidth(line) <= width) ?? `In place: ${withCommas(names.length)}`;
}

/** What each part draws, and last what belongs to none. */
function marksByPart(
  { tiles }: Layout,
  parts: readonly number[][],
  paint: (bead: Bead) => Paint,
  theme: Theme,
): JSX.Element[][] {
  const partOf = new Map(
    parts.flatMap((part, k) => part.map((variable) => [variable, k] as const)),
  );
  const marks = Array.from({ length: parts.length + 1 }, (): JSX.Element[] => []);
  const ownerOf = (...variables: (number | undefined)[]): JSX.Element[] => {
    const [first, ...others] = variables.map((variable) => partOf.get(variable ?? -1));
    return marks[(others.every((part) => part === first) ? first : undefined) ?? parts.length];
  };
  for (const { x, y, strokes, beads, captions } of tiles) {
    for (const stroke of strokes)
      ownerOf(...(stroke.variables ?? [])).push(drawStroke(stroke, x, y, theme));
    for (const bead of beads)
      ownerOf(bead.variable).push(
        ...drawBead({ ...bead, x: x + bead.x, y: y + bead.y }, paint(bead)),
      );
    for (const caption of captions)
      ownerOf(caption.variable).push(
        drawCaption({ ...caption, x: x + caption.x, y: y + caption.y }),
      );
  }
  return marks;
}

const STROKES = {
  area: { 'fill-opacity': 0.14, 'stroke-opacity': 0.3 },
  ground: { 'fill-opacity': 0.12, stroke: 'none' },
  line: { fill: 'none', 'stroke-width': 1.3 },
  dashed: { 'fill-opacity': 0, 'stroke-width': 1.3, 'stroke-dasharray': '4 3' },
  tie: { fill: 'none', 'stroke-opacity': 0.35, class: 'tie' },
};

function drawStroke({ path, look }: Stroke, x: number, y: number, { quiet }: Theme): JSX.Element {
  return (
    <path
      d={path}
      transform={`translate(${x} ${y})`}
      fill={quiet}
      stroke={quiet}
      {...STROKES[look]}
    />
  );
}

function drawBead(
  { x, y, width, height, text, isHollow }: Bead,
  { colour, mark }: Paint,
): JSX.Element[] {
  const frame = { x: x - width / 2, y: y - height / 2, width, height, rx: Math.min(9, height / 2) };
  const outline = isHollow ? { 'fill-opacity': 0, stroke: colour, 'stroke-width': 1.5 } : {};
  const bead = <rect {...frame} fill={colour} {...outline} />;
  if (text)
    return [
      bead,
      <text {...{ x, y }} text-anchor="middle" fill={PAPER.text}>
        {text}
      </text>,
    ];
  if (!mark) return [bead];
  // Drawn, since no letter would read on a bead this small.
  const arm = Math.min(4, 0.3 * height);
  const bar = (at: number): string => `M${x - arm} ${at}h${2 * arm}`;
  const sign =
    mark === REVERSED
      ? bar(y)
      : `${bar(y - arm / 3)}${bar(y + arm)}M${x} ${y - 1.1 * arm}v${1.5 * arm}`;
  return [
    bead,
    <path class="sign" d={sign} stroke={PAPER.text} stroke-width={height > 8 ? 1.6 : 1} />,
  ];
}

function drawCaption({ text, x, y, anchor, angle = 0, variable, isQuiet }: Caption): JSX.Element {
  return (
    <text
      transform={`translate(${x} ${y}) rotate(${angle})`}
      text-anchor={anchor}
      font-weight={variable === undefined && !isQuiet ? 600 : undefined}
      opacity={isQuiet ? 0.8 : undefined}
    >
      {text}
    </text>
  );
}

function ColourKey({ x, y, top }: { x: number; y: number; top: number }): JSX.Element {
  return (
    <g transform={`translate(${x + 16} ${y})`}>
      <linearGradient id="departure">
        {DEPARTURE_COLOURS.map((colour, k) => (
          <stop offset={k / (DEPARTURE_COLOURS.length - 1)} stop-color={colour} />
        ))}
      </linearGradient>
      <text x="-5" text-anchor="end" opacity="0.8">
        Departs by 0
      </text>
      <rect y="-4" width={KEY_WIDTH} height="8" rx="2" fill="url(#departure)" />
      <text x={KEY_WIDTH + 5} opacity="0.8">
        {top.toFixed(2)}
      </text>
    </g>
  );
}
