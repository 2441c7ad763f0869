import { describe, expect, it } from 'vitest';
import { covarianceCsv, edgeListCsv, posteriorCsv } from '../../src/analysis/export/csv';
import { graphMl } from '../../src/analysis/export/graphml';
import { htmlReport } from '../../src/analysis/export/html-report';
import { textSummary } from '../../src/analysis/export/text-summary';
import { fromRows } from '../../src/core/matrix/square-matrix';
import { run } from '../support/analyse';

const variables = ['=1+1', '<img src=x onerror=alert(1)>', '@cmd, "x"', '-a\x1B[2J&'];
const plain = await run('graph', 'aspirin.csv', { threshold: 0 });
const result = {
  ...plain,
  variables,
  summary: { ...plain.summary, headline: variables.join(' ') },
};

describe('names stay text', () => {
  it('in a spreadsheet, while numbers stay numbers', () => {
    const covariance = fromRows([
      [1, -0.5],
      [-0.5, 2],
    ]);
    expect(covarianceCsv([variables[0], variables[2]], [{ name: '', covariance }])).toBe(
      `,'=1+1,"'@cmd, ""x"""\n'=1+1,1,-0.5\n"'@cmd, ""x""",-0.5,2\n`,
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

it('the report refers to nothing outside itself', () => {
  const page = htmlReport(plain, [{ title: 'Sample', image: 'data:image/png;base64,AAAA' }]);
  expect(page.match(/(?:src|href)="[^"]*"/g)).toEqual(['src="data:image/png;base64,AAAA"']);
  expect(page).toContain('0.5107108');
});
