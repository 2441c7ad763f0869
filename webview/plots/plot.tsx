import type { PlotlyHTMLElement, PlotMouseEvent, PlotRelayoutEvent } from 'plotly.js';
import type { ComponentChildren, HTMLAttributes, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useTheme } from './colours';
import { Figure, useWidth } from './figure';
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
    <Figure title={chart.title} toImage={(format) => toImage(chart, format, true)}>
      <div class="frame" {...frameProps}>
        <div ref={target} aria-hidden="true" />
        {width > 0 && overlay?.(width)}
      </div>
    </Figure>
  );
}
