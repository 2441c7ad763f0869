import { LIMITS } from '../../limits';
import { scanXml, withoutEscapes } from './xml';
import { damagedWorkbook, type ZipEntry } from './zip';

/** `<si/>` is the shortest that a text can be written. */
const FEWEST_BYTES = 5;
/** The first texts are the names and the usual labels, and are kept decoded. */
const MOST_DECODED = 10_000;

/** A workbook's texts, which its cells refer to by number. They lie outside the heap, as UTF-8. */
export class SharedStrings {
  private readonly bytes: Uint8Array;
  private readonly ends: Uint32Array;
  private count = 0;
  private readonly decoded: (string | undefined)[] = [];
  private readonly decoder = new TextDecoder();

  /** The system gives memory only to the pages that are written to. */
  private constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.ends = new Uint32Array(1 + size / FEWEST_BYTES);
  }

  static async read(entry?: ZipEntry): Promise<SharedStrings> {
    const strings = new SharedStrings(entry?.size ?? 0);
    if (!entry) return strings;
    const { bytes, ends } = strings;
    const encoder = new TextEncoder();
    const text = new RichText();
    await scanXml(entry, {
      open: (name) => text.open(name),
      text: (part) => text.add(part),
      close(name) {
        text.close(name);
        if (name !== 'si') return;
        const start = ends[strings.count];
        ends[++strings.count] =
          start + encoder.encodeInto(text.take(), bytes.subarray(start)).written;
      },
    });
    return strings;
  }

  /** @throws TableError if there is no such text */
  at(index: number): string {
    if (!(Number.isInteger(index) && index >= 0 && index < this.count)) throw damagedWorkbook();
    const text =
      this.decoded[index] ??
      this.decoder.decode(this.bytes.subarray(this.ends[index], this.ends[index + 1]));
    if (index < MOST_DECODED) this.decoded[index] = text;
    return text;
  }
}

/** Joins a text's runs of several styles, without the guides to its pronunciation. */
export class RichText {
  private text = '';
  private isInText = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isInGuide = true;
    else if (name === 't') this.isInText = !this.isInGuide;
  }

  close(name: string): void {
    if (name === 'rPh') this.isInGuide = false;
    else if (name === 't') this.isInText = false;
  }

  add(part: string): void {
    if (this.isInText && this.text.length < LIMITS.field) this.text += part;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return withoutEscapes(text);
  }
}
