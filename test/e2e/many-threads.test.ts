// Chromium stands in for Electron, whose V8 holds only about 125 WebAssembly memories in a process.
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { projectRoot } from '../../scripts/lib/paths';
import { MOST_THREADS } from '../../src/engine/thread-limit';
import { launchBrowser } from '../support/browser';

const THREADS = 64;

/** What the pool and its workers need of Node, on web workers. */
const NODE = `
  export const join = () => '';
  export const readFileSync = () => '';
  export const totalmem = () => 2 ** 40;
  export const setImmediate = async () => {};
  export const { workerData } = globalThis;
  export const parentPort = {
    on: (_, listener) => (onmessage = ({ data }) => listener(data)),
    postMessage: (message) => postMessage(message),
  };
  export class Worker extends globalThis.Worker {
    constructor(_, { workerData }) {
      const start = 'onmessage = ({ data }) => { self.workerData = data;' + workerSource + '}';
      super(URL.createObjectURL(new Blob(['onunhandledrejection = (e) => reportError(e.reason);', start])));
      this.postMessage(workerData);
      globalThis.started = (globalThis.started ?? 0) + 1;
    }
    on(name, listener) {
      this.addEventListener(name, (event) => listener(event.data ?? new Error(event.message)));
    }
  }`;

async function bundleForBrowser(contents: string) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: projectRoot },
    bundle: true,
    write: false,
    define: { __dirname: '""' },
    banner: { js: 'globalThis.process = { constrainedMemory: () => 0 };' },
    plugins: [
      {
        name: 'node',
        setup(bundler) {
          bundler.onResolve({ filter: /^node:/ }, () => ({ path: 'node', namespace: 'node' }));
          bundler.onLoad({ filter: /./, namespace: 'node' }, () => ({ contents: NODE }));
        },
      },
    ],
  });
  return outputFiles[0].text;
}

it(`runs every kernel on one problem after another, when asked for ${THREADS} threads`, async () => {
  const workerSource = await bundleForBrowser(`import './src/engine/worker';`);
  const pageSource = await bundleForBrowser(`
    import { InlineRunner } from './src/core/work/runner';
    import { WorkerPool } from './src/engine/worker-pool';
    import { everyKernel } from './test/support/every-kernel';
    globalThis.onThreads = everyKernel(new WorkerPool(${THREADS}), ${THREADS});
    globalThis.inline = everyKernel(new InlineRunner(), ${THREADS});`);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    // Shared memory needs an isolated page.
    const headers = {
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    };
    await page.route('**', (route) => route.fulfill({ headers, contentType: 'text/html' }));
    await page.goto('http://localhost/');
    await page.evaluate(
      (source) => Object.assign(globalThis, { workerSource: source }) && 0,
      workerSource,
    );
    await page.addScriptTag({ content: pageSource });
    expect(await page.evaluate('onThreads')).toEqual(await page.evaluate('inline'));
    expect(await page.evaluate('started')).toBe(MOST_THREADS);
  } finally {
    await browser.close();
  }
});
