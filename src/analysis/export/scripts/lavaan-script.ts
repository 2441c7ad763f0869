import type { Symmetry } from '../../../core/symmetry/symmetry';
import type { Result } from '../../result';
import { RELEASE } from '../../schema/release';
import { rSamples } from './r-script';
import { linesOf } from './recipe';

/** Words that R or lavaan's syntax keeps for itself. */
const RESERVED =
  /^(?:if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(?:_\w+_)?|start|label|equal|prior|lower|upper|efa|rv|group|level|block|class|c|[sm]\d+(?:_\d+)?)$/;
const TERMS_ON_A_LINE = 5;

/** R with the symmetry as a lavaan model, which it fits. Its χ² is the likelihood ratio against no symmetry. */
export function lavaanScript(result: Result, symmetry: Symmetry): string {
  const groups = result.sample.groups.length;
  const names = lavaanNames(result.variables);
  const { orbits } = symmetry;
  const orbitOf = names.map((_, j) => orbits.findIndex((orbit) => orbit.includes(j)) + 1);
  const perGroup = (value: string): string => (groups > 1 ? value : `${value}[[1]]`);
  return linesOf(
    `# A symmetry as a lavaan model. Written by Permutation Symmetry ${RELEASE}.`,
    rSamples(result),
    '',
    '# Entries with one label are equal, and m1 is minus s1. The variables come in the order above.',
    `model <- '\n${modelSyntax(names, symmetry, groups)}\n'`,
    `observed <- scan(text = "${names
      .map((name, j) => name + (j % 8 === 7 ? '\n  ' : ' '))
      .join('')
      .trim()}", what = "", quiet = TRUE)`,
    '',
    '# Giving partners a common unit leaves the test as it is, and helps lavaan to converge.',
    `orbit <- scan(text = "${orbitOf
      .map((orbit, j) => `${orbit}${j % 25 === 24 ? '\n  ' : ' '}`)
      .join('')
      .trim()}", quiet = TRUE)`,
    'unit <- sqrt(ave(diag(samples[[1]]), orbit))',
    'scaled <- lapply(samples, function(S) structure(S / outer(unit, unit), dimnames = list(observed, observed)))',
    `fit <- lavaan::lavaan(model, sample.cov = ${perGroup('scaled')}, sample.nobs = ${result.sample.zeroMean ? 'n + 1' : 'n'}, likelihood = "wishart",`,
    '                      meanstructure = FALSE, ceq.simple = TRUE, se = "none")',
    'print(lavaan::fitMeasures(fit, c("chisq", "df", "pvalue", "cfi", "rmsea", "srmr")))',
    '',
  );
}

/** lavaan takes only plain names. Any other is respelt, and numbered so that it stays distinct. */
function lavaanNames(variables: readonly string[]): string[] {
  return variables.map((name, j) =>
    /^[A-Za-z][\w.]{0,40}$/.test(name) && !RESERVED.test(name) && !/^v\d+_/.test(name)
      ? name
      : `v${j + 1}_${name.replace(/\W+/g, '_').slice(0, 30)}`,
  );
}

function modelSyntax(names: readonly string[], { colouring }: Symmetry, groups: number): string {
  const { size, classOf, signOf } = colouring;
  const suffixes = groups > 1 ? Array.from({ length: groups }, (_, g) => `_${g + 1}`) : [''];
  const negated = new Set<number>();
  const modifier = (entry: number): string => {
    const own = classOf[entry] + 1;
    if (signOf[entry] < 0) negated.add(own);
    const labels = suffixes.map((suffix) =>
      signOf[entry] === 0 ? '0' : `${signOf[entry] < 0 ? 'm' : 's'}${own}${suffix}`,
    );
    return groups > 1 ? `c(${labels.join(', ')})` : labels[0];
  };
  const lines = names.flatMap((name, i) => {
    const terms = names.slice(i).map((other, k) => `${modifier(i * size + i + k)}*${other}`);
    return Array.from(
      { length: Math.ceil(terms.length / TERMS_ON_A_LINE) },
      (_, part) =>
        `${name} ~~ ${terms.slice(part * TERMS_ON_A_LINE, (part + 1) * TERMS_ON_A_LINE).join(' + ')}`,
    );
  });
  const constraints = [...negated].flatMap((own) =>
    suffixes.map((suffix) => `m${own}${suffix} == -s${own}${suffix}`),
  );
  return [...lines, ...constraints].map((line) => `  ${line}`).join('\n');
}
