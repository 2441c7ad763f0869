// Words that say what a line is. Few of them decide alone: most need the numbers to agree.

const anyOf = (...words: string[]): string => `(?:${words.join('|')})`;

const TOTAL = anyOf(
  '(?:grand |sub[- ]?)?totals?|sum|mean|average|avg',
  '(?:zwischen|gesamt)?summe|(?:ins)?gesamt|(?:gesamt)?ergebnis|mittelwert|durchschnitt',
  'sous-total|total général|somme|moyenne|suma|soma|promedio|m[eé]dia|totale|totaal|gemiddelde',
  'summa|razem|średnia|итого|всего|среднее|合計|合计|总计|小計|小计|平均值?|합계|평균',
);
const SPREAD = anyOf(
  'median[ae]?|médiane|s\\.?d\\.?|std?\\.? ?dev\\.?(?:\\.?[sp])?|std|stabw|min|max|minimum|maximum',
  'standard ?(?:deviation|error)|standardabweichung|[eé]cart[- ]type|desviación estándar',
);
const MINOR = anyOf(
  'n|count|anzahl|valid|missing|s\\.?e\\.?m?\\.?|std?\\.? ?err(?:or)?\\.?|var|variance|%? ?(?:cv|rsd) ?\\(?%?\\)?',
  'range|iqr|mode|skew(?:ness)?|kurtosis|q[13]|\\d\\d?%|.*\\bci\\b.*|all|overall',
);
const SUBTOTAL = /^(?:sub[- ]?total|sous-total|zwischensumme|小計|小计)/i;
const STRONG = new RegExp(`^${anyOf(TOTAL, SPREAD)}:?$`, 'i');
const WHOLE_TOTAL = new RegExp(`^${TOTAL}:?$`, 'i');
const WEAK = new RegExp(`^${MINOR}:?$`, 'i');
const MENTIONED = new RegExp(`(?<!\\p{L})${anyOf(TOTAL, SPREAD)}(?!\\p{L})`, 'iu');

/**
 * How surely a label names a statistic. A `total` may be a company, a `spread` such as SD a state,
 * a `minor` one such as n anything, and a `mention` may be "total protein".
 */
export type StatisticLabel = 'subtotal' | 'total' | 'spread' | 'minor' | 'mention';

/** A quick first test, for the rows of a long table. */
export const HINT_OF_TOTAL = new RegExp(`^$|${TOTAL}`, 'i');

export function statisticLabel(text: string): StatisticLabel | undefined {
  if (text.length > 60) return undefined;
  if (SUBTOTAL.test(text)) return 'subtotal';
  if (STRONG.test(text)) return WHOLE_TOTAL.test(text) ? 'total' : 'spread';
  if (WEAK.test(text)) return 'minor';
  return MENTIONED.test(text) ? 'mention' : undefined;
}

/** Any statistic but an extreme or a spread may lie at the centre of the rows. */
export function namesCentre(label: string): boolean {
  return !/^(?:m(?:in|ax)(?:imum)?|s\.?d\.?|std):?$/i.test(label);
}

/** What a line under the names may say of each column. */
export const ANNOTATION_LABEL =
  /^(?:age|sex|batch|class|group|label|condition|treatment|dose|dosis|conc(?:entration)?|dilution|time(?: ?point)?|hours?|days?|weeks?|rep(?:licate)?|wavelength|frequency|gain|offset|scale|depth|height|lat(?:itude)?|lon(?:gitude)?|elevation|e?weights?|order|channel|sampl(?:e|ing) ?rate|lib(?:rary)?[ ._]?size|points possible|max(?:imum)? (?:points|score))(?:[ _]*[([].*|_\w{1,5})?:?$/i;

export const UNITS_LABEL =
  /^\W*(?:units?|uom|einheit(?:en)?|unités?|unidad(?:es)?|unità|eenheid)\W*$/i;

const SIMPLE_UNIT = anyOf(
  '[kMGcdmµμunp]?(?:m|g|s|l|L|V|A|W|N|J|T|S|Hz|Pa|mol|M|bar|Ohm|Ω|Wh|Nm|rad)|hPa|K|C|F|h',
  '(?:°|º|[dD]eg(?:rees?)?[ _]?)[CFKT]?|%(?: ?RH)?|‰|pp[mbt]|dBm?|rpm|bpm|psi|mmHg|Torr|atm|lux|lx|m?Gy|m?Sv|Bq|[kM]?eV|k?cal|NTU|PSU|IU|U|ha|px|in|ft|lbs?|oz|mph|kts?|nmi',
  'secs?|min|hrs?|yrs?|mo|dy|mn|days?|years?|[vV]olts?|[mM]eters?|[sS]econds?|[cC]elsius|counts?|a\\.?u\\.?|TS|RN|\\p{Sc}|EUR|USD',
);
const POWERED = `${SIMPLE_UNIT}(?:\\^?-?[1-3]|[²³])?`;
const UNIT = new RegExp(
  `^(?:[([].*[)\\]]|(?:1|${POWERED})(?:[/·*. ]${POWERED}){0,3}|Avg|Smp|Tot|float\\d*|double|int(?:eger|\\d*)|numeric)$`,
  'u',
);

/** A unit, or a logger's word for how a column was sampled or stored. */
export function isUnit(text: string): boolean {
  return text.length < 30 && UNIT.test(text.replace(/^'(.*)'$/, '$1'));
}

const FUNCTION_WORD =
  /^(?:the|of|at|by|from|with|on|in|is|was|were|are|and|for|to|this|der|die|das|und|von|mit|le|la|les|de|du|et)$/i;

/** How many signs there are that these words are a sentence or settings, and not names. */
export function signsOfProse(words: readonly string[]): number {
  const isSetting = (word: string): boolean =>
    /^[\d.]+$|(?:^| )=|:(?: |$)|\p{L}{3}[.,]$/u.test(word);
  return (
    words.filter((word) => FUNCTION_WORD.test(word)).length + 2 * words.filter(isSetting).length
  );
}
