// The top of an SPSS system file, which describes its variables. The format is as the GNU PSPP manual gives it.
import { asLatin1, damaged, viewOf, type ByteSource } from '../../bytes/byte-source';
import { guessEncoding } from '../../bytes/encoding';
import { createDecoder } from '../../bytes/text-source';
import { LIMITS } from '../../limits';
import type { TableError } from '../../notices';

const RECORD = { variable: 2, labels: 3, labelled: 4, document: 6, extension: 7, end: 999 };
const EXTENSION = { machine: 3, display: 11, longNames: 13, longTexts: 14, encoding: 20 };
const MEASURES = ['unstated', 'nominal', 'ordinal', 'scale'] as const;
const CODE_PAGES: Partial<Record<number, string>> = {
  932: 'shift_jis',
  936: 'gb18030',
  949: 'euc-kr',
  950: 'big5',
  28591: 'windows-1252',
  65001: 'utf-8',
};
/** A text longer than 255 bytes is stored as several variables, one for each so many bytes. */
const SEGMENT_BYTES = 252;
/** The dictionary is tried in ever longer beginnings of the file. */
const BEGINNINGS = [1 << 18, 1 << 22, 1 << 26];

export const damagedSav = (): TableError => damaged('SPSS file');

export interface Variable {
  name: string;
  /** The first of its 8-byte slots in a case. */
  readonly slot: number;
  /** Of a text, in bytes; 0 for a number. */
  readonly width: number;
  /** The type of its print format. */
  readonly format: number;
  /** The ranges of values that are declared missing; for a text, the texts. */
  readonly missing: [number, number][];
  missingTexts: string[];
  labels: ReadonlyMap<number, string>;
  measure: (typeof MEASURES)[number];
}

export interface Dictionary {
  readonly variables: Variable[];
  readonly slots: number;
  /** Negative if the file does not say. */
  readonly cases: number;
  readonly compression: 'none' | 'codes' | 'zlib';
  /** What a code for a small whole number exceeds that number by. */
  readonly bias: number;
  readonly isLittleEndian: boolean;
  readonly encoding: string;
  readonly weight?: Variable;
  readonly dataStart: number;
}

/** @throws TableError if it is damaged */
export async function readDictionary(file: ByteSource, encoding?: string): Promise<Dictionary> {
  for (const length of BEGINNINGS) {
    try {
      return await parse(new Cursor(await file.slice(0, length)), encoding);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      if (length >= file.size) break;
    }
  }
  throw damagedSav();
}

/** It throws a RangeError beyond its bytes. */
class Cursor {
  at = 0;
  readonly isLittleEndian: boolean;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.isLittleEndian = [2, 3].includes(this.view.getInt32(64, true));
  }

  int(): number {
    return this.view.getInt32((this.at += 4) - 4, this.isLittleEndian);
  }

  take(length: number): Uint8Array {
    if (length < 0) throw damagedSav();
    if (this.at + length > this.bytes.length) throw new RangeError('Beyond the bytes.');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Eight bytes that may be a number or a text. */
  asNumber(bytes: Uint8Array): number {
    return viewOf(bytes).getFloat64(0, this.isLittleEndian);
  }

  asInts(bytes: Uint8Array = new Uint8Array()): number[] {
    const view = viewOf(bytes);
    return Array.from({ length: bytes.length >> 2 }, (_, k) =>
      view.getInt32(4 * k, this.isLittleEndian),
    );
  }
}

/** Texts are kept as Latin-1 until the end, where the file says what they are in. */
async function parse(cursor: Cursor, givenEncoding?: string): Promise<Dictionary> {
  cursor.take(72);
  const [compressionCode, weightSlot, cases] = [cursor.int(), cursor.int(), cursor.int()];
  const compression = (['none', 'codes', 'zlib'] as const).find((_, k) => k === compressionCode);
  const bias = cursor.asNumber(cursor.take(8));
  cursor.take(84);
  const bySlot: (Variable | undefined)[] = [];
  const extensions = new Map<number, Uint8Array>();
  for (let type = cursor.int(); type !== RECORD.end; type = cursor.int()) {
    if (type === RECORD.variable) bySlot.push(readVariable(cursor, bySlot.length));
    else if (type === RECORD.labels) readLabels(cursor, bySlot);
    else if (type === RECORD.document) cursor.take(80 * cursor.int());
    else if (type === RECORD.extension)
      extensions.set(cursor.int(), cursor.take(cursor.int() * cursor.int()));
    else throw damagedSav();
  }
  cursor.int();
  const segments = bySlot.filter((variable) => variable !== undefined);
  const fits = ({ slot, width }: Variable): boolean => 8 * slot + width <= 8 * bySlot.length;
  if (!compression || !segments.every(fits) || !(segments.length > 0)) throw damagedSav();

  const display = cursor.asInts(extensions.get(EXTENSION.display));
  const stride = display.length / segments.length;
  if (stride === 2 || stride === 3)
    segments.forEach(
      (variable, k) => (variable.measure = MEASURES.at(display[stride * k]) ?? 'unstated'),
    );
  const variables = withLongNames(segments, extensions);
  if (variables.length > LIMITS.columns) throw damagedSav();
  const encoding = givenEncoding ?? (await encodingOf(cursor, extensions, variables));
  decodeTexts(variables, encoding);
  return {
    ...{ variables, cases, compression, bias, encoding },
    slots: bySlot.length,
    isLittleEndian: cursor.isLittleEndian,
    weight: bySlot[weightSlot - 1],
    dataStart: cursor.at,
  };
}

/** Undefined for a slot that continues a text. */
function readVariable(cursor: Cursor, slot: number): Variable | undefined {
  const [width, hasLabel, missingCount, format] = [1, 2, 3, 4, 5].map(() => cursor.int());
  const name = asLatin1(cursor.take(8)).trimEnd();
  if (width < -1 || width > 255 || Math.abs(missingCount) > 3) throw damagedSav();
  if (hasLabel) cursor.take(4 * Math.ceil(cursor.int() / 4));
  const declared = Array.from({ length: Math.abs(missingCount) }, () => cursor.take(8));
  if (width < 0) return undefined;
  const values = declared.map((bytes) => cursor.asNumber(bytes));
  // A negative count means that the first two are the ends of a range.
  const range = missingCount < -1 ? [values.splice(0, 2) as [number, number]] : [];
  return {
    ...{ name, slot, width },
    format: (format >> 16) & 0xff,
    missing: [...range, ...values.map((value): [number, number] => [value, value])],
    missingTexts: width > 0 ? declared.map(asLatin1) : [],
    labels: new Map(),
    measure: 'unstated',
  };
}

function readLabels(cursor: Cursor, bySlot: readonly (Variable | undefined)[]): void {
  const labels = new Map<number, string>();
  for (let left = cursor.int(); left > 0; left--) {
    const value = cursor.asNumber(cursor.take(8));
    const [length] = cursor.take(1);
    labels.set(
      value,
      asLatin1(cursor.take(8 * Math.ceil((length + 1) / 8) - 1).subarray(0, length)),
    );
  }
  if (cursor.int() !== RECORD.labelled) throw damagedSav();
  for (let left = cursor.int(); left > 0; left--) {
    const variable = bySlot[cursor.int() - 1];
    if (variable?.width === 0) variable.labels = labels;
  }
}

/** Of a very long text only the first segment is kept, which is enough for a label. */
function withLongNames(segments: Variable[], extensions: Map<number, Uint8Array>): Variable[] {
  const pairs = (subtype: number): Map<string, string> =>
    new Map(
      asLatin1(extensions.get(subtype) ?? new Uint8Array())
        .split('\t')
        .map((pair) => pair.replaceAll('\0', '').split('=') as [string, string]),
    );
  const [names, lengths] = [pairs(EXTENSION.longNames), pairs(EXTENSION.longTexts)];
  const variables: Variable[] = [];
  for (let k = 0; k < segments.length;) {
    const variable = segments[k];
    k += Math.max(1, Math.ceil(Number(lengths.get(variable.name)) / SEGMENT_BYTES) || 1);
    variable.name = names.get(variable.name) ?? variable.name;
    variables.push(variable);
  }
  return variables;
}

async function encodingOf(
  cursor: Cursor,
  extensions: Map<number, Uint8Array>,
  variables: readonly Variable[],
): Promise<string> {
  const codePage = cursor.asInts(extensions.get(EXTENSION.machine)).at(7) ?? 0;
  const stated = [
    asLatin1(extensions.get(EXTENSION.encoding) ?? new Uint8Array()),
    CODE_PAGES[codePage] ?? `windows-${codePage}`,
  ];
  for (const name of stated) {
    try {
      return new TextDecoder(name).encoding;
    } catch {
      // Old files say nothing, or ASCII whatever they hold.
    }
  }
  return guessEncoding(
    toBytes(variables.map(({ name }) => name.replace(/[^ -\xFF]/g, '')).join(' ')),
  );
}

function decodeTexts(variables: Variable[], encoding: string): void {
  const decode = createDecoder(encoding);
  const plain = (text: string): string => decode(toBytes(text), true).trim();
  const decoded = new Map<Variable['labels'], Variable['labels']>();
  for (const variable of variables) {
    const { name, labels, missingTexts } = variable;
    variable.name = plain(name);
    variable.missingTexts = missingTexts.map(plain);
    variable.labels =
      decoded.get(labels) ?? new Map(Array.from(labels, ([value, label]) => [value, plain(label)]));
    decoded.set(labels, variable.labels);
  }
}

function toBytes(latin1: string): Uint8Array {
  return Uint8Array.from(latin1, (letter) => letter.charCodeAt(0));
}
