import * as vscode from 'vscode';
import { browseForTable } from '../source/browse';
import type { Panels } from '../panel/panels';
import { TABLE_GLOB, TABLE_NAME } from '../source/table-names';

/** Plain text, and the language ids of Rainbow CSV. */
const TABLE_LANGUAGE = /^(?:plaintext|csv|tsv|dynamic csv|csv \(.+\))$/;
const MOST_LISTED = 500;

/** The table that a command is about: the one given, the one in front, or else one that is picked. */
export async function chooseTable(
  panels: Panels,
  target: unknown,
): Promise<vscode.Uri | undefined> {
  if (target instanceof vscode.Uri) return target;
  return panels.active?.analysis.source?.uri ?? tableInFront() ?? pickTable();
}

function tableInFront(): vscode.Uri | undefined {
  // The tab, since a large file or one in a grid viewer has no text editor.
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (!(input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom))
    return undefined;
  const { uri } = input;
  const language = vscode.window.activeTextEditor?.document.languageId ?? '';
  const isTable =
    uri.scheme === 'untitled' || TABLE_NAME.test(uri.path) || TABLE_LANGUAGE.test(language);
  return isTable ? uri : undefined;
}

async function listTables(): Promise<vscode.Uri[]> {
  const { workspace } = vscode;
  const found = await workspace
    .findFiles(TABLE_GLOB, '**/node_modules/**', MOST_LISTED)
    .then(undefined, () => []);
  if (found.length > 0) return found;
  // Some servers and virtual workspaces have no file search. Their top folders can still be listed.
  const listings = (workspace.workspaceFolders ?? []).map(async ({ uri }) =>
    (await workspace.fs.readDirectory(uri)).map(([name]) => vscode.Uri.joinPath(uri, name)),
  );
  return (await Promise.all(listings)).flat().filter(({ path }) => TABLE_NAME.test(path));
}

async function pickTable(): Promise<vscode.Uri | undefined> {
  const files = await listTables();
  const items = files
    .map((uri) => ({ label: vscode.workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const picked = await vscode.window.showQuickPick(
    [...items, { label: '$(folder-opened) Browse…', uri: undefined, alwaysShow: true }],
    { title: 'Choose a table', ignoreFocusOut: true },
  );
  return picked && (picked.uri ?? browseForTable('Choose a table'));
}
