import { Command as Program, CommanderError } from 'commander';
import { version } from '../../package.json';
import { COMMAND_MODULES } from '../analysis/commands';
import type { CommandModule } from '../analysis/commands/command';
import { printable } from '../analysis/export/text-summary';
import { parseOptions, SECTIONS, type Command } from '../analysis/options';
import { Cancelled } from '../analysis/request';
import { parseSaved } from '../analysis/saved';
import { InputError } from '../core/input-error';
import { readWholeFile } from '../engine/files';
import { execute, type Output } from './execute';
import { addFlags } from './flags';

function addOutputFlags(command: Program, { files = {} }: CommandModule): void {
  command.option('--json', 'Print the result as JSON, and nothing else.');
  for (const [name, { help }] of Object.entries(files)) command.option(`--${name} <FILE>`, help);
}

type Flags = Record<string, unknown>;

/** Parts the flags that say where the result goes from the options of the analysis. */
function splitOutput(
  { json, ...given }: Flags,
  { files = {} }: CommandModule,
): { output: Output; flags: Flags } {
  const entries = Object.entries(given);
  const wanted = entries.flatMap(([name, path]) =>
    name in files ? { path: String(path), content: files[name].content } : [],
  );
  return {
    output: { json: json === true, files: wanted },
    flags: Object.fromEntries(entries.filter(([name]) => !(name in files))),
  };
}

function createProgram(): Program {
  const program = new Program('permsym')
    .description('Find which variables of a table are interchangeable.')
    .version(version)
    .exitOverride();
  for (const [name, module] of Object.entries(COMMAND_MODULES)) {
    const command = program
      .command(name)
      .description(module.about)
      .argument('<FILE>', 'A CSV or other text table.');
    addFlags(command, module.options, 'Options:');
    addOutputFlags(command, module);
    if (module.searches) addFlags(command, SECTIONS.search, 'Search:');
    addFlags(command, SECTIONS.data, 'Data:');
    addFlags(command, SECTIONS.prior, 'Prior:');
    addFlags(command, SECTIONS.format, 'File format:');
    command.action((path: string, given: Flags) => {
      const { output, flags } = splitOutput(given, module);
      const options = parseOptions(flags);
      return execute(
        { command: name as Command, options, table: { path } },
        output,
        [path, options.priorMatrix ?? []].flat(),
      );
    });
  }

  const resume = program
    .command('continue')
    .description('Continue a saved search.')
    .argument('<SAVED>', 'The output of find --json.');
  addOutputFlags(resume, COMMAND_MODULES.find);
  addFlags(resume, ['iterations', 'time', 'threads'], 'Search:');
  resume.action(async (path: string, given: Flags) => {
    const { output, flags } = splitOutput(given, COMMAND_MODULES.find);
    const saved = parseSaved((await readWholeFile(path)).toString());
    const budget = parseOptions(flags);
    const replaced =
      (budget.iterations ?? budget.time) === undefined
        ? {}
        : { iterations: undefined, time: undefined };
    await execute(
      { command: 'find', options: { ...saved.options, ...replaced, ...budget }, saved },
      output,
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
