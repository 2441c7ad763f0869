/// <reference types="node" />
// The reader's one use of Node. The web's DecompressionStream takes only one member of a gzip file.
// eslint-disable-next-line no-restricted-imports
import * as zlib from 'node:zlib';
import { damaged, type ByteSource, type Chunks } from './byte-source';

const INFLATERS = {
  gzip: zlib.createGunzip,
  zlib: zlib.createInflate,
  raw: zlib.createInflateRaw,
};
const OUTPUT_BYTES = 1 << 18;

/**
 * Unpacks as it goes, so that neither the packed nor the unpacked bytes are ever held.
 * @param kind what a refusal calls the file
 * @throws TableError if the bytes are damaged or cut short
 */
export async function* inflate(
  file: Pick<ByteSource, 'pause'>,
  packed: Chunks,
  wrapping: keyof typeof INFLATERS,
  kind: string,
): AsyncGenerator<Uint8Array> {
  const stream = INFLATERS[wrapping]({ chunkSize: OUTPUT_BYTES });
  const source: { failure?: { error: unknown } } = {};
  const feed = async (): Promise<void> => {
    for await (const chunk of packed) {
      if (stream.destroyed) return;
      await new Promise((written) => stream.write(chunk, written));
    }
    stream.end();
  };
  feed().catch((error: unknown) => {
    source.failure = { error };
    stream.destroy();
  });
  const output = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  try {
    for (;;) {
      const next = await output.next().catch(() => undefined);
      if (source.failure) throw source.failure.error;
      if (!next) throw damaged(kind);
      if (next.done) return;
      await file.pause?.();
      yield next.value;
    }
  } finally {
    stream.destroy();
  }
}

/** For a block whose unpacked length is known. They throw if it would be longer. */
export const unpackBlock = {
  gzip: (packed: Uint8Array, length: number): Uint8Array =>
    zlib.gunzipSync(packed, { maxOutputLength: length || 1 }),
  brotli: (packed: Uint8Array, length: number): Uint8Array =>
    zlib.brotliDecompressSync(packed, { maxOutputLength: length || 1 }),
};

export function crc32(bytes: Uint8Array, soFar = 0): number {
  return bytes.length === 0 ? soFar : zlib.crc32(bytes, soFar);
}
