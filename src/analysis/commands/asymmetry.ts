import { InputError } from '../../core/input-error';
import { Symmetry } from '../../core/symmetry/symmetry';
import { reportAsymmetry } from '../asymmetry/report';
import { HELD } from '../asymmetry/survey';
import { asymmetryPassages } from '../export/asymmetry-tables';
import { QUESTIONS } from '../export/asymmetry-words';
import { symmetryOf } from '../export/choice';
import { linesOf } from '../export/passage-lines';
import { lavaanScript } from '../export/scripts/lavaan-script';
import { pythonScript } from '../export/scripts/python-script';
import { rScript } from '../export/scripts/r-script';
import type { AsymmetryReport, Candidate, Result } from '../result';
import type { Found, Session } from '../session';
import type { CommandModule, OutputFile, Report } from './command';
import { isSameSymmetry } from './same-symmetry';

/** Of `--time`. The rest is for the rows. */
const SEARCH_SHARE = 0.7;
const ROWS_PRINTED = 10;

export const asymmetry = {
  about: 'Show which values and variables break the symmetry, and export it.',
  options: ['perm', 'generators'],
  searches: true,
  files: {
    csv: {
      help: 'Also write each row’s orbit means, and its differences from them, as CSV.',
      content: (result: Result): undefined => {
        const { checked } = reportOf(result);
        if (!checked)
          throw new InputError('There are no rows to write: a covariance matrix has none.');
      },
      isRows: true,
    },
    r: script('Also write an R script that rebuilds the estimate under the symmetry.', rScript),
    python: script('The same in Python.', pythonScript),
    lavaan: script('Also write an R script with the symmetry as a lavaan model.', lavaanScript),
    methods: {
      help: 'Also write a paragraph for a methods section.',
      content: (result: Result): string => `${reportOf(result).methods}\n`,
    },
  },
  study: { fields: ['asymmetry'], isOutdated },
  rowsWanted: HELD.most,
  run: runAsymmetry,
  describe: describeAsymmetry,
} as const satisfies CommandModule;

async function runAsymmetry(session: Session): Promise<Report> {
  const found = await chooseSymmetry(session);
  const finding = found.finding as Candidate;
  const { headline, label } = finding.shape;
  const details = ['No single permutation was sought.'];
  return {
    ...found,
    summary: found.search ? undefined : { headline, cycles: label, evidence: 'none', details },
    asymmetry: await reportAsymmetry(session, finding, isFound(session)),
  };
}

/** The one that was typed; or else the saved one; or else the finding. */
async function chooseSymmetry(session: Session): Promise<Found> {
  const { given, saved } = session;
  if (given) return session.judge(given);
  if (!saved) return session.findGroup(SEARCH_SHARE);
  const { model, finding, variables } = saved;
  return finding
    ? { model, finding }
    : session.judge(Symmetry.read([model.permutation], variables.length));
}

/** Whether a search chose the symmetry. A panel names its selection even then. */
function isFound({ given, saved, options }: Session): boolean {
  if (!given) return !saved || saved.search !== undefined || saved.candidates !== undefined;
  const { candidates = [], posterior } = saved ?? {};
  return (
    candidates.some((own) => symmetryOf(own, given.size).equals(given)) ||
    (posterior?.top.some(({ permutation }) => permutation === options.perm) ?? false)
  );
}

/** @throws InputError where there is no symmetry */
function reportOf({ asymmetry: report }: Result): AsymmetryReport {
  if (report?.generators.length) return report;
  throw new InputError(
    'There is no symmetry to export, so no file is written. Name one with --perm or --generators.',
  );
}

function script(help: string, write: (result: Result, symmetry: Symmetry) => string): OutputFile {
  return {
    help,
    content: (result) => write(result, symmetryOf(reportOf(result), result.variables.length)),
  };
}

function isOutdated({ asymmetry: report, finding }: Result, after: Result): boolean {
  if (!report || report.given || !finding || !after.finding) return false;
  const wasLeading = report.outdated === true || isSameSymmetry(after, report, finding);
  return wasLeading && !isSameSymmetry(after, report, after.finding);
}

function describeAsymmetry(result: Result): string[][] {
  const { asymmetry: report } = result;
  if (!report) return [];
  if (report.generators.length === 0)
    return [
      [
        report.sentence,
        'If you know which variables belong together, name them, as in --perm "(left,right)".',
      ],
    ];
  const { values, variables } = asymmetryPassages(report, result, ROWS_PRINTED);
  const [worst] = report.variables;
  const name = JSON.stringify(result.variables[worst.variable - 1]);
  return [
    [report.sentence],
    [QUESTIONS.values, ...values.flatMap(linesOf)],
    [
      QUESTIONS.variables,
      ...variables.flatMap(linesOf),
      ...(worst.standsOut ? [`To leave out the worst, add --exclude ${name}.`] : []),
    ],
    [
      QUESTIONS.exports,
      ...(report.checked
        ? ['--csv FILE writes each row’s means over partners, and its differences from them.']
        : []),
      '--r, --python and --lavaan FILE write scripts; --methods FILE, a paragraph for a paper.',
    ],
  ];
}
