import type { JSX } from 'preact';
import { abridge } from '../../src/core/names/labels';
import { listed, withCommas } from '../../src/core/wording';
import { DEPARTURE_COLOURS, departureColour, PAPER, type Theme } from '../plots/colours';
import { asButton, type Sketch } from '../plots/sketch';
import { textWidth } from '../plots/text-width';
import { layOut, type Layout } from './layout';
import type { Pattern } from './pattern';
import type { Bead, Caption, Stroke } from './tiles';

const EDGE = 3;
const LINE_HEIGHT = 18;
const KEY_WIDTH = 84;
/** The top of the colour scale is a random pairing's departure, but no less than this. */
const LEAST_TOP = 0.1;

export interface ShapeSpec {
  title: string;
  pattern: Pattern;
  labels: readonly string[];
  departure?: { byVariable: readonly number[]; random: number } | null;
}

export interface Lighting {
  lit: readonly number[];
  toggle: (variables: readonly number[]) => void;
}

/** The pieces of a symmetry, each variable coloured by how far it departs. Given no lighting, it is still. */
export function shapeSketch(spec: ShapeSpec): (lighting?: Lighting) => Sketch {
  const { title, pattern, labels, departure } = spec;
  const top = Math.max(LEAST_TOP, departure?.random ?? 0);
  const colourOf = (variable: number): string =>
    departureColour((departure?.byVariable[variable] ?? 0) / top);
  const describe = (part: number[]): string => {
    const names = part.map((variable) => labels[variable]);
    const named = part.length === 2 ? names.join(' ⇄ ') : listed(names, 8, ', ');
    if (!departure) return named;
    const mean = part.reduce((sum, x) => sum + departure.byVariable[x] ** 2, 0) / part.length;
    return `${named}: departs by ${Math.sqrt(mean).toFixed(3)}`;
  };
  // A click changes only what is lit, so the rest is kept.
  let kept: { width: number; theme: Theme; layout: Layout; marks: JSX.Element[][] } | undefined;

  return (lighting) => ({
    title,
    draw({ theme, width, isExport }) {
      if (kept?.width !== width || kept.theme !== theme) {
        const layout = layOut(pattern.pieces, labels, width - 2 * EDGE);
        kept = { width, theme, layout, marks: marksByPart(layout, pattern.parts, colourOf, theme) };
      }
      const { layout, marks } = kept;
      const lit = new Set(lighting?.lit);
      const unmoved = pattern.unmoved.map((variable) => abridge(labels[variable], 18));
      let bottom = layout.height + 2 * EDGE;
      const nextLine = (): number => (bottom += LINE_HEIGHT) - 6;
      const content = (
        <g dominant-baseline="central">
          <g transform={`translate(${EDGE} ${EDGE}) scale(${layout.scale})`}>
            {marks[pattern.parts.length]}
            {pattern.parts.map((part, k) => {
              const isPressed = part.length === lit.size && part.every((x) => lit.has(x));
              const isDim = lit.size > 0 && !part.some((x) => lit.has(x));
              const button =
                lighting &&
                !isExport &&
                asButton(describe(part), { isPressed, isTabStop: k === 0 }, () =>
                  lighting.toggle(part),
                );
              return (
                <g class="part" opacity={isDim ? 0.35 : 1} {...button}>
                  {marks[k]}
                </g>
              );
            })}
          </g>
          {unmoved.length > 0 && (
            <text x={width / 2} y={nextLine()} text-anchor="middle" opacity="0.8">
              {inPlace(unmoved, width)}
            </text>
          )}
          {departure && <ColourKey x={(width - KEY_WIDTH) / 2} y={nextLine()} top={top} />}
        </g>
      );
      return { height: bottom + EDGE, content };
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
  colourOf: (variable: number) => string,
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
        ...drawBead({ ...bead, x: x + bead.x, y: y + bead.y }, colourOf(bead.variable)),
      );
    for (const caption of captions)
      ownerOf(caption.variable).push(
        drawCaption({ ...caption, x: x + caption.x, y: y + caption.y }),
      );
  }
  return marks;
}

function drawStroke({ path, look }: Stroke, x: number, y: number, { quiet }: Theme): JSX.Element {
  const paint =
    look === 'area'
      ? { 'fill-opacity': 0.14, 'stroke-opacity': 0.3 }
      : {
          'fill-opacity': 0,
          'stroke-width': 1.3,
          'stroke-dasharray': look === 'dashed' ? '4 3' : undefined,
        };
  return (
    <path d={path} transform={`translate(${x} ${y})`} fill={quiet} stroke={quiet} {...paint} />
  );
}

function drawBead({ x, y, width, height, text }: Bead, colour: string): JSX.Element[] {
  const corner = { x: x - width / 2, y: y - height / 2, rx: Math.min(9, height / 2) };
  const bead = <rect {...corner} {...{ width, height }} fill={colour} />;
  if (!text) return [bead];
  return [
    bead,
    <text {...{ x, y }} text-anchor="middle" fill={PAPER.text}>
      {text}
    </text>,
  ];
}

function drawCaption({ text, x, y, anchor, angle = 0, variable }: Caption): JSX.Element {
  return (
    <text
      transform={`translate(${x} ${y}) rotate(${angle})`}
      text-anchor={anchor}
      font-weight={variable === undefined ? 600 : undefined}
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
