import type { PlotlyHTMLElement, PlotMouseEvent, PlotRelayoutEvent } from 'plotly.js';
import type { ComponentChildren, HTMLAttributes, JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import { useTheme } from './colours';
import { Plotly, themed, toImage, type Chart } from './plotly';

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false } as const;

interface Props {
  /** Drawn again whenever it is a new object. */
  chart: Chart;
  onClick?: (point: PlotMouseEvent['points'][number]) => void;
  onZoom?: (ranges: PlotRelayoutEvent) => void;
  /** Laid over the plot, given its width. */
  overlay?: (width: number) => ComponentChildren;
  frameProps?: HTMLAttributes<HTMLDivElement>;
}

/** A captioned plot that follows the theme and its column's width, and can be exported. */
export function Plot(props: Props): JSX.Element {
  const { chart, overlay, frameProps } = props;
  const theme = useTheme();
  const target = useRef<HTMLDivElement>(null);
  const width = useWidth(target);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const element = target.current;
    if (!element || width === 0) return;
    const isNew = !('on' in element);
    const { data, layout } = themed(chart, { theme, width, isExport: false });
    void Plotly.react(element, data, layout, CONFIG);
    if (!isNew) return;
    const plot = element as unknown as PlotlyHTMLElement;
    plot.on('plotly_click', ({ points }) => latest.current.onClick?.(points[0]));
    plot.on('plotly_relayout', (ranges) => latest.current.onZoom?.(ranges));
  }, [chart, theme, width]);
  useLayoutEffect(() => {
    const element = target.current;
    return () => element && Plotly.purge(element);
  }, []);

  return (
    <figure aria-label={chart.title}>
      <figcaption>
        <span>{chart.title}</span>
        {(['png', 'svg'] as const).map((format) => (
          <Button
            kind="icon"
            label={`Export as ${format.toUpperCase()}`}
            onClick={() => void exportChart(chart, format)}
          >
            {format.toUpperCase()}
          </Button>
        ))}
      </figcaption>
      <div class="frame" {...frameProps}>
        <div ref={target} aria-hidden="true" />
        {width > 0 && overlay?.(width)}
      </div>
    </figure>
  );
}

async function exportChart(chart: Chart, format: 'png' | 'svg'): Promise<void> {
  const { title } = chart;
  const image = await toImage(chart, format, true);
  if (format === 'png') send({ type: 'exportPng', title, image });
  else
    send({
      type: 'exportSvg',
      title,
      svg: decodeURIComponent(image.slice(image.indexOf(',') + 1)),
    });
}

function useWidth(element: RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    // A hidden panel has no width, and keeps its plots as they are.
    const measure = (): void => setWidth((old) => element.current?.clientWidth || old);
    let frame = 0;
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(measure);
    });
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return width;
}
