import { quote } from '../../core/input-error';
import { LIMITS } from '../limits';
import { TableError } from '../notices';
import { concatenate, pieces, tooLarge, type ByteSource } from './byte-source';
import { guessEncoding } from './encoding';
import { refuseForeignBytes, refuseJson } from './foreign-formats';
import { inflate } from './inflate';

export interface TextSource {
  readonly encoding: string;
  /** The beginning, enough to guess the layout from. It may end in mid-line unless it is all. */
  readonly head: string;
  readonly isHeadAll: boolean;
  chunks(): AsyncIterable<string> | Iterable<string>;
}

type Chunked = Pick<ByteSource, 'chunks'>;

const HEAD_BYTES = 1 << 18;
const HEAD_LINES = 100;
/** V8 gives each string over 128 KB fresh memory from the system, which costs more than parsing it. */
const PIECE_BYTES = 1 << 16;

/** @throws TableError for a file that is empty, binary or too large */
export async function openText(file: ByteSource, encodingOption?: string): Promise<TextSource> {
  let source: Chunked = file;
  let { bytes, isHeadAll } = await readHead(source);
  if (isGzip(bytes)) {
    source = { chunks: () => withinLimit(inflate(file, file.chunks(), 'gzip', 'gzip file')) };
    ({ bytes, isHeadAll } = await readHead(source));
  }
  refuseForeignBytes(bytes);
  const encoding = encodingOption ?? (await guessEncoding(bytes));
  const head = createDecoder(encoding)(bytes, isHeadAll);
  if (isHeadAll && head.trim() === '') throw new TableError('The file is empty.');
  refuseJson(head);
  return {
    encoding,
    head,
    isHeadAll,
    async *chunks() {
      if (isHeadAll) {
        yield head;
        return;
      }
      const decode = createDecoder(encoding);
      for await (const chunk of source.chunks()) {
        for (const piece of pieces(chunk, PIECE_BYTES)) yield decode(piece, false);
      }
      yield decode(new Uint8Array(), true);
    },
  };
}

async function* withinLimit(unpacked: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of unpacked) {
    if ((size += chunk.length) > LIMITS.bytes) throw tooLarge('is too large when unpacked');
    yield chunk;
  }
}

function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

async function readHead(source: Chunked): Promise<{ bytes: Uint8Array; isHeadAll: boolean }> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  let lines = 0;
  for await (const chunk of source.chunks()) {
    if (
      length >= LIMITS.line ||
      (length >= HEAD_BYTES && lines >= HEAD_LINES) ||
      (length >= HEAD_BYTES && isGzip(chunks[0]))
    )
      return { bytes: concatenate(chunks), isHeadAll: false };
    chunks.push(chunk);
    length += chunk.length;
    const lineEnd = chunk.includes(10) ? 10 : 13;
    for (let at = -1; lines < HEAD_LINES && (at = chunk.indexOf(lineEnd, at + 1)) >= 0;) lines++;
  }
  return { bytes: concatenate(chunks), isHeadAll: true };
}

/** Cuts chunks between characters itself, since TextDecoder's streaming mode is ten times slower. */
function createUtf8Decoder(): (bytes: Uint8Array, isLast: boolean) => string {
  let decoder = new TextDecoder();
  const keepingMarks = new TextDecoder('utf-8', { ignoreBOM: true });
  let carried: Uint8Array = new Uint8Array();
  return (chunk, isLast) => {
    const bytes = carried.length > 0 ? concatenate([carried, chunk]) : chunk;
    let end = bytes.length;
    for (let back = 1; !isLast && back <= 3 && bytes[bytes.length - back] >= 0x80; back++) {
      if (bytes[bytes.length - back] >= 0xc0) end = bytes.length - back;
    }
    carried = bytes.slice(end);
    const text = decoder.decode(bytes.subarray(0, end));
    if (end > 0) decoder = keepingMarks;
    return text;
  };
}

/** Windows-1252's bytes 0x80 to 0x9F, which some Node releases decode as Latin-1 controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** @throws TableError if the encoding is unknown */
export function createDecoder(encoding: string): (bytes: Uint8Array, isLast: boolean) => string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new TableError(
      `The encoding ${quote(encoding)} is unknown. Try utf-8, utf-16le or windows-1252.`,
    );
  }
  if (decoder.encoding === 'utf-8') return createUtf8Decoder();
  return (bytes, isLast) => {
    const text = decoder.decode(bytes, { stream: !isLast });
    if (decoder.encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9F]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  };
}
