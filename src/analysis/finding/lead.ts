import { ALL } from '../../core/finding/shortlist';
import { totalRows, type Sample } from '../../core/model/sample';
import type { Assessment, Assessor } from './assessor';
import type { Entry } from './entries';
import { CONVINCING } from './judge';
import { FEWEST_ROWS, fits, isRejected, isTight } from './criteria';

/** A simple shape with less of the best evidence than this leaves out too much to lead. */
const LEAST_SHARE = 1 / 3;
/** One inside another leads if it has half of its evidence, and this many times as much for its misfit. */
const TIGHTER = 1.3;
/** One around it leads if its evidence is about the same, and its misfit at most this many times as large. */
const ABOUT_AS_TIGHT = 1.5;
const LIKELIHOOD_REJECTS_BELOW = 0.001;
/** Of two deviances for each constraint, the ratio that heavy tails alone could explain. */
const ALIKE = 1.15;

/**
 * The symmetry to lead with. The best of all leads if it holds exactly. If it does not, look-alikes
 * will have been patched on to it, so the best simple shape leads, or a much tighter one inside that.
 */
export function chooseLead(
  entries: readonly Entry[],
  searched: Entry | undefined,
  assessor: Assessor,
  sample: Sample,
): Entry | undefined {
  const assess = ({ symmetry, wasChosen }: Entry): Assessment =>
    assessor.assess(symmetry, wasChosen);
  const simple = entries.filter(({ isSimple }) => isSimple);
  const best = simple.at(0);
  if (!searched || !best) return best ?? searched;
  if (Math.max(searched.evidence, best.evidence) < CONVINCING) {
    // Where all correlations are alike no pattern stands out, and all are exchangeable.
    const all = simple.find(({ family }) => family === ALL);
    if (all && fits(assess(all)) && isTight(assess(all), sample)) return all;
    const near = simple.filter((entry) => entry !== all || !isRejected(assess(entry)));
    const [nearest = best] = near;
    if (totalRows(sample) >= FEWEST_ROWS) return nearest;
    // A handful of rows say more under the paper's Gaussian model.
    const score = (entry: Entry): number => assess(entry).logPosterior ?? -Infinity;
    return near.slice(0, 3).reduce((a, b) => (score(b) > score(a) ? b : a), nearest);
  }
  const tight = amongNested(best, simple, (entry) => isRejected(assess(entry)));
  if (searched === tight || searched.evidence < Math.max(CONVINCING, best.evidence)) return tight;
  if (searched === best || (isAround(tight, searched) && !isRejected(assess(tight)))) return tight;
  if (best.evidence < LEAST_SHARE * searched.evidence) return searched;

  // The likelihood sees what correlations hide among near duplicates, but heavy tails inflate it.
  const { unrestricted } = assessor.fitter;
  const deviance = ({ logLikelihood, parameters }: Assessment): number =>
    ((unrestricted.logLikelihood ?? 0) - (logLikelihood ?? 0)) /
    (unrestricted.parameters - parameters);
  const whole = assess(searched);
  const fitsWorse = (): boolean =>
    (whole.lrtCorrectedPValue ?? 1) < LIKELIHOOD_REJECTS_BELOW &&
    deviance(whole) > ALIKE * deviance(assess(tight));
  return isRejected(whole) || fitsWorse() ? tight : searched;
}

/** Of simple shapes one inside another: a much tighter one, or else the largest that is about as good. */
function amongNested(
  best: Entry,
  simple: readonly Entry[],
  isInexact: (entry: Entry) => boolean,
): Entry {
  const rivals = simple.filter((entry) => entry !== best && entry.evidence >= CONVINCING);
  const inner = rivals.find((entry) => isTightInside(entry, best));
  const outer = rivals.find((entry) => isAround(entry, best));
  if (inner && isInexact(best)) return inner;
  return outer && (isInexact(best) || !isInexact(outer)) ? outer : best;
}

/** Whether the first includes the second, and is not convincingly worse or much looser. */
function isAround(outer: Entry, inner: Entry): boolean {
  return (
    outer.evidence > inner.evidence - CONVINCING &&
    outer.looseness <= ABOUT_AS_TIGHT * inner.looseness &&
    outer.symmetry.includes(inner.symmetry)
  );
}

/** Whether the first lies inside the second, has much of its evidence, and holds more tightly beyond chance. */
function isTightInside(inner: Entry, outer: Entry): boolean {
  const added = outer.constraints - inner.constraints;
  const rest = (outer.looseness * outer.constraints - inner.looseness * inner.constraints) / added;
  // The log likelihood ratio of a noise level for each, against one for both.
  const apart =
    (inner.constraints * Math.log(outer.looseness / inner.looseness) +
      added * Math.log(outer.looseness / rest)) /
    2;
  return (
    apart >= CONVINCING &&
    inner.evidence >= outer.evidence / 2 &&
    inner.evidence / inner.looseness >= (TIGHTER * outer.evidence) / outer.looseness &&
    outer.symmetry.includes(inner.symmetry)
  );
}
