import type { Candidate, Result, Warning } from '../result';
import { givenChoice, isGivenGroup, modelOf, nameOfCandidate } from './choice';
import { headlineOf, placeWarnings, relateToFinding, summaryDetails, unhedged } from './reading';
import {
  candidateTable,
  describeSearch,
  EVIDENCE_LABELS,
  modelTable,
  posteriorTable,
  type TextTable,
} from './tables';

export type Passage = { text: string; tone?: 'note' | 'warning' } | { table: TextTable };

/** A result in the order in which it is read. The terminal and the report each set it their own way. */
export interface Story {
  headline: string;
  answer: Passage[];
  /** Empty where the finding has no rival. */
  candidates: Passage[];
  paper: { title: string; passages: Passage[] };
}

const plain = (text: string): Passage => ({ text });
const note = (text: string): Passage => ({ text, tone: 'note' });
const warn = ({ message }: Warning): Passage => ({ text: message, tone: 'warning' });

/** @param rows the most that are listed of the posterior */
export function tellStory(result: Result, rows: number): Story {
  const { finding, candidates = [], summary } = result;
  const answer = finding
    ? [
        plain(finding.verdict),
        ...beyondHeadline(finding).map(plain),
        ...finding.details.map(plain),
        ...(finding.generators.length > 0 ? [note(`Generators: ${nameOfCandidate(finding)}`)] : []),
      ]
    : [`${EVIDENCE_LABELS[summary.evidence]}.`, ...summaryDetails(result)].map(plain);
  return {
    headline: finding ? headlineOf(finding) : summary.headline,
    answer: [...answer, ...placeWarnings(result).ofAnswer.map(warn)],
    candidates:
      candidates.length > 1 ? [{ table: candidateTable(candidates, result.variables) }] : [],
    paper: {
      title: result.posterior ? 'The most probable single permutation' : 'As an exact symmetry',
      passages: paperPassages(result, rows),
    },
  };
}

/** What the finding's sentence adds to its headline. */
function beyondHeadline({ shape, generators, ...finding }: Candidate): string[] {
  const [sentence, headline] = [finding.sentence, shape.headline].map(unhedged);
  const [opening, ...others] = sentence.split(/(?<=\.) (?=\p{Lu})/u);
  if (generators.length === 0) return [];
  // A list in the sentence ends in "and", and one in the headline does not.
  if (opening.replace(' and ', ', ') === `${headline.replace(' and ', ', ')}.`)
    return others.length > 0 ? [others.join(' ')] : [];
  if (finding.kind === 'undecided') return [`Perhaps: ${sentence}`];
  return [sentence];
}

function paperPassages(result: Result, rows: number): Passage[] {
  const { finding, summary, against, posterior, search } = result;
  const model = givenChoice(result);
  const relation = relateToFinding(result);
  const columns = new Map([[model.permutation, model]]);
  const labels = new Map<string, string>();
  if (finding && posterior && finding.logPosterior?.toFixed(6) !== model.logPosterior.toFixed(6)) {
    const found = modelOf(finding, against);
    columns.set(found.permutation, found);
    labels.set(model.permutation, 'this permutation');
    if (finding.generators.length > 0) labels.set(found.permutation, 'the finding');
  }
  columns.set(against.permutation, against);
  const words = isGivenGroup(result)
    ? []
    : [
        ...(relation
          ? [plain(summary.headline), plain(`${EVIDENCE_LABELS[summary.evidence]}. ${relation}`)]
          : []),
        ...(finding ? summaryDetails(result).map(plain) : []),
        note(`Permutation: ${model.permutation}`),
        ...(model.permutation === '()' ? [] : [note(`By name:     ${summary.cycles}`)]),
      ];
  return [
    ...words,
    ...placeWarnings(result).ofPosterior.map(warn),
    { table: modelTable([...columns.values()], labels) },
    ...(posterior && rows > 0 ? [{ table: posteriorTable(posterior).slice(0, 1 + rows) }] : []),
    ...(search ? [note(describeSearch(search))] : []),
  ];
}

/** The joint symmetry of the leading permutations is a guess that the finding makes needless. */
export function jointSymmetryOf({
  jointSymmetry,
  finding,
  command,
}: Result): Result['jointSymmetry'] {
  return command === 'orbits' || !finding ? jointSymmetry : undefined;
}
