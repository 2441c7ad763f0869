// What papers and statistical programs print round a matrix.

const anyOf = (...words: string[]): string => `(?:${words.join('|')})`;

const SPREAD =
  's\\.? ?d\\.?|(?:std?\\.? ?|standard )dev(?:iation|\\.)?s?|std|stdabw|écart[- ]type|σ';
const DESCRIPTIVE = anyOf(
  SPREAD,
  'm|mw|means?|average|mdn|median|se|min(?:imum)?\\.?|max(?:imum)?\\.?|range|var(?:iance)?|n|obs\\.?|items|%',
  "skew(?:ness)?\\.?|kurt(?:osis)?\\.?|(?:cronbach['’]?s? )?(?:α|alpha)|ω|omega|reliability|cr|ave|msv|icc|vif",
);
const TEST = anyOf(
  'sig(?:\\.|nifi[ck]an\\w+)?(?: ?\\([^)]*\\))?|p(?:[- ]?values?)?|prob\\.?|df|covariance|kovarianz',
  "sum of squares(?: and cross-products)?|(?:(?:upper|lower) )?(?:\\d\\d% )?ci(?: upper| lower)?|fisher['’]s z",
);
const STATISTIC = anyOf(DESCRIPTIVE, TEST);

/** The name of a column or a row that describes each variable. Both may be given at once: M (SD). */
export const DESCRIPTIVE_NAME = new RegExp(
  `^\\(?${DESCRIPTIVE}\\)?(?: ?[(±] ?${DESCRIPTIVE}\\)?)?$`,
  'i',
);
export const SPREAD_NAME = new RegExp(`(?:^|[(±] ?)${anyOf(SPREAD)}\\)?$`, 'i');
export const COUNT_NAME = /^(?:n|obs\.?)$/i;
export const NAMED_COUNT = /^(.+) (n)$/i;

/** A row of other figures. It may name its variable too, before or after. */
export const STATISTIC_FIRST = new RegExp(`^(${STATISTIC})(?: ?[=:])?(?: (.*))?$`, 'i');
export const STATISTIC_LAST = new RegExp(`^(.*?) (${STATISTIC})$`, 'i');

/** What marks the row of coefficients among those of p-values and counts. */
export const COEFFICIENT =
  /(?:^| )(?:(?:pearson|spearman|kendall)(?:['’]s)?[ -](?:correlation|korrelation|r|rho|tau(?:[_ -]?b)?)|correlation coefficient|korrelation nach pearson|korrelationskoeffizient|corr(?:elation|élation|elación) de pearson)(?= |$)|^(?:correlation|CORR|COV) /gi;

/** A sign in brackets belongs to a label, as in "Sex (1 = female)"; so does one in a numbered row. */
export const NOTE =
  /^(?:notes?\b|anmerkung|\*|†|columns? \d|columns?$|(?!\(?\d+[.)] )(?:[^([]*|[([].*)[<=])/i;
export const SAMPLE_SIZE = /(?<![\p{L}\d])(?:n|obs) ?= ?(\d{1,3}(?:,\d{3})+|\d+)(?![\d–-])/iu;

/** Whether the notes say that the diagonal holds something other than variances. */
export function explainsDiagonal(notes: string): boolean {
  return (
    /diagonal/i.test(notes) &&
    /correlation|reliabilit|alpha|α|consistenc|\bAVE\b/i.test(notes) &&
    !/covariance|variances/i.test(notes)
  );
}
