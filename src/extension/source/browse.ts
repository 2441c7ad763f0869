import * as vscode from 'vscode';
import { TABLE_ENDINGS } from './table-names';

export async function browseForTable(
  title: string,
  near?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  // A filter sees only the last ending, and on Linux it minds letter case.
  const endings = new Set([...TABLE_ENDINGS.map((ending) => ending.replace(/.*\./, '')), 'txt']);
  const Tables = [...endings].flatMap((ending) => [ending, ending.toUpperCase()]);
  const filters = { Tables, 'All files': ['*'] };
  return (await vscode.window.showOpenDialog({ title, filters, defaultUri: near }))?.[0];
}
