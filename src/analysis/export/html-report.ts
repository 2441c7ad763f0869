import type { Result } from '../result';
import { asymmetryPassages } from './asymmetry-tables';
import { QUESTIONS } from './asymmetry-words';
import { escapeMarkup } from './markup';
import { outdatedNote } from './outdated';
import { jointSymmetryOf, tellStory, type Passage } from './story';
import { comparisonTable, describeInput, sensitivityTable, type TextTable } from './tables';

/** The parts of the report that have plots. */
export const FIGURE_PLACES = [
  'answer',
  'asymmetry',
  'posterior',
  'graph',
  'sensitivity',
  'estimate',
] as const;

export interface Figure {
  title: string;
  /** A PNG, as a data URL. */
  image: string;
  /** Beside the answer, unless it says otherwise. */
  place?: (typeof FIGURE_PLACES)[number];
}

const TABLE_ROWS = 10;
/** A longer note, such as a permutation of many variables, starts folded. */
const LONGEST_NOTE = 160;
const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; color: #1f2328; background: #fff }
h1 { font-size: 1.5rem; line-height: 1.3 } h1, p, td:last-child { overflow-wrap: anywhere }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 1rem 0 }
th, td { text-align: left; vertical-align: top; padding: .2rem 1.2rem .2rem 0; border-bottom: 1px solid #d8dee4 }
figure { display: inline-block; margin: .5rem 1% .5rem 0; width: 48%; min-width: 18rem; vertical-align: top } img { width: 100% }
figcaption { font-weight: 600 } .warning { border-left: 3px solid #bf8700; padding-left: .7rem } .note { color: #59636e }`;

/** One page with no script and no link to anything outside it. */
export function htmlReport(result: Result, figures: readonly Figure[]): string {
  const { asymmetry, graph, sensitivity, estimate } = result;
  const { headline, answer, candidates, paper } = tellStory(result, TABLE_ROWS);
  const jointSymmetry = jointSymmetryOf(result);
  const paragraph = (text: string, kind = ''): string =>
    `<p class="${kind}">${escapeMarkup(text)}</p>`;
  const opening = (study: { sentence: string; outdated?: boolean }): string => {
    const note = outdatedNote(study);
    return (note ? paragraph(note, 'warning') : '') + paragraph(study.sentence);
  };
  const section = (title: string, ...parts: string[]): string =>
    `<h2>${title}</h2>\n${parts.join('\n')}`;
  const set = (passage: Passage): string => {
    if ('table' in passage) return table(passage.table);
    const { text, tone } = passage;
    if (tone !== 'note' || text.length <= LONGEST_NOTE) return paragraph(text, tone);
    return `<details class="note"><summary>${escapeMarkup(text.split(':')[0])}</summary>${paragraph(text)}</details>`;
  };
  const plots = (wanted: Figure['place']): string =>
    figures
      .filter(({ place = 'answer' }) => place === wanted)
      .map(
        ({ title, image }) =>
          `<figure><figcaption>${escapeMarkup(title)}</figcaption><img alt="${escapeMarkup(title)}" src="${escapeMarkup(image)}"></figure>`,
      )
      .join('\n');
  const breaks = asymmetry?.generators.length
    ? asymmetryPassages(asymmetry, result, TABLE_ROWS)
    : undefined;
  const body = [
    paragraph(describeInput(result), 'note'),
    `<h1>${escapeMarkup(headline)}</h1>`,
    ...answer.map(set),
    plots('answer'),
    asymmetry &&
      breaks &&
      section(
        'What breaks the symmetry',
        opening(asymmetry),
        `<h3>${QUESTIONS.values}</h3>`,
        ...breaks.values.map(set),
        plots('asymmetry'),
        `<h3>${QUESTIONS.variables}</h3>`,
        ...breaks.variables.map(set),
        '<h3>For a methods section</h3>',
        paragraph(asymmetry.methods),
      ),
    candidates.length > 0 && section('Candidates', ...candidates.map(set)),
    section(paper.title, ...paper.passages.map(set), plots('posterior')),
    jointSymmetry && section('Beyond one cycle', paragraph(jointSymmetry.sentence)),
    graph && section('Coloured graph', opening(graph), plots('graph')),
    sensitivity &&
      section(
        'Sensitivity to the prior',
        opening(sensitivity),
        table(sensitivityTable(sensitivity)),
        plots('sensitivity'),
      ),
    estimate &&
      section(
        'Which covariance to use',
        opening(estimate),
        estimate.comparison ? table(comparisonTable(estimate)) : '',
        plots('estimate'),
      ),
    section(
      'Method',
      paragraph(
        'The finding is the group of permutations, with changes of sign where they are needed, that has the most evidence, allowing for the patterns tried. Its departure is how far correlations that should be equal differ, beyond noise. The posterior is a Bayesian selection among cyclic permutation symmetries of a Gaussian covariance, after Chojecki, Morgen and Kołodziejek, Journal of Statistical Software 112(7), 2025. It is exploratory, and not a test.',
      ),
      paragraph(
        `Options: ${JSON.stringify(result.options)}. SHA-256 of the input: ${result.input.sha256}.`,
        'note',
      ),
    ),
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Permutation symmetry of ${escapeMarkup(result.input.name)}</title>
<style>${STYLE}</style>
</head>
<body>
${body.filter(Boolean).join('\n')}
</body>
</html>
`;
}

function table(rows: TextTable): string {
  const line = (cells: string[], k: number): string =>
    `<tr>${cells.map((cell) => (k === 0 ? `<th>${escapeMarkup(cell)}</th>` : `<td>${escapeMarkup(cell)}</td>`)).join('')}</tr>`;
  return `<table>\n${rows.map(line).join('\n')}\n</table>`;
}
