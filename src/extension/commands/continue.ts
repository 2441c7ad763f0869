import * as vscode from 'vscode';
import type { Model } from '../../analysis/result';
import type { Panels } from '../panel/panels';

export async function continueSearch(panels: Panels): Promise<Model | undefined> {
  const analysis = panels.latest?.analysis;
  const search = analysis?.state.result?.search;
  if (analysis && search?.checkpoint) return analysis.continueSearch();
  void vscode.window.showInformationMessage(
    search
      ? 'This search was exact, so there is nothing left to continue.'
      : 'There is no search to continue. Run "Find permutation symmetry" first.',
  );
  return undefined;
}
