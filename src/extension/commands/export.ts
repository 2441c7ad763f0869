import * as vscode from 'vscode';
import { isPreliminary } from '../../analysis/schema/preliminary';
import type { Panels } from '../panel/panels';

export async function exportResult(panels: Panels): Promise<void> {
  const panel = panels.latest;
  const result = panel?.analysis.state.result;
  if (result && isPreliminary(result))
    void vscode.window.showInformationMessage('Wait for the search to end, or stop it.');
  else if (result) await panel.pickExport();
  else
    void vscode.window.showInformationMessage(
      'There is no result to export. Run "Find permutation symmetry" first.',
    );
}
