// The entry point of cli.js and of worker.js, each of which runs the bundle of its own name.
import { runBundle } from './code-cache';

runBundle(__filename.replace(/\.js$/, '.bundle.js'));
