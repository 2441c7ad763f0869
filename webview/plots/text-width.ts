export const FONT_SIZE = 11;
/** An export is set in another font, which may be a little wider. */
const ALLOWANCE = 1.04;

let context: CanvasRenderingContext2D | null | undefined;

/** The width in pixels of the widest of these labels, at the size that plots use. */
export function textWidth(...texts: string[]): number {
  if (context === undefined) {
    context = document.createElement('canvas').getContext('2d');
    if (context) context.font = `${FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
  }
  const widths = texts.map((text) => context?.measureText(text).width ?? 7 * text.length);
  return Math.ceil(ALLOWANCE * Math.max(0, ...widths));
}
