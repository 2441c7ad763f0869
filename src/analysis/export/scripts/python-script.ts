import type { Symmetry } from '../../../core/symmetry/symmetry';
import type { Result } from '../../result';
import { RELEASE } from '../../schema/release';
import {
  checksumOf,
  GENERATORS_NOTE,
  linesOf,
  literal,
  MISMATCH,
  recipeOf,
  wrapped,
  type Recipe,
} from './recipe';

const list = (items: readonly (string | number)[]): string => `[${wrapped(items)}]`;

const PROJECT = `def project(S):
    """Averages each entry with those that the symmetry makes equal to it, up to sign."""
    i, j = np.indices(S.shape)
    label = np.minimum(i, j) * len(S) + np.maximum(i, j) + 1
    while True:
        before = label
        for g in map(np.array, generators):
            moved = np.outer(np.sign(g), np.sign(g)) * label[np.ix_(abs(g) - 1, abs(g) - 1)]
            label = np.where(moved == -label, 0, np.where(abs(moved) < abs(label), moved, label))
        if (label == before).all():
            break
    sums = np.bincount(abs(label).ravel(), (np.sign(label) * S).ravel())
    return np.sign(label) * sums[abs(label)] / np.bincount(abs(label).ravel())[abs(label)]`;

/** Python with NumPy that leaves the estimate under the symmetry in `estimate`, and prints it as CSV. */
export function pythonScript(result: Result, { generators }: Symmetry): string {
  const recipe = recipeOf(result);
  const { groups } = result.sample;
  const isGrouped = groups.length > 1;
  const listOfLists = (lists: number[][]): string =>
    `[\n${lists.map((own) => `    ${list(own)},\n`).join('')}]`;
  return linesOf(
    `# The covariance under a symmetry. Written by Permutation Symmetry ${RELEASE}; needs NumPy.`,
    typeof recipe === 'string'
      ? `# It does not read the table, since ${recipe}. It holds the sample covariance instead.\nimport csv, sys`
      : '# Run it in the folder of the table, or give the path: python THIS.py TABLE\nimport csv, gzip, re, sys, warnings',
    'import numpy as np',
    '',
    `variables = ${list(result.variables.map(literal))}`,
    isGrouped && `groups = ${list(groups.map(({ name }) => literal(name)))}`,
    typeof recipe === 'string'
      ? `samples = np.reshape(${listOfLists(groups.map(({ covariance }) => covariance.flat()))}, (-1, len(variables), len(variables)))`
      : reading(result, recipe),
    '',
    GENERATORS_NOTE,
    `generators = ${listOfLists(generators.map(({ images, signs }) => Array.from(images, (image, j) => signs[j] * (image + 1))))}`,
    '\n',
    PROJECT,
    '\n',
    isGrouped
      ? 'estimate = [project(S) for S in samples]  # one for each group'
      : 'estimate = project(samples[0])',
    'if __name__ == "__main__":',
    '    out = csv.writer(sys.stdout, lineterminator="\\n")',
    '    out.writerow([""] + variables)',
    `    for name, row in zip(variables${isGrouped ? ' * len(groups), np.vstack(estimate)' : ', estimate'}):`,
    '        out.writerow([name] + row.tolist())',
    '',
  );
}

function reading(result: Result, recipe: Recipe): string {
  const { columns, groupColumn, missing, factors, skipped, separator } = recipe;
  const { rows, size } = checksumOf(result);
  const ranges = skipped.map(({ first, last }) => `(${first}, ${last ?? 'np.inf'})`);
  const codes = missing.map(Number).filter(Number.isFinite);
  const tests = [
    `k >= ${recipe.firstLine}`,
    ranges.length > 0 && 'not any(a <= k <= b for a, b in skipped)',
    recipe.hasComments && 'not line.lstrip().startswith("#")',
  ];
  return linesOf(
    `columns = ${list(columns)}  # of the file, from 1`,
    ranges.length > 0 && `skipped = ${list(ranges)}  # lines`,
    `path = sys.argv[1] if len(sys.argv) > 1 and not sys.argv[1].startswith("-") else ${literal(result.input.name)}`,
    '\n',
    'def number(text):',
    missing.length > 0 &&
      `    if text.strip().lower() in ${list(missing.map((text) => literal(text.toLowerCase())))}:\n        return np.nan`,
    ...recipe.units.map((unit) => `    text = text.replace(${literal(unit)}, "")`),
    `    text = re.sub("[${recipe.hasDecimalComma ? '.' : ','}' \\u00a0\\u2009\\u202f\\u2019]", "", text.replace("\\u2212", "-"))`,
    '    try:',
    `        return float(${recipe.hasDecimalComma ? 'text.replace(",", ".")' : 'text'})`,
    '    except ValueError:',
    '        return np.nan',
    '\n',
    `with (gzip.open if path.lower().endswith(".gz") else open)(path, "rt", encoding=${literal(recipe.encoding)}, errors="replace") as file:`,
    `    lines = [line.lstrip("\\ufeff") for k, line in enumerate(file, 1) if ${tests.filter(Boolean).join(' and ')}]`,
    separator === '' && 'lines = [line.replace("\\t", " ").strip() for line in lines]',
    `cells = [row + [""] * (${recipe.width} - len(row)) for row in csv.reader(lines, delimiter=${literal(separator || ' ')}, skipinitialspace=True)]`,
    'X = np.array([[number(row[k - 1]) for k in columns] for row in cells])',
    codes.length > 0 && `X[np.isin(X, ${list(codes)})] = np.nan`,
    factors && `X *= ${list(factors)}`,
    'complete = np.isfinite(X).all(axis=1)',
    groupColumn === undefined || result.sample.groups.length === 1
      ? 'tables = [X[complete]]'
      : `tables = [X[complete & [row[${groupColumn - 1}].strip() == name for row in cells]] for name in groups]`,
    `samples = [${result.sample.zeroMean ? 'T.T @ T / len(T)' : 'np.cov(T, rowvar=False)'} for T in tables]`,
    recipe.standardize &&
      'samples = [S / np.sqrt(np.outer(S.diagonal(), S.diagonal())) for S in samples]',
    `if sum(map(len, tables)) != ${rows} or not abs(np.abs(samples).sum() / ${size} - 1) < 1e-6:`,
    `    warnings.warn(${literal(MISMATCH)})`,
  );
}
