import { TableError } from '../notices';

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/**
 * Unpacks as it goes, so that neither the packed nor the unpacked file is ever held.
 * @throws TableError if the archive is damaged or cut short
 */
export async function* gunzip(
  packed: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const stream = new DecompressionStream('gzip');
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  const source: { failure?: { error: unknown } } = {};
  // A write fails only if the archive is bad or no longer wanted, and the reader hears of both.
  const succeeds = (step: Promise<void>): Promise<boolean> =>
    step.then(
      () => true,
      () => false,
    );
  const feed = async (): Promise<void> => {
    for await (const chunk of packed) {
      if (!(await succeeds(writer.write(chunk.slice())))) return;
    }
    await succeeds(writer.close());
  };
  feed().catch((error: unknown) => {
    source.failure = { error };
    return succeeds(reader.cancel());
  });
  try {
    for (;;) {
      const next = await reader.read().catch(() => undefined);
      if (source.failure) throw source.failure.error;
      if (!next) throw new TableError('The gzip file is damaged or cut short. Fetch it again.');
      if (next.done) return;
      yield next.value as Uint8Array;
    }
  } finally {
    await succeeds(reader.cancel());
  }
}
