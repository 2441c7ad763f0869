import type { Assessment, Assessor } from './assessor';
import type { Entry } from './entries';
import { CONVINCING, isRejected } from './judge';

/** A simple shape with less of the best evidence than this leaves out too much to lead. */
const LEAST_SHARE = 1 / 3;
/** A symmetry inside another leads if it has this share of its evidence, and at most this of its misfit. */
const TIGHTER = 1 / 2;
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
): Entry | undefined {
  const assess = ({ symmetry, clue }: Entry): Assessment =>
    assessor.assess(symmetry, clue === undefined);
  const simple = entries.filter(({ isSimple }) => isSimple);
  const best = simple.at(0);
  if (!searched || !best) return best ?? searched;
  const tight =
    simple.find(
      (entry) =>
        entry.evidence >= Math.max(CONVINCING, TIGHTER * best.evidence) &&
        entry.looseness <= TIGHTER * best.looseness &&
        best.symmetry.includes(entry.symmetry),
    ) ?? best;
  if (searched === tight || searched.evidence < Math.max(CONVINCING, best.evidence)) return tight;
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
