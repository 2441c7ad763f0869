import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type * as vscode from 'vscode';
import { COMMAND_MODULES } from '../../analysis/commands';
import { givenChoice, optionsFor } from '../../analysis/export/choice';
import type { Options } from '../../analysis/options';
import type { Request } from '../../analysis/request';
import type { Model, Result } from '../../analysis/result';
import { carryStudies } from '../../analysis/studies';
import { InputError } from '../../core/input-error';
import type { EngineClient } from '../../engine/client';
import { Jobs } from './jobs';
import type { PanelState, Study } from '../../messages/messages';
import type { RememberedOptions } from '../options/remembered-options';
import { addStudy, splitStudies, withoutParticulars } from './studies';
import { hashOf, type TableSource } from '../source/table-source';
import { recipeOf } from '../store/recipe';
import type { KeptResult, ResultStore, StoredPanel } from '../store/result-store';

/** Typing must pause this long before the table is hashed again. */
const CHANGE_DELAY_MS = 300;

export interface Services {
  engine: EngineClient;
  store: ResultStore;
}

interface Prepared {
  request: Request;
  recipe?: string;
}

/** A result with all that belongs to it. A saved analysis has no recipe. */
type Shown = Pick<PanelState, 'result' | 'studies' | 'scored'> & { recipe?: string };

/** What one panel knows, and the work that changes it. */
export class Analysis {
  state: PanelState;
  source?: TableSource;
  readonly jobs: Jobs;
  private remembered?: RememberedOptions;
  private watcher?: vscode.Disposable;
  private changeTimer?: NodeJS.Timeout;
  private checks = 0;
  private isDisposed = false;
  /** That of the result. A saved analysis has none. */
  private recipe?: string;
  /** What is on its way to replace the result. */
  private pending?: { model: Promise<Model | undefined>; isSearch: boolean; isStale?: boolean };
  /** While a preliminary result is on show: what it covers, which comes back if its search fails. */
  private covered?: Shown;

  constructor(
    id: string,
    name: string,
    private readonly services: Services,
    private readonly onUpdate: (patch: Partial<PanelState>) => void,
  ) {
    const empty = { preview: null, result: null, studies: {}, scored: [], jobs: {}, failures: {} };
    this.state = { id, name, table: 'none', options: {}, defaults: {}, ...empty };
    this.jobs = new Jobs(services.engine, (status) => this.update(status));
  }

  /** The result with its studies, as it is saved. */
  get whole(): Result | undefined {
    return this.state.result ? { ...this.state.result, ...this.state.studies } : undefined;
  }

  /** Never a preliminary result, which could later be taken for a finished search. */
  get kept(): KeptResult | undefined {
    const { result, studies, scored, recipe } = this.covered ?? this.shown;
    return result && recipe ? { recipe, result: { ...result, ...studies }, scored } : undefined;
  }

  private get shown(): Shown {
    const { result, studies, scored } = this.state;
    return { result, studies, scored, recipe: this.recipe };
  }

  attach(source: TableSource, remembered: RememberedOptions): void {
    this.source = source;
    this.remembered = remembered;
    this.watcher?.dispose();
    this.watcher = source.watch(() => {
      if (this.pending) this.pending.isStale = true;
      clearTimeout(this.changeTimer);
      this.changeTimer = setTimeout(() => void this.checkTable(), CHANGE_DELAY_MS);
    });
    this.update({ table: 'current', options: remembered.current, defaults: remembered.defaults });
  }

  /** Shows a result that was kept. */
  private adopt(whole: Result, scored: Model[] = []): void {
    this.jobs.clear();
    this.covered = undefined;
    this.show(whole, scored);
  }

  private show(whole: Result, scored: Model[]): void {
    this.update({ ...splitStudies(whole), scored, preview: whole.input });
    void this.checkTable();
  }

  private showPreliminary(result: Result): void {
    // Whatever else is running concerns the result that it covers.
    this.jobs.clear('search');
    this.covered = this.shown;
    this.recipe = undefined;
    this.show(result, []);
  }

  private dropPreliminary(): void {
    if (!this.covered) return;
    const { recipe, ...shown } = this.covered;
    this.jobs.clear('search');
    this.covered = undefined;
    this.recipe = recipe;
    this.update(shown);
    void this.checkTable();
  }

  /** Opens an earlier result, whose options then stand for the next run. */
  reopen(whole: Result, scored?: Model[]): void {
    this.update({ options: this.optionsOf(whole) });
    this.adopt(whole, scored);
  }

  /** Shows what the panel showed before the window was reloaded. @throws InputError */
  async restore(read: StoredPanel['read']): Promise<void> {
    this.jobs.report('search', { phase: 'Opening', fraction: null });
    const kept = await read();
    const recipe = kept && (kept.recipe ?? (await this.recipeFor(kept.result.options)));
    // A search was asked for meanwhile.
    if (this.pending ?? this.state.result) return;
    this.recipe = recipe;
    if (kept) this.reopen(kept.result, kept.scored);
    else this.jobs.clear();
  }

  find(options: Options): Promise<Model | undefined> {
    this.remembered?.remember(options);
    this.update({ options });
    return this.replaceFromTable('find', options);
  }

  /**
   * Starts no search if there is one of the same table under the same options, whether running,
   * on show or kept from a closed panel: it may have taken hours.
   */
  async findIfNeeded(): Promise<Model | undefined> {
    const { pending, source } = this;
    if (this.followSettings() && pending?.isSearch && !pending.isStale) return pending.model;
    // Else an empty panel would show its options for a moment.
    if (!this.state.result && !pending)
      this.jobs.report('search', { phase: 'Starting', fraction: null });
    const recipe = await this.recipeFor(this.state.options);
    const isOnShow = recipe === this.recipe && (await this.checkTable()) === 'current';
    const kept =
      source && !isOnShow
        ? await this.services.store.recall(recipe, async () => hashOf(await source.read()))
        : undefined;
    if (this.pending && this.pending !== pending) return this.pending.model;
    if (!isOnShow && !kept) return this.find(this.state.options);
    this.recipe = recipe;
    if (kept) this.adopt(kept.result, kept.scored);
    else if (this.pending ?? this.state.failures.search) this.jobs.clear();
    return this.state.result?.model;
  }

  continueSearch(): Promise<Model | undefined> {
    const { recipe } = this;
    return this.replaceResult(
      async () => ({ request: await this.withRows(this.savedRequest('find', {})), recipe }),
      true,
    );
  }

  /** Reads the table anew, with this symmetry in place of a search. */
  scoreAfresh(typed: string): Promise<Model | undefined> {
    return this.replaceFromTable('score', { ...this.state.options, ...optionsFor(typed) });
  }

  /** Adds a permutation, or the group of several, to those that the result offers. */
  async score(typed: string): Promise<Model | undefined> {
    const answer = await this.jobs.run('score', () =>
      this.withRows(this.savedRequest('score', optionsFor(typed))),
    );
    if (!answer) return undefined;
    const model = givenChoice(answer);
    const others = this.state.scored.filter(({ permutation }) => permutation !== model.permutation);
    this.update({ scored: [...others, { ...model, candidate: answer.finding }] });
    return model;
  }

  async preview(options: Options): Promise<void> {
    const read = await this.jobs.run('preview', () =>
      this.tableRequest('score', { ...options, perm: '()' }),
    );
    if (read) this.update({ preview: read.input });
  }

  /** @param rowsFile for the table that it writes with a line for each row */
  async study(study: Study, options: Options, rowsFile?: string): Promise<Result | undefined> {
    const answer = await this.jobs.run(study, async () => {
      // Unless it is given its symmetry, a study builds on the MAP.
      if (this.covered && (options.perm ?? options.generators) === undefined) {
        this.jobs.report(study, { phase: 'Waiting for the search to end', fraction: null });
        await this.pending?.model;
      }
      const request = this.savedRequest(study, options);
      if (!COMMAND_MODULES[study].rowsWanted) return request;
      const table = await this.source?.readMatching(request.saved.input.sha256);
      if (table === 'changed')
        throw new InputError('The table has changed since this result. Run again first.');
      return { ...request, table: table === 'missing' ? undefined : table, rowsFile };
    });
    if (answer) this.update({ studies: addStudy(this.state.studies, study, answer) });
    return answer;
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
    this.isDisposed = true;
  }

  /** Takes up changed settings. Returns whether they were as before. */
  private followSettings(): boolean {
    if (!this.remembered || isDeepStrictEqual(this.remembered.defaults, this.state.defaults))
      return true;
    this.update({ options: this.remembered.current, defaults: this.remembered.defaults });
    return false;
  }

  private replaceFromTable(
    command: 'find' | 'score',
    options: Options,
  ): Promise<Model | undefined> {
    const prepare = async (): Promise<Prepared> => ({
      request: await this.tableRequest(command, options),
      recipe: await this.recipeFor(options),
    });
    return this.replaceResult(prepare, command === 'find');
  }

  /** The earlier result stays until the new one is there, so that a failure loses nothing. */
  private replaceResult(
    prepare: () => Prepared | Promise<Prepared>,
    isSearch: boolean,
  ): Promise<Model | undefined> {
    this.jobs.clear();
    this.dropPreliminary();
    let prepared: Prepared;
    const model: Promise<Model | undefined> = this.jobs
      .run(
        'search',
        async () => (prepared = await prepare()).request,
        (preliminary) => this.showPreliminary(preliminary),
      )
      .then((result) => {
        if (this.pending?.model === model) {
          this.pending = undefined;
          if (!result) this.dropPreliminary();
        }
        if (!result) return undefined;
        this.recipe = prepared.recipe;
        // Studies are not sent along, and one may have been made while the search went on.
        const before = (prepared.request.saved ?? this.covered) && this.whole;
        // Jobs that were begun on a preliminary result wait for this one, or hold for it too.
        if (!this.covered) this.jobs.clear();
        this.covered = undefined;
        // Or the notice about the earlier result would stay until the table is hashed again.
        if (prepared.request.table) this.update({ table: 'current' });
        if (before) this.show(carryStudies(before, result), this.state.scored);
        else this.show(result, []);
        return givenChoice(result);
      });
    this.pending = { model, isSearch };
    return model;
  }

  private async tableRequest(command: 'find' | 'score', given: Options): Promise<Request> {
    if (!this.source) throw new InputError('The table of this analysis is not at hand.');
    return { command, options: this.withFullPaths(given), table: await this.source.read() };
  }

  private recipeFor(options: Options): Promise<string> {
    return recipeOf(String(this.source?.uri), this.withFullPaths(options));
  }

  private withFullPaths(options: Options): Options {
    const priorMatrix =
      options.priorMatrix && resolve(this.source?.folder?.fsPath ?? '', options.priorMatrix);
    return { ...options, priorMatrix };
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

  /** With its table, if that is unchanged: a departure is then measured on the rows, not by theory. */
  private async withRows(request: Request & { saved: Result }): Promise<Request> {
    const table = await this.source?.readMatching(request.saved.input.sha256);
    return { ...request, table: typeof table === 'string' ? undefined : table };
  }

  /** The number of threads belongs to this machine, not to the result. */
  private optionsOf(result: Result): Options {
    return { ...withoutParticulars(result.options), threads: this.state.options.threads };
  }

  private update(patch: Partial<PanelState>): void {
    if (this.isDisposed) return;
    this.state = { ...this.state, ...patch };
    this.onUpdate(patch);
  }
}
