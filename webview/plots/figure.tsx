import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Button } from '../controls/toolkit';
import { send } from '../host';

export type ImageFormat = 'png' | 'svg';

/** A picture under its title, with the buttons that export it. */
export function Figure(props: {
  title: string;
  /** As a data URL. */
  toImage: (format: ImageFormat) => Promise<string>;
  children: ComponentChildren;
}): JSX.Element {
  const { title, toImage, children } = props;
  const save = async (format: ImageFormat): Promise<void> => {
    const image = await toImage(format);
    if (format === 'png') send({ type: 'exportPng', title, image });
    else
      send({
        type: 'exportSvg',
        title,
        svg: decodeURIComponent(image.slice(image.indexOf(',') + 1)),
      });
  };
  return (
    <figure aria-label={title}>
      <figcaption>
        <span>{title}</span>
        {(['png', 'svg'] as const).map((format) => (
          <Button
            kind="icon"
            label={`Export as ${format.toUpperCase()}`}
            onClick={() => void save(format)}
          >
            {format.toUpperCase()}
          </Button>
        ))}
      </figcaption>
      {children}
    </figure>
  );
}

export function useWidth(element: RefObject<HTMLElement>): number {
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
