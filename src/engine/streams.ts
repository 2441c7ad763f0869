// Input that can be read only once: standard input, pipes and devices.
import { constants, createReadStream, openSync, type Stats } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { Cancelled } from '../analysis/request';

/** As a path: standard input where a file is read, and standard output where one is written. */
export const STANDARD_STREAM = '-';

export function isStandardInput(path: string): boolean {
  return path === STANDARD_STREAM || path === '/dev/stdin';
}

/** Of a path that is not a file's. */
export function openStream(path: string, status: Stats): Readable {
  // A thread that waits on a pipe cannot be called back, and keeps the process from ending.
  if (status.isFIFO() && process.platform === 'linux') {
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return new Socket({ fd, readable: true, writable: false });
  }
  return createReadStream(path);
}

/** @throws Cancelled as soon as the signal is aborted, however long the stream has been silent */
export async function* chunksOf(stream: Readable, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  let cancel = (): void => undefined;
  const onAbort = (): void => cancel();
  signal?.addEventListener('abort', onAbort);
  try {
    for (;;) {
      if (signal?.aborted) throw new Cancelled();
      const next = await new Promise<IteratorResult<Buffer>>((resolve, reject) => {
        cancel = () => reject(new Cancelled());
        chunks.next().then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
    stream.destroy();
  }
}
