import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Model } from '../../analysis/result';
import type { Panel } from '../panel/panel';
import type { Panels } from '../panel/panels';
import { chooseTable } from './choose-table';

const LOAD_PATIENCE_MS = 5000;

/**
 * @param selection the Explorer passes every selected file here, and each gets a panel
 * @returns the best model of the first, once it is found
 */
export async function find(
  panels: Panels,
  target?: unknown,
  selection?: unknown,
): Promise<Model | undefined> {
  const table = await chooseTable(panels, target);
  if (!table) return undefined;
  const selected = Array.isArray(selection)
    ? selection.filter((uri) => uri instanceof vscode.Uri)
    : [];
  const tables = selected.length > 1 ? selected : [table];
  const searches: Promise<Model | undefined>[] = [];
  let previous: Panel | undefined;
  for (const uri of tables) {
    // Webviews that start together race for VS Code's service worker, and a loser stays blank.
    if (previous) await Promise.race([previous.loaded, setTimeout(LOAD_PATIENCE_MS)]);
    previous = panels.show(uri);
    searches.push(previous.analysis.findIfNeeded());
  }
  return (await Promise.all(searches))[0];
}

export async function findWithOptions(panels: Panels, target?: unknown): Promise<void> {
  const table = await chooseTable(panels, target);
  if (table) panels.show(table).post({ type: 'showOptions' });
}
