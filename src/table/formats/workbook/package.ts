// The parts of an Office Open XML workbook (ECMA-376), and the files that only look like one.
import { asLatin1, formatSize, viewOf, type ByteSource } from '../../bytes/byte-source';
import { foreignFormat, SAVE_ARRAY, SAVE_SHEET, UNPACK } from '../../bytes/foreign-formats';
import { LIMITS } from '../../limits';
import { TableError } from '../../notices';
import { SharedStrings } from './shared-strings';
import type { Book } from './sheet';
import { readDateStyles } from './styles';
import { elementsOf, unescape } from './xml';
import { damagedWorkbook, passwordProtected, readZipDirectory, type ZipEntry } from './zip';

/** Other zip archives, by an entry of theirs. */
const OTHER_ARCHIVES: [RegExp, string, string][] = [
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (.xlsb)', SAVE_SHEET],
  [
    /^meta-inf\/manifest\.xml$|^content\.xml$|^mimetype$/,
    'an OpenDocument file (.ods)',
    SAVE_SHEET,
  ],
  [/\.iwa$/, 'a Numbers document', 'In Numbers, export it as CSV.'],
  [/\.npy$/, 'an archive of NumPy arrays (.npz)', SAVE_ARRAY],
  [/^word\//, 'a Word document', 'Copy the table into a text file.'],
];
/** The list of sheets and the styles take some kilobytes. */
const LARGEST_INDEX = 64 * 1024 ** 2;

export interface SheetPart {
  readonly name: string;
  readonly isHidden: boolean;
  /** None for a chart. */
  readonly entry?: ZipEntry;
}

/** @throws TableError if the file is no workbook, is damaged or protected, or is too large */
export async function openPackage(file: ByteSource): Promise<{ book: Book; sheets: SheetPart[] }> {
  if ((await file.slice(0, 1))[0] === 0xd0) throw await compoundFileRefusal(file);
  const entries = await readZipDirectory(file);
  const relations = async (part: string): Promise<Relation[]> => {
    const folder = part.slice(0, part.lastIndexOf('/') + 1);
    const entry = entries.get(`${folder}_rels/${part.slice(folder.length)}.rels`);
    const found = entry ? await elementsOf(within(entry, LARGEST_INDEX), 'Relationship') : [];
    return found.map(({ Id, Type = '', Target }) => {
      const path = resolve(folder, unescape(Target));
      return { id: Id, type: Type.replace(/.*\//, ''), path, entry: entries.get(path) };
    });
  };
  const main =
    (await relations('')).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const workbook = entries.get(main);
  if (!workbook || !/^(?!word\/|ppt\/).*\.xml$/.test(main)) throw otherArchive([...entries.keys()]);

  const parts = await relations(main);
  const partOf = (wanted: string, most: number): ZipEntry | undefined => {
    const part = parts.find(({ type }) => type === wanted);
    return part?.entry && within(part.entry, most);
  };
  const sheets = (await elementsOf(within(workbook, LARGEST_INDEX), 'sheet')).map((sheet) => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    const part = parts.find((candidate) => candidate.id === id);
    if (part?.type === 'worksheet' && !part.entry) throw damagedWorkbook();
    return {
      name: unescape(sheet.name),
      isHidden: /hidden/i.test(sheet.state ?? ''),
      entry: part?.type === 'worksheet' ? part.entry : undefined,
    };
  });
  if (!sheets.some(({ entry }) => entry)) throw new TableError('The workbook has no worksheet.');
  const system = (await elementsOf(workbook, 'workbookPr')).find(({ date1904 }) => date1904);
  const book = {
    strings: await SharedStrings.read(partOf('sharedStrings', LIMITS.heldBytes)),
    dateStyles: await readDateStyles(partOf('styles', LARGEST_INDEX)),
    countsFrom1904: ['1', 'true'].includes(system?.date1904 ?? ''),
  };
  return { book, sheets };
}

interface Relation {
  id?: string;
  type: string;
  path: string;
  entry?: ZipEntry;
}

/** @throws TableError, before anything is unpacked, if the entry is larger */
export function within(entry: ZipEntry, most: number, what = 'A part of the workbook'): ZipEntry {
  if (entry.size <= most) return entry;
  throw new TableError(
    `${what} is too large: it has ${formatSize(entry.size)} when unpacked, and the limit is ${formatSize(most)}. Save the sheet as CSV.`,
  );
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/').toLowerCase();
}

function otherArchive(names: string[]): TableError {
  const known = OTHER_ARCHIVES.find(([sign]) => names.some((name) => sign.test(name)));
  if (known) return foreignFormat(known[1], known[2]);
  return names.some((name) => name.startsWith('xl/'))
    ? damagedWorkbook()
    : foreignFormat('a zip archive with no workbook in it', UNPACK);
}

/** Both an old workbook and a protected new one are compound files, which name their streams in UTF-16. */
async function compoundFileRefusal(file: ByteSource): Promise<TableError> {
  const header = await file.slice(0, 4096);
  const view = viewOf(header);
  const directory =
    header.length < 52 ? 0 : (view.getUint32(48, true) + 1) * 2 ** view.getUint16(30, true);
  const start = Math.min(directory, file.size);
  const names = asLatin1(header) + asLatin1(await file.slice(start, start + 4096));
  return /Encrypt(?:edPackage|ionInfo)|DataSpaces/.test(names.replaceAll('\0', ''))
    ? passwordProtected()
    : foreignFormat('an Excel 97–2003 workbook (.xls)', SAVE_SHEET);
}
