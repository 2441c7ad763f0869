import { SECTIONS, type Options } from '../analysis/options';
import type { Result } from '../analysis/result';
import type { Studies, Study } from './messages';

export function splitStudies(whole: Result): { result: Result; studies: Studies } {
  const { graph, estimate, covariance, sensitivity, jointSymmetry, ...result } = whole;
  return { result, studies: { graph, estimate, covariance, sensitivity, jointSymmetry } };
}

/** The options of the table, the prior and the search, less those of any one command. */
export function withoutParticulars(options: Options): Options {
  const shared: string[] = Object.values(SECTIONS).flat();
  return Object.fromEntries(Object.entries(options).filter(([name]) => shared.includes(name)));
}

export function addStudy(studies: Studies, study: Study, answer: Result): Studies {
  const unfinished = answer.warnings.find(({ code }) => code === 'unfinished')?.message ?? '';
  const noted = <Report extends { sentence: string }>(report?: Report): Report | undefined =>
    !report || report.sentence.includes(unfinished)
      ? report
      : { ...report, sentence: `${report.sentence} ${unfinished}` };
  switch (study) {
    case 'graph': {
      const graph = noted(answer.graph);
      // Moving the threshold keeps the curve that it moves along.
      const earlier = studies.graph?.permutation === graph?.permutation ? studies.graph : undefined;
      return { ...studies, graph: graph && { ...graph, curve: graph.curve ?? earlier?.curve } };
    }
    case 'estimate':
      return { ...studies, estimate: answer.estimate, covariance: answer.covariance };
    case 'sensitivity':
      return { ...studies, sensitivity: noted(answer.sensitivity) };
    case 'orbits':
      return { ...studies, jointSymmetry: answer.jointSymmetry };
  }
}
