import { render, type JSX, type SVGAttributes } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { printable } from '../../src/analysis/export/markup';
import { focusByArrows } from '../controls/arrow-keys';
import { PAPER, useTheme } from './colours';
import { Figure, useWidth, type ImageFormat } from './figure';
import { EXPORT_WIDTH, type Surface } from './plotly';
import { FONT_SIZE } from './text-width';

/** An export is drawn this wide and enlarged, so that its text reads on a slide. */
const DRAWN_WIDTH = 520;
const MARGIN = 10;
const TITLE_HEIGHT = 26;

/** Like a `Chart`, but drawn as plain SVG: its parts take the keyboard, and it redraws in a few ms. */
export interface Sketch {
  title: string;
  draw(surface: Surface): { height: number; content: JSX.Element; scrolls?: boolean };
}

export function SketchFigure({ sketch }: { sketch: Sketch }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [theme, width] = [useTheme(), useWidth(frame)];
  const drawn = width > 0 ? sketch.draw({ theme, width, isExport: false }) : undefined;
  // What is lit elsewhere comes into view, without moving the page.
  useEffect(() => {
    const part = frame.current?.querySelector('[aria-pressed=true]')?.getBoundingClientRect();
    if (!drawn?.scrolls || !frame.current || !part) return;
    const { top, bottom } = frame.current.getBoundingClientRect();
    if (part.top < top || part.bottom > bottom)
      frame.current.scrollTop += part.top - (top + bottom) / 2;
  }, [sketch]);
  return (
    <Figure title={sketch.title} toImage={(format) => sketchToImage(sketch, format, true)}>
      <div ref={frame} class={`frame ${drawn?.scrolls ? 'long' : ''}`}>
        {drawn && (
          <svg
            class="sketch"
            role="toolbar"
            aria-label={sketch.title}
            {...{ width, height: drawn.height, fill: theme.text, 'font-size': FONT_SIZE }}
            onKeyDown={(event) => focusByArrows(event, '[role=button]')}
          >
            {drawn.content}
          </svg>
        )}
      </div>
    </Figure>
  );
}

/** The attributes that make a part of a sketch a button. */
export function asButton(
  label: string,
  state: { isPressed: boolean; isTabStop: boolean },
  onPress: () => void,
): SVGAttributes<SVGGElement> {
  return {
    role: 'button',
    'aria-label': label,
    'aria-pressed': state.isPressed,
    ...{ 'data-help': label, tabindex: state.isTabStop ? 0 : -1 },
    onClick: onPress,
    onKeyDown: (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      onPress();
    },
  };
}

/** A data URL. */
export async function sketchToImage(
  sketch: Sketch,
  format: ImageFormat,
  hasTitle: boolean,
): Promise<string> {
  const drawn = sketch.draw({ theme: PAPER, width: DRAWN_WIDTH - 2 * MARGIN, isExport: true });
  const top = MARGIN + (hasTitle ? TITLE_HEIGHT : 0);
  const height = top + drawn.height + MARGIN;
  const size = { width: EXPORT_WIDTH, height: Math.round((height * EXPORT_WIDTH) / DRAWN_WIDTH) };
  const holder = document.createElement('div');
  render(
    <svg
      {...size}
      viewBox={`0 0 ${DRAWN_WIDTH} ${height}`}
      font-family={PAPER.font}
      font-size={FONT_SIZE}
      fill={PAPER.text}
    >
      <rect width={DRAWN_WIDTH} height={height} fill={PAPER.background} />
      {hasTitle && (
        <text x={DRAWN_WIDTH / 2} y={MARGIN + 12} text-anchor="middle" font-size="13">
          {printable(sketch.title)}
        </text>
      )}
      <g transform={`translate(${MARGIN} ${top})`}>{drawn.content}</g>
    </svg>,
    holder,
  );
  const source = new XMLSerializer().serializeToString(holder.children[0]);
  const url = `data:image/svg+xml,${encodeURIComponent(source)}`;
  if (format === 'svg') return url;
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [2 * size.width, 2 * size.height];
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png');
}
