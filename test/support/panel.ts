import type { Frame } from 'playwright-core';

/** The panel's page, in the terms that a user would describe it in. */
export class PanelPage {
  constructor(readonly frame: Frame) {}

  text = (selector: string) => this.frame.locator(selector).first().innerText();
  texts = (selector: string) => this.frame.locator(selector).allInnerTexts();
  headline = () => this.text('h1');
  notices = async () => (await this.texts('.notice p')).join('\n');
  button = (name: string) => this.frame.getByRole('button', { name, exact: true }).first();
  press = (name: string) => this.button(name).click();
  tab = (name: string) => this.frame.getByRole('tab', { name, exact: true }).click();
  field = (name: string) => this.frame.getByRole('textbox', { name, exact: true });
  checkbox = (name: string) => this.frame.getByRole('checkbox', { name, exact: true });
  row = (k: number) => this.frame.locator('.posterior tbody tr').nth(k);
  column = (k: number) => this.texts(`.posterior tbody td:nth-child(${k + 1})`);
  candidate = (k: number) => this.frame.locator('.candidates tbody tr').nth(k);
  section = (name: string) => this.frame.getByRole('region', { name, exact: true });
  chip = (text: string) => this.frame.locator('.chip', { hasText: text });
  /** The parts of the shape, or the worst points, by what a screen reader would say. */
  parts = (selector = '.part') =>
    this.frame
      .locator(`.sketch ${selector}`)
      .evaluateAll((parts) => parts.map((part) => part.getAttribute('aria-label')!.split(':')[0]));
  titles = () => this.texts('figcaption > span');
  plot = (title: string) => this.frame.getByRole('figure', { name: title, exact: true }).first();

  graphSentence = () => this.section('Graph').locator('.lead').innerText();

  async openGraph() {
    await this.tab('Estimate');
    const toggle = this.section('Graph').getByRole('heading').getByRole('button');
    if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click();
  }

  figure(label: string) {
    const term = this.frame.getByText(label, { exact: true });
    return this.frame.locator('.figures > div', { has: term }).first().locator('dd').innerText();
  }

  async enter(name: string, text: string) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async choose(name: string, choice: string) {
    const dropdown = this.frame.getByRole('combobox', { name, exact: true });
    await dropdown.click();
    await dropdown.getByRole('option', { name: choice, exact: true }).click();
  }

  exportPlot(title: string, format: 'PNG' | 'SVG') {
    return this.plot(title)
      .getByRole('button', { name: `Export as ${format}` })
      .first()
      .click();
  }

  /** The numbers that a heatmap shows, row by row. */
  cells(title: string) {
    return this.plot(title)
      .locator('.js-plotly-plot')
      .evaluate(
        (plot: any) => plot.data[0].z.map((row: number[]) => Array.from(row)) as number[][],
      );
  }

  /** For each cell, # where the overlay is opaque at this share of the cell's width, + where it dims, and . where it is clear. */
  marks(title: string, size: number, across = 0.5) {
    return this.plot(title)
      .locator('canvas')
      .evaluate(
        (canvas: any, [size, across]) => {
          const [context, cell] = [canvas.getContext('2d'), canvas.width / size];
          return Array.from({ length: size }, (_, i) =>
            Array.from({ length: size }, (_, j) => {
              const alpha = context.getImageData((j + across) * cell, (i + 0.5) * cell, 1, 1)
                .data[3];
              return alpha > 240 ? '#' : alpha > 0 ? '+' : '.';
            }).join(''),
          );
        },
        [size, across],
      );
  }

  /** The middle of a cell, in the coordinates of the window. */
  async cellPoint(title: string, size: number, row: number, column: number) {
    const canvas = this.plot(title).locator('canvas');
    await canvas.scrollIntoViewIfNeeded();
    const { x, y, width } = (await canvas.boundingBox())!;
    return [x + ((column + 0.5) * width) / size, y + ((row + 0.5) * width) / size] as const;
  }
}
