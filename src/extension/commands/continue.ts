import * as vscode from 'vscode';
import { isPreliminary } from '../../analysis/schema/preliminary';
import type { Model } from '../../analysis/result';
import type { Panels } from '../panel/panels';

export async function continueSearch(panels: Panels): Promise<Model | undefined> {
  const analysis = panels.latest?.analysis;
  const result = analysis?.state.result;
  const search = result?.search;
  if (result && isPreliminary(result)) {
    void vscode.window.showInformationMessage('The search is still running.');
    return undefined;
  }
  if (analysis && search?.checkpoint) return analysis.continueSearch();
  void vscode.window.showInformationMessage(
    search
      ? 'This search was exact, so there is nothing left to continue.'
      : 'There is no search to continue. Run "Find permutation symmetry" first.',
  );
  return undefined;
}
