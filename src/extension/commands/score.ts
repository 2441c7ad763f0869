import * as vscode from 'vscode';
import type { Model } from '../../analysis/result';
import type { Panels } from '../panel/panels';
import { showError } from '../show-error';
import { chooseTable } from './choose-table';

/** Shows the estimate under a symmetry that is known already. */
export async function score(
  panels: Panels,
  target?: unknown,
  given?: unknown,
): Promise<Model | undefined> {
  const inFront = target === undefined ? panels.active : undefined;
  const table = inFront ? undefined : await chooseTable(panels, target);
  if (!inFront && !table) return undefined;
  const permutation =
    typeof given === 'string'
      ? given
      : await vscode.window.showInputBox({
          title: 'Score a permutation',
          ignoreFocusOut: true,
          prompt:
            'Its cycles, by column name or by number. Several, between semicolons, generate a group.',
          placeHolder: '(left,right)(front,back) or (1,2)(3,4)',
        });
  if (permutation === undefined) return undefined;
  const panel = table ? await panels.show(table) : inFront;
  if (!panel) return undefined;
  if ((await panel.analysis.checkTable()) === 'changed')
    return panel.analysis.scoreAfresh(permutation);
  const model = await panel.score(permutation);
  // The box that shows this failure may be on another tab.
  const failure = panel.analysis.state.failures.score;
  if (failure) showError(failure.message);
  return model;
}
