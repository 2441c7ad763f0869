// Every word that the reader knows from one program's or service's exports.

interface Vendor {
  readonly name: string;
  /** Each must match some column's name, since "Length" or "Progress" may well be a variable elsewhere. */
  readonly signs?: RegExp[];
  /** The numeric columns that it adds to what was measured. They count only beside its signs. */
  readonly bookkeeping?: RegExp;
  /** The labels of rows that count reads which belong to no gene. */
  readonly tallies?: RegExp;
  /** The first field of a line about itself, above the names. */
  readonly banner?: RegExp;
  /** What it calls a column that has no name; and an empty cell of a header of several levels. */
  readonly unnamed?: RegExp;
  readonly emptyLevel?: RegExp;
  /** What it writes for a gap. Elsewhere than among numbers, that could be a label. */
  readonly gaps?: RegExp;
}

export const VENDORS: Vendor[] = [
  {
    name: 'Qualtrics',
    signs: [
      /^(?:response ?id|recorded ?date|distribution ?channel)$/i,
      /^(?:start ?date|finished|duration \(in seconds\))$/i,
    ],
    bookkeeping:
      /^(?:status|response type|progress|duration.*seconds.*|finished|location ?(?:latitude|longitude|accuracy)|external ?(?:data ?)?reference|Q_[a-z]{3}\w+|.*(?:first|last)[ ._]click|.*page[ ._]submit|.*click[ ._]count)$/i,
  },
  {
    name: 'LimeSurvey',
    signs: [/^(?:submitdate|date submitted|startlanguage|start language)\b/i, /^last ?page\b/i],
    bookkeeping:
      /^(?:last ?page|seed|token|interviewtime|total time|group ?time\d*|question time|\w+Time$)\b/i,
  },
  {
    name: 'REDCap',
    signs: [/^(?:record_id|redcap_\w+)$/i],
    bookkeeping: /^(?:redcap_\w+|\w+_complete|complete\?(?:_\d+)?)$/i,
  },
  {
    name: 'KoboToolbox, ODK and SurveyCTO',
    signs: [/^(?:_uuid|_submission_time|(?:meta[-/:])?instanceID|SubmissionDate)$/],
    bookkeeping:
      /^(?:_\w+|.*[-_](?:latitude|longitude|altitude|precision|accuracy)|deviceid|simserial|phonenumber|duration|form_?(?:def_)?version|attachments\w+|edits)$/i,
  },
  {
    name: 'SoSci Survey',
    signs: [/^QUESTNNR$/, /^(?:STARTED|LASTDATA)$/],
    bookkeeping:
      /^(?:CASE|SERIAL|REF|TIME\d+|TIME_(?:SUM|RSI)|DEG_TIME|FINISHED|Q_VIEWER|(?:LAST|MAX)PAGE|MISSING|MISSREL)$/,
  },
  {
    name: 'Mechanical Turk and Prolific',
    signs: [/^(?:HITId|Submission id)$/i],
    bookkeeping:
      /^(?:reward|maxassignments|\w+InSeconds|\w+ApprovalRate|numberofsimilarhits|time taken|total approvals)$/i,
  },
  {
    name: 'Places on a genome',
    signs: [
      /^#?(?:chr|chrom|chromosome(?:[ ._]name)?|seqnames?|contig|scaffold)$/i,
      /^(?:(?:chrom|gene|tx)[ ._]?)?(?:start|pos|position|bp|mapinfo)(?:[ ._]position)?$/i,
    ],
    bookkeeping:
      /^#?(?:chr|chrom|chromosome(?:[ ._]name)?|seqnames?|contig|scaffold|(?:(?:chrom|gene|tx|thick)[ ._]?)?(?:start|end|stop|pos|position|bp|mapinfo|length|width|strand)(?:[ ._]position)?|cm|qual|gc(?:[ ._]content)?)$/i,
  },
  {
    name: 'Tables of genes',
    signs: [
      /^(?:(?:gene|transcript|target|ensembl)[ ._]?(?:gene[ ._]?)?(?:id|name|symbol)|gene|hugo_symbol|ensembl|gweight)$/i,
    ],
    bookkeeping:
      /^(?:(?:gene|transcript|eff(?:ective)?|exonic)?[ ._]?length|entrez.*|gc[ ._]?(?:content|percent)?|tax(?:on)?[ ._]?id|gweight|gorder)$/i,
  },
  {
    name: 'PLINK',
    signs: [/^#?FID$/, /^IID$/],
    bookkeeping: /^(?:#?FID|IID|PAT|MAT|SEX|PHENOTYPE)$/,
  },
  {
    name: 'HTSeq',
    tallies: /_{0,2}(?:no_feature|too_low_aQual|not_aligned|alignment_not_unique)|_{1,2}ambiguous/,
  },
  { name: 'STAR', tallies: /N_(?:unmapped|multimapping|noFeature|ambiguous)/ },
  { name: 'featureCounts', tallies: /Unassigned_[A-Z]\w+/ },
  { name: 'HUMAnN', tallies: /UNMAPPED|UNINTEGRATED|UNGROUPED/ },
  { name: 'Campbell Scientific', banner: /TOA5|TOACI1|TOB[123]/ },
  { name: 'pandas', unnamed: /Unnamed: \d+/, emptyLevel: /Unnamed: \d+_level_\d+/ },
  { name: 'readr', unnamed: /\.{3}\d+/ },
  { name: 'Eurostat', gaps: /:(?: ?[a-z]{1,3}| ?@[A-Z])?/ },
  { name: 'The World Bank and the OECD', gaps: /\.{2,4}|…/ },
  { name: 'American and British official statistics', gaps: /\((?:NA|[DLNSX])\)|\[[cuwxz]\]/ },
  { name: "NOAA's buoys", gaps: /MM/ },
  { name: 'Stata and SAS', gaps: /\.[a-zA-Z_]/ },
  { name: 'Excel', gaps: /#(?:REF!|NAME\?|WERT!|ZAHL!|N\/[DB])/ },
  { name: 'Fortran', gaps: /\*+/ },
  { name: "Microsoft's C library", gaps: /-?1\.#(?:IND|QNAN)\d*|-?nan\(ind\)/ },
];

/** Matches a whole text that any vendor has under this heading. */
export function anyVendor(
  heading: 'tallies' | 'banner' | 'unnamed' | 'emptyLevel' | 'gaps',
): RegExp {
  return new RegExp(
    `^(?:${VENDORS.flatMap((vendor) => vendor[heading]?.source ?? []).join('|')})$`,
  );
}
