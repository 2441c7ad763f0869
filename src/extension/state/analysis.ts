import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type * as vscode from 'vscode';
import { COMMAND_MODULES } from '../../analysis/commands';
import type { Options } from '../../analysis/options';
import type { Request } from '../../analysis/request';
import type { Model, Result } from '../../analysis/result';
import { InputError } from '../../core/input-error';
import type { EngineClient } from '../../engine/client';
import { Jobs } from './jobs';
import type { PanelState, Study } from '../../messages/messages';
import type { RememberedOptions } from '../options/remembered-options';
import { addStudy, splitStudies, withoutParticulars } from './studies';
import type { TableSource } from '../source/table-source';

/** Typing must pause this long before the table is hashed again. */
const CHANGE_DELAY_MS = 300;

/** What one panel knows, and the work that changes it. */
export class Analysis {
  state: PanelState;
  source?: TableSource;
  readonly jobs: Jobs;
  private remembered?: RememberedOptions;
  private watcher?: vscode.Disposable;
  private changeTimer?: NodeJS.Timeout;
  private checks = 0;

  constructor(
    id: string,
    name: string,
    engine: EngineClient,
    private readonly onUpdate: (patch: Partial<PanelState>) => void,
  ) {
    const empty = { preview: null, result: null, studies: {}, scored: [], jobs: {}, failures: {} };
    this.state = { id, name, table: 'none', options: {}, defaults: {}, ...empty };
    this.jobs = new Jobs(engine, (status) => this.update(status));
  }

  /** The result with its studies, as it is saved. */
  get whole(): Result | undefined {
    return this.state.result ? { ...this.state.result, ...this.state.studies } : undefined;
  }

  attach(source: TableSource, remembered: RememberedOptions): void {
    this.source = source;
    this.remembered = remembered;
    this.watcher?.dispose();
    this.watcher = source.watch(() => {
      clearTimeout(this.changeTimer);
      this.changeTimer = setTimeout(() => void this.checkTable(), CHANGE_DELAY_MS);
    });
    this.update({ table: 'current', options: remembered.current, defaults: remembered.defaults });
  }

  /** Shows a result, whether it is new or was kept. */
  adopt(whole: Result, scored: Model[] = []): void {
    this.jobs.clear();
    this.update({ ...splitStudies(whole), scored, preview: whole.input });
    void this.checkTable();
  }

  /** Opens an earlier result, whose options then stand for the next run. */
  reopen(whole: Result, scored?: Model[]): void {
    this.update({ options: this.optionsOf(whole) });
    this.adopt(whole, scored);
  }

  find(options: Options): Promise<Model | undefined> {
    this.remembered?.remember(options);
    this.update({ options });
    return this.replaceResult(() => this.tableRequest('find', options));
  }

  /** Keeps a finished search of the same table under the same options: it may have taken hours. */
  async findIfNeeded(): Promise<Model | undefined> {
    const table = await this.checkTable();
    const { result, jobs, failures } = this.state;
    const isUnchanged = this.followSettings() && table === 'current';
    if (isUnchanged && result?.search?.partial === false && !jobs.search && !failures.search)
      return result.model;
    return this.find(this.state.options);
  }

  continueSearch(): Promise<Model | undefined> {
    return this.replaceResult(() => this.savedRequest('find', {}), this.state.scored);
  }

  /** Reads the table anew, with this permutation in place of a search. */
  scoreAfresh(perm: string): Promise<Model | undefined> {
    return this.replaceResult(() => this.tableRequest('score', { ...this.state.options, perm }));
  }

  /** Adds a permutation to those that the result offers. */
  async score(perm: string): Promise<Model | undefined> {
    const { model } =
      (await this.jobs.run('score', () => this.savedRequest('score', { perm }))) ?? {};
    const others = this.state.scored.filter(
      ({ permutation }) => permutation !== model?.permutation,
    );
    if (model) this.update({ scored: [...others, model] });
    return model;
  }

  async preview(options: Options): Promise<void> {
    const read = await this.jobs.run('preview', () =>
      this.tableRequest('score', { ...options, perm: '()' }),
    );
    if (read) this.update({ preview: read.input });
  }

  async study(study: Study, options: Options): Promise<void> {
    const answer = await this.jobs.run(study, async () => {
      const request = this.savedRequest(study, options);
      if (!COMMAND_MODULES[study].rowsWanted) return request;
      const table = await this.source?.readMatching(request.saved.input.sha256);
      if (table === 'changed')
        throw new InputError('The table has changed since this result. Run again first.');
      return { ...request, table: table === 'missing' ? undefined : table };
    });
    if (answer) this.update({ studies: addStudy(this.state.studies, study, answer) });
  }

  async checkTable(): Promise<PanelState['table']> {
    const { result } = this.state;
    if (!this.source || !result) return this.state.table;
    const check = ++this.checks;
    const match = await this.source.readMatching(result.input.sha256);
    const table = typeof match === 'string' ? match : 'current';
    if (check === this.checks) this.update({ table });
    return table;
  }

  dispose(): void {
    clearTimeout(this.changeTimer);
    this.watcher?.dispose();
    this.jobs.dispose();
  }

  /** Takes up changed settings. Returns whether they were as before. */
  private followSettings(): boolean {
    if (!this.remembered || isDeepStrictEqual(this.remembered.defaults, this.state.defaults))
      return true;
    this.update({ options: this.remembered.current, defaults: this.remembered.defaults });
    return false;
  }

  /** The earlier result stays until the new one is there, so that a failure loses nothing. */
  private async replaceResult(
    prepare: () => Request | Promise<Request>,
    scored: Model[] = [],
  ): Promise<Model | undefined> {
    this.jobs.clear();
    const result = await this.jobs.run('search', prepare);
    if (result) this.adopt(result, scored);
    return result?.model;
  }

  private async tableRequest(command: 'find' | 'score', given: Options): Promise<Request> {
    if (!this.source) throw new InputError('The table of this analysis is not at hand.');
    const priorMatrix =
      given.priorMatrix && resolve(this.source.folder?.fsPath ?? '', given.priorMatrix);
    return { command, options: { ...given, priorMatrix }, table: await this.source.read() };
  }

  private savedRequest(
    command: Request['command'],
    particulars: Options,
  ): Request & { saved: Result } {
    const { result: saved } = this.state;
    if (!saved) throw new InputError('There is no result yet.');
    // A typed permutation shares the baseline of the Bayes factors beside it.
    const against = command === 'score' ? saved.against.permutation : undefined;
    return { command, options: { ...this.optionsOf(saved), against, ...particulars }, saved };
  }

  /** The number of threads belongs to this machine, not to the result. */
  private optionsOf(result: Result): Options {
    return { ...withoutParticulars(result.options), threads: this.state.options.threads };
  }

  private update(patch: Partial<PanelState>): void {
    this.state = { ...this.state, ...patch };
    this.onUpdate(patch);
  }
}
