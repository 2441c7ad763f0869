// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./saxen.d.ts" />
import { decode, Parser } from 'saxen';
import { pieces } from '../../bytes/byte-source';
import { createDecoder } from '../../bytes/text-source';
import { LIMITS } from '../../limits';
import { damagedWorkbook, type ZipEntry } from './zip';

const PIECE_BYTES = 1 << 16;
/** A workbook nests about ten deep. */
const DEEPEST = 100;

/** As written: one that may hold an entity needs `unescape`. */
export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefixes, which vary from program to program. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes | false): void;
  close?(name: string): void;
  text?(text: string): void;
  readonly isDone?: boolean;
}

/** Streams a part of the workbook, until the visitor is done. @throws TableError if it is damaged */
export async function scanXml(entry: ZipEntry, visitor: XmlVisitor): Promise<void> {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let depth = 0;
  /** Bytes since the last tag, which the parser holds. */
  let pending = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > DEEPEST) throw damagedWorkbook();
      pending = 0;
      visitor.open(local(name), attributes);
    })
    .on('closeTag', (name) => {
      depth--;
      visitor.close?.(local(name));
    })
    .on('text', (text) => visitor.text?.(decode(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', () => {
      throw damagedWorkbook();
    });
  let toText: ReturnType<typeof createDecoder> | undefined;
  for await (const chunk of entry.chunks()) {
    toText ??= createDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[chunk[0]] ?? 'utf-8');
    for (const piece of pieces(chunk, PIECE_BYTES)) {
      if ((pending += piece.length) > LIMITS.field) throw damagedWorkbook();
      parser.write(toText(piece, false));
      if (visitor.isDone) return;
    }
  }
  parser.end();
}

/** The attributes of every element with this name. */
export async function elementsOf(entry: ZipEntry, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  await scanXml(entry, {
    open(name, attributes) {
      if (name === wanted && found.push({ ...attributes() }) > LIMITS.columns)
        throw damagedWorkbook();
    },
  });
  return found;
}

export function unescape(attribute = ''): string {
  return withoutEscapes(decode(attribute));
}

/** Excel writes a control character as _x000D_. */
export function withoutEscapes(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}
