import { InputError } from '../core/input-error';
import { totalRows } from '../core/model/sample';
import { identity } from '../core/permutation/permutation';
import { COMMAND_MODULES } from './commands';
import type { Report } from './commands/command';
import { suggestJointSymmetry } from './commands/orbits';
import { readDataset, readTable, restoreProblem, storeProblem, type Dataset } from './dataset';
import type { Findings } from './finding/finder';
import { gapFitter } from './gaps';
import { parseOptions, type Command, type Options } from './options';
import type { Host, Request } from './request';
import { FORMAT_VERSION, type Result } from './result';
import { RELEASE } from './schema/release';
import { DEFAULT_SEED } from './search-report';
import { Session } from './session';
import { carryStudies } from './studies';
import { MODEL_WARNINGS, modelWarnings, summarise } from './verdict';

/**
 * One request in, one result out. The extension, the command line and the library all come here.
 * @throws InputError when the request or its table is at fault
 * @throws Cancelled when stopped before there is anything to show
 */
export async function analyse(request: Request, host: Host): Promise<Result> {
  const startedAt = Date.now();
  const { command, saved } = request;
  const { check, run, rowsWanted = 0 } = COMMAND_MODULES[command];
  const options = parseOptions(request.options);
  // A program may pass one set of options to every command, so `perm` outranks `generators`.
  if (options.perm !== undefined && command !== 'orbits') delete options.generators;
  check?.(options);
  const data = await loadDataset(request, options, host, rowsWanted);
  // A search that is continued has a whole result to show meanwhile.
  const preview =
    command === 'find' && !saved
      ? (findings: Findings): Result =>
          assemble(command, session, preliminaryReport(session, findings))
      : undefined;
  const session: Session = new Session(data, options, host, startedAt, saved, preview);
  const result = assemble(command, session, await run(session));
  return saved && command === 'find' ? carryStudies(saved, result) : result;
}

/** See `isPreliminary`. */
function preliminaryReport({ data, scorer }: Session, findings: Findings): Report {
  const headline = 'The most probable single permutation is still being sought.';
  return {
    ...findings,
    model: scorer.model(identity(data.sample.variables.length)),
    summary: { headline, cycles: '', evidence: 'none', details: [] },
  };
}

function assemble(command: Command, session: Session, report: Report): Result {
  const { data, options } = session;
  const { sample } = data;
  const { warnings = [], summary, finding, candidates, groupSearch, ...rest } = report;
  const { model, posterior, search, ...parts } = rest;
  const findings = { model, against: session.scorer.against, posterior, search };
  const given = options.generators === undefined || search ? undefined : finding;
  return {
    formatVersion: FORMAT_VERSION,
    release: RELEASE,
    command,
    variables: [...sample.variables],
    n: totalRows(sample),
    // A command that brings its own summary is not about the model.
    warnings: [
      ...data.warnings,
      ...(summary ? [] : modelWarnings(sample, { ...findings, groupSearch }, given)),
      ...warnings,
    ],
    finding,
    candidates,
    groupSearch,
    summary: summary ?? summarise(sample, findings),
    ...findings,
    ...parts,
    jointSymmetry:
      parts.jointSymmetry ?? (posterior && suggestJointSymmetry(sample, model, posterior)),
    options: { ...options, seed: options.seed ?? DEFAULT_SEED, threads: undefined },
    input: data.input,
    ...storeProblem(data),
  };
}

async function loadDataset(
  { table, saved }: Request,
  options: Options,
  host: Host,
  rowsWanted: number,
): Promise<Dataset> {
  const fitGaps = gapFitter(host, options.time, saved !== undefined);
  if (!saved) {
    if (!table) throw new InputError('There is no table to analyse.');
    return readDataset(table, options, host, rowsWanted, fitGaps);
  }
  const reading = table && (await readTable(table, saved.options, host, rowsWanted, fitGaps));
  if (reading && reading.input.sha256 !== saved.input.sha256)
    throw new InputError('The table has changed since this result. Run the analysis again first.');
  const warnings = saved.warnings.filter(({ code }) => !MODEL_WARNINGS.includes(code));
  return { ...reading, ...restoreProblem(saved), input: saved.input, warnings };
}
