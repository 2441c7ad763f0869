// Names that suggest that a column is no measurement. None decides alone.

const IDENTIFIER =
  /(?:^|[\s_.-])(?:id|uid|key|code|zip)$|^id[\s_.-]|^(?:#|row|rowid|rownum|row[._]?names?|seqn|subject|subj|patient|participant|respondent|plot|site|batch|replicate)$|^(?:subject|participant|patient|respondent|record|serial)[\s_.-]?(?:id|no\.?|nr\.?|num|number|#)$/i;
const CAMEL_IDENTIFIER = /[a-z](?:Id|ID)$/;

export function isIdentifierName(name: string): boolean {
  return IDENTIFIER.test(name) || CAMEL_IDENTIFIER.test(name);
}

export const RANK_NAME = /(?<![a-z])rank/i;
export const DATE_NAME = /(?:^|[\s_.-])date$/i;
export const COUNTER_NAME =
  /(?:^|[\s_.-])(?:no|nr|num|number|index|idx|obs|case|sample|trial|run|frame|step|year|month|week|day|t|time|timestamp|epoch)\.?(?:$|\s*[([_])/i;
export const CLOCK_NAME =
  /^x_value(?:_\d+)?$|time|elapsed|clock|counter|millis|micros|ticks?\b|^(?:m?s|secs?|seconds|minutes|utc|seq|packet|scan|record)\b|\bdate\b|datum|fecha|zeit|temps|tiempo|tempo|tijd|czas|время|時間|时间/i;
/** What a column of numbers is called when it numbers the things measured. */
export const LABEL_NAME =
  /^(?:no|nr|number|index|case|sample|animal|mouse|rat|well|station|person|proband|vp|[ps]id|unit|item|gene|specimen|school|household)\.?$/i;

/** Whether a name, or one word of it, speaks of numbering or of a clock. */
export function namesOrder(name: string): boolean {
  return (
    isIdentifierName(name) ||
    [COUNTER_NAME, CLOCK_NAME, LABEL_NAME, /order$|^(?:stamp|point|min|h|hours?|days)$/i].some(
      (pattern) => pattern.test(name),
    )
  );
}
