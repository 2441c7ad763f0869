import * as vscode from 'vscode';

export async function browseForTable(
  title: string,
  near?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const filters = { Tables: ['csv', 'tsv', 'txt', 'dat', 'CSV', 'TSV'], 'All files': ['*'] };
  return (await vscode.window.showOpenDialog({ title, filters, defaultUri: near }))?.[0];
}
