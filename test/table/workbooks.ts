// Workbooks written by hand, for what no fixture has.
import { zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const sheetXml = (rows: (string | number | null)[][]) =>
  `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('')}</sheetData></worksheet>`;

function cellXml(cell: string | number | null) {
  if (cell === null) return '<c/>';
  return typeof cell === 'number'
    ? `<c><v>${cell}</v></c>`
    : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** @param more the XML of `styles` and `sharedStrings` */
export function workbookParts(sheets: Record<string, string>, more: Record<string, string> = {}) {
  const names = Object.keys(sheets);
  const relation = (id: string, type: string) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="/xl/${id}.xml"/>`;
  return {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="s${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${[
      ...names.map((_, k) => relation(`s${k}`, 'worksheet')),
      ...Object.keys(more).map((type) => relation(type, type)),
    ].join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, k) => [`xl/s${k}.xml`, sheets[name]])),
    ...Object.fromEntries(Object.entries(more).map(([type, xml]) => [`xl/${type}.xml`, xml])),
  };
}

export const zip = (parts: Record<string, string>) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, Buffer.from(text)])),
      { level: 1 },
    ),
  );

export const workbook = (...given: Parameters<typeof workbookParts>) =>
  zip(workbookParts(...given));
