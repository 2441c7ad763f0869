import * as vscode from 'vscode';
import type { OptionName, Options } from '../../analysis/options';
import { optionsFromSettings } from './settings';

/** A table's own options. Only what differs from the settings is kept, so the rest follows them. */
export class RememberedOptions {
  private readonly key: string;

  constructor(
    private readonly memory: vscode.Memento,
    private readonly table: vscode.Uri,
  ) {
    this.key = `options:${table.toString()}`;
  }

  get defaults(): Options {
    const settings = vscode.workspace.getConfiguration('permutationSymmetry', this.table);
    return optionsFromSettings((name) => settings.get(name));
  }

  get current(): Options {
    const merged = { ...this.defaults, ...this.memory.get<Record<string, unknown>>(this.key) };
    return Object.fromEntries(
      Object.entries<unknown>(merged).filter(([, value]) => value !== null),
    );
  }

  remember(options: Options): void {
    // The name of an untitled document will be given to another.
    if (this.table.scheme === 'untitled') return;
    const { defaults } = this;
    const changes = (Object.keys({ ...defaults, ...options }) as OptionName[])
      .filter((name) => JSON.stringify(options[name]) !== JSON.stringify(defaults[name]))
      .map((name) => [name, options[name] ?? null]);
    void this.memory.update(this.key, changes.length > 0 ? Object.fromEntries(changes) : undefined);
  }
}
