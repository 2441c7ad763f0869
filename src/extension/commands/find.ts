import * as vscode from 'vscode';
import type { Model } from '../../analysis/result';
import type { Panels } from '../panel/panels';
import { chooseTable } from './choose-table';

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
  const searches = tables.map(async (uri) => (await panels.show(uri)).analysis.findIfNeeded());
  return (await Promise.all(searches))[0];
}

export async function findWithOptions(panels: Panels, target?: unknown): Promise<void> {
  const table = await chooseTable(panels, target);
  if (table) (await panels.show(table)).post({ type: 'showOptions' });
}
