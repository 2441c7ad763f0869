import { dirname } from 'node:path';
import { Command as Program, CommanderError } from 'commander';
import { COMMAND_MODULES } from '../analysis/commands';
import type { CommandModule, OutputFile } from '../analysis/commands/command';
import { printable } from '../analysis/export/markup';
import { parseOptions, SECTIONS, type Command, type Options } from '../analysis/options';
import { Cancelled } from '../analysis/request';
import { formatResult, parseSaved } from '../analysis/saved';
import { RELEASE } from '../analysis/schema/release';
import { InputError } from '../core/input-error';
import { lacksFlagsForCap } from '../engine/address-space';
import { readWholeFile } from '../engine/files';
import { inputsOf, type Inputs } from '../engine/protect-inputs';
import { execute, type Output } from './execute';
import { addFlags } from './flags';
import { relaunchUnderCap } from './relaunch';

/** By the name of the flag. */
function filesOf({ files }: CommandModule): Record<string, OutputFile> {
  const help = 'Also save the analysis. The panel opens it if it is named *.permsym.json.';
  return { output: { help, content: formatResult }, ...files };
}

function addOutputFlags(command: Program, module: CommandModule): void {
  command.option('--json', 'Print the result as JSON, and nothing else.');
  for (const [name, { help }] of Object.entries(filesOf(module)))
    command.option(`--${name} <FILE>`, `${help} - is standard output.`);
}

type Flags = Record<string, unknown>;

/**
 * Parts the flags that say where the result goes from the options of the analysis.
 * @param inputsFor what the file of a flag must not replace
 */
function splitOutput(
  { json, ...given }: Flags,
  module: CommandModule,
  inputsFor: (flag: string) => Inputs,
): { output: Output; options: Options } {
  const files = filesOf(module);
  const entries = Object.entries(given);
  const targets = entries.flatMap(([flag, path]) =>
    flag in files ? { ...files[flag], flag, path: String(path), inputs: inputsFor(flag) } : [],
  );
  return {
    output: { json: json === true, targets },
    options: parseOptions(Object.fromEntries(entries.filter(([name]) => !(name in files)))),
  };
}

function createProgram(): Program {
  const program = new Program('permsym')
    .description('Find which variables of a table are interchangeable.')
    .version(RELEASE)
    .exitOverride();
  for (const [name, module] of Object.entries(COMMAND_MODULES)) {
    const command = program
      .command(name)
      .description(module.about)
      .argument('<FILE>', 'A table, or - for standard input.');
    addFlags(command, module.options, 'Options:');
    addOutputFlags(command, module);
    // The flags of the commands that are not called would only slow the start.
    if (!process.argv.includes(name)) continue;
    if (module.searches) addFlags(command, SECTIONS.search, 'Search:');
    addFlags(command, SECTIONS.data, 'Data:');
    addFlags(command, SECTIONS.prior, 'Prior:');
    addFlags(command, SECTIONS.format, 'File format:');
    command.action((path: string, given: Flags) => {
      if (given.perm !== undefined && given.generators !== undefined)
        throw new InputError('Give --perm or --generators, not both.');
      const paths = [path, given.priorMatrix].filter((each) => typeof each === 'string');
      const { output, options } = splitOutput(given, module, () => ({ paths }));
      return execute({ command: name as Command, options, table: { path } }, output);
    });
  }

  const resume = program
    .command('continue')
    .description('Continue a saved search.')
    .argument('<SAVED>', 'A saved analysis, as find --output writes it.');
  addOutputFlags(resume, COMMAND_MODULES.find);
  addFlags(resume, ['iterations', 'time', 'threads'], 'Search:');
  resume.action(async (path: string, given: Flags) => {
    const saved = parseSaved(await readWholeFile(path));
    const inputs = inputsOf(saved, [dirname(path), '.']);
    // Only the continued analysis may take the place of the saved one.
    const { output, options: budget } = splitOutput(given, COMMAND_MODULES.find, (flag) =>
      flag === 'output' ? inputs : { ...inputs, paths: [...inputs.paths, path] },
    );
    const replaced =
      (budget.iterations ?? budget.time) === undefined
        ? {}
        : { iterations: undefined, time: undefined };
    await execute(
      { command: 'find', options: { ...saved.options, ...replaced, ...budget }, saved },
      output,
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

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe before the end.
  if (error.code !== 'EPIPE')
    process.exitCode = exitStatus(new InputError(`Cannot write the output: ${error.message}`));
});
async function main(): Promise<void> {
  if (lacksFlagsForCap()) process.exitCode = await relaunchUnderCap();
  else await createProgram().parseAsync();
}

main().catch((error: unknown) => (process.exitCode = exitStatus(error)));
