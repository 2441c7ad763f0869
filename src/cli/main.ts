import { Command as Program, CommanderError } from 'commander';
import { version } from '../../package.json';
import { printable } from '../analysis/export/text-summary';
import { parseOptions, SECTIONS, type Command, type OptionName } from '../analysis/options';
import { Cancelled } from '../analysis/request';
import { parseSaved } from '../analysis/saved';
import { InputError } from '../core/input-error';
import { readWholeFile } from '../engine/files';
import { execute, type Output } from './execute';
import { addFlags } from './flags';

const POSTERIOR_CSV = { csv: 'Also write the posterior table as CSV.' };
const COMMANDS: Record<
  Command,
  { about: string; own: OptionName[]; files?: Record<string, string> }
> = {
  find: { about: 'Find the most probable permutation symmetry.', own: [], files: POSTERIOR_CSV },
  score: { about: 'Score a given permutation.', own: ['perm', 'against'] },
  graph: {
    about: 'Fit a coloured graphical model: the symmetry, and missing edges.',
    own: ['perm', 'threshold'],
    files: { graphml: 'Also write the graph as GraphML.', edges: 'Also write its edges as CSV.' },
  },
  estimate: {
    about: 'Estimate the covariance matrix.',
    own: ['method', 'perm'],
    files: { csv: 'Also write the estimate as CSV.' },
  },
  sensitivity: { about: 'Repeat the search over a grid of priors.', own: ['deltas', 'ds'] },
  orbits: {
    about: 'Show the group that the leading symmetries generate together.',
    own: ['generators'],
  },
};

function addOutputFlags(command: Program, files: Record<string, string> = {}): void {
  command.option('--json', 'Print the result as JSON, and nothing else.');
  for (const [name, help] of Object.entries(files)) command.option(`--${name} <FILE>`, help);
}

function createProgram(): Program {
  const program = new Program('permsym')
    .description('Find which variables of a table are interchangeable.')
    .version(version)
    .exitOverride();
  for (const [name, { about, own, files }] of Object.entries(COMMANDS)) {
    const command = program
      .command(name)
      .description(about)
      .argument('<FILE>', 'A CSV or other text table.');
    addFlags(command, own, 'Options:');
    addOutputFlags(command, files);
    if (name !== 'score') addFlags(command, SECTIONS.search, 'Search:');
    addFlags(command, SECTIONS.data, 'Data:');
    addFlags(command, SECTIONS.prior, 'Prior:');
    addFlags(command, SECTIONS.format, 'File format:');
    command.action((path: string, { json, csv, graphml, edges, ...flags }: Output) => {
      const options = parseOptions(flags);
      return execute(
        { command: name as Command, options, table: { path } },
        { json, csv, graphml, edges },
        [path, options.priorMatrix ?? []].flat(),
      );
    });
  }

  const resume = program
    .command('continue')
    .description('Continue a saved search.')
    .argument('<SAVED>', 'The output of find --json.');
  addOutputFlags(resume, POSTERIOR_CSV);
  addFlags(resume, ['iterations', 'time', 'threads'], 'Search:');
  resume.action(async (path: string, { json, csv, ...flags }: Output) => {
    const saved = parseSaved((await readWholeFile(path)).toString());
    const budget = parseOptions(flags);
    const replaced =
      (budget.iterations ?? budget.time) === undefined
        ? {}
        : { iterations: undefined, time: undefined };
    await execute(
      { command: 'find', options: { ...saved.options, ...replaced, ...budget }, saved },
      { json, csv },
      [path],
    );
  });
  return program;
}

function exitStatus(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError || error instanceof Cancelled) {
    console.error(`permsym: ${printable(error.message)}`);
    return error instanceof Cancelled ? 130 : 2;
  }
  console.error('permsym: this is a bug. Please report it with the following.\n', error);
  return 1;
}

// A reader such as `head` may close the pipe before the end.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(
    error.code === 'EPIPE'
      ? 0
      : exitStatus(new InputError(`Cannot write the output: ${error.message}`)),
  ),
);
createProgram()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitStatus(error)));
