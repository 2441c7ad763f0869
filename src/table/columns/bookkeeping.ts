// Numeric columns that a program adds to what was measured. A name counts only in its program's
// company, since "Length" or "Progress" may well be a variable elsewhere.

interface Family {
  /** Each must match some column's name. */
  signs: RegExp[];
  members: RegExp;
}

const FAMILIES: Family[] = [
  {
    // Qualtrics
    signs: [
      /^(?:response ?id|recorded ?date|distribution ?channel)$/i,
      /^(?:start ?date|finished|duration \(in seconds\))$/i,
    ],
    members:
      /^(?:status|response type|progress|duration.*seconds.*|finished|location ?(?:latitude|longitude|accuracy)|external ?(?:data ?)?reference|Q_[a-z]{3}\w+|.*(?:first|last)[ ._]click|.*page[ ._]submit|.*click[ ._]count)$/i,
  },
  {
    // LimeSurvey
    signs: [/^(?:submitdate|date submitted|startlanguage|start language)\b/i, /^last ?page\b/i],
    members:
      /^(?:last ?page|seed|token|interviewtime|total time|group ?time\d*|question time|\w+Time$)\b/i,
  },
  {
    // REDCap
    signs: [/^(?:record_id|redcap_\w+)$/i],
    members: /^(?:redcap_\w+|\w+_complete|complete\?(?:_\d+)?)$/i,
  },
  {
    // KoboToolbox, ODK and SurveyCTO
    signs: [/^(?:_uuid|_submission_time|(?:meta[-/:])?instanceID|SubmissionDate)$/],
    members:
      /^(?:_\w+|.*[-_](?:latitude|longitude|altitude|precision|accuracy)|deviceid|simserial|phonenumber|duration|form_?(?:def_)?version|attachments\w+|edits)$/i,
  },
  {
    // SoSci Survey
    signs: [/^QUESTNNR$/, /^(?:STARTED|LASTDATA)$/],
    members:
      /^(?:CASE|SERIAL|REF|TIME\d+|TIME_(?:SUM|RSI)|DEG_TIME|FINISHED|Q_VIEWER|(?:LAST|MAX)PAGE|MISSING|MISSREL)$/,
  },
  {
    // Mechanical Turk and Prolific
    signs: [/^(?:HITId|Submission id)$/i],
    members:
      /^(?:reward|maxassignments|\w+InSeconds|\w+ApprovalRate|numberofsimilarhits|time taken|total approvals)$/i,
  },
  {
    // Places on a genome
    signs: [
      /^#?(?:chr|chrom|chromosome(?:[ ._]name)?|seqnames?|contig|scaffold)$/i,
      /^(?:(?:chrom|gene|tx)[ ._]?)?(?:start|pos|position|bp|mapinfo)(?:[ ._]position)?$/i,
    ],
    members:
      /^#?(?:chr|chrom|chromosome(?:[ ._]name)?|seqnames?|contig|scaffold|(?:(?:chrom|gene|tx|thick)[ ._]?)?(?:start|end|stop|pos|position|bp|mapinfo|length|width|strand)(?:[ ._]position)?|cm|qual|gc(?:[ ._]content)?)$/i,
  },
  {
    // Tables of genes
    signs: [
      /^(?:(?:gene|transcript|target|ensembl)[ ._]?(?:gene[ ._]?)?(?:id|name|symbol)|gene|hugo_symbol|ensembl|gweight)$/i,
    ],
    members:
      /^(?:(?:gene|transcript|eff(?:ective)?|exonic)?[ ._]?length|entrez.*|gc[ ._]?(?:content|percent)?|tax(?:on)?[ ._]?id|gweight|gorder)$/i,
  },
  {
    // PLINK
    signs: [/^#?FID$/, /^IID$/],
    members: /^(?:#?FID|IID|PAT|MAT|SEX|PHENOTYPE)$/,
  },
];

/** The indices of the names that belong to a family whose signs are all there. */
export function bookkeepingColumns(names: readonly string[]): number[] {
  const short = names.map((name) => name.slice(0, 100));
  const present = FAMILIES.filter(({ signs }) =>
    signs.every((sign) => short.some((name) => sign.test(name))),
  );
  return [...short.keys()].filter((k) => present.some(({ members }) => members.test(short[k])));
}
