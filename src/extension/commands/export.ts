import * as vscode from 'vscode';
import type { Panels } from '../panel/panels';

export async function exportResult(panels: Panels): Promise<void> {
  const panel = panels.latest;
  if (panel?.analysis.state.result) await panel.pickExport();
  else
    void vscode.window.showInformationMessage(
      'There is no result to export. Run "Find permutation symmetry" first.',
    );
}
