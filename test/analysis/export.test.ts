import { describe, expect, it } from 'vitest';
import { covarianceCsv, edgeListCsv, posteriorCsv } from '../../src/analysis/export/csv';
import { graphMl } from '../../src/analysis/export/graphml';
import { htmlReport } from '../../src/analysis/export/html-report';
import { textSummary } from '../../src/analysis/export/text-summary';
import { fromRows } from '../../src/core/matrix/square-matrix';
import { analyseInline, run } from '../support/analyse';

const variables = ['=1+1', '<img src=x onerror=alert(1)>', '@cmd, "x"', '-a\x1B[2J&'];
const plain = await run('graph', 'aspirin.csv', { threshold: 0 });
const result = {
  ...plain,
  variables,
  summary: { ...plain.summary, headline: variables.join(' ') },
};
const covariance = fromRows(plain.sample.groups[0].covariance);

describe('names stay text', () => {
  it('in a spreadsheet, while numbers stay numbers', () => {
    const covariance = fromRows([
      [1, -0.5],
      [-0.5, 2],
    ]);
    expect(covarianceCsv([variables[0], variables[2]], [{ name: '', covariance }])).toBe(
      `\uFEFF,'=1+1,"'@cmd, ""x"""\n'=1+1,1,-0.5\n"'@cmd, ""x""",-0.5,2\n`,
    );
    for (const csv of [
      edgeListCsv(variables, result.graph!),
      posteriorCsv(variables, result.posterior!),
    ]) {
      expect(csv).toContain('=1+1');
      expect(csv.replace(/"(?:[^"]|"")*"/g, (cell) => cell.charAt(1))).not.toMatch(
        /(?:^|,)(?:[=@+]|-a)/m,
      );
    }
  });

  it('in the report and in GraphML', () => {
    for (const page of [htmlReport(result, []), graphMl(variables, result.graph!)]) {
      expect(page).toContain('&#60;img src=x onerror=alert(1)&#62;');
      expect(page).not.toContain('<img');
      expect(page).not.toContain('\x1B');
    }
  });

  it('in a terminal', () => {
    expect(textSummary(result)).toContain('-a [2J&');
  });
});

it('no CSV holds a control character, or one that turns text around', () => {
  const names = ['\x1B[31mred', 'bell\x07', 'c1\x9B', 'turn\u202E'];
  for (const csv of [
    covarianceCsv(names, [{ name: '', covariance }]),
    edgeListCsv(names, plain.graph!),
    posteriorCsv(names, plain.posterior!),
  ])
    expect(csv.replaceAll('\n', '')).toMatch(/^\uFEFF[ -~]*bell[ -~]*$/);
});

describe.each([
  [['Größe', 'a b', 'c|d', 'e;f']],
  [['400.5', '410', '-2', '1e3']],
  [['NA', 'null', '=a', '@b']],
  [['#a', '#b', 'say "c"', 'd,e']],
  [['id', '2020-01-01', 'Total', 'sep=;']],
])('the reader reads back the exports of %j', (names) => {
  const read = (csv: string, options: object) =>
    analyseInline({
      command: 'score',
      options: { perm: '()', ...options },
      table: { name: 'export', bytes: Buffer.from(csv) },
    });

  it('a covariance', async () => {
    const csv = covarianceCsv(names, [{ name: '', covariance }]);
    const again = await read(csv, { covariance: true, n: 7 });
    expect([again.variables, again.sample]).toEqual([names, plain.sample]);
  });

  it('the edges and the posterior', async () => {
    const edges = await read(edgeListCsv(names, plain.graph!), { exclude: ['source', 'target'] });
    expect([edges.input.columns[0].name, edges.n]).toEqual(['source', 6]);
    const top = await read(posteriorCsv(names, plain.posterior!), { columns: ['rank', 'n0'] });
    expect(top.n).toBe(17);
  });
});

it('the report refers to nothing outside itself', () => {
  const page = htmlReport(plain, [{ title: 'Sample', image: 'data:image/png;base64,AAAA' }]);
  expect(page.match(/(?:src|href)="[^"]*"/g)).toEqual(['src="data:image/png;base64,AAAA"']);
  expect(page).toContain('0.5107108');
});
