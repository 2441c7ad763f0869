import * as vscode from 'vscode';
import { addressOf, columnsAddress, isBinary, opensInEditor } from '../../analysis/export/address';
import { locateCell, locateVariables } from '../../analysis/locate-variables';
import type { Result } from '../../analysis/result';
import { fileName } from './table-source';

/** Selects the variables' names in the table's editor. Where none can show them, a message says where they are. */
export async function revealVariables(
  table: vscode.Uri,
  panel: vscode.WebviewPanel,
  result: Result,
  variables: number[],
): Promise<void> {
  if (!opensInEditor(result.input)) {
    point(table, columnsAddress(result, variables));
    return;
  }
  const editor = await showBeside(table, panel);
  const { document } = editor;
  const lines = { count: document.lineCount, at: (line: number) => document.lineAt(line).text };
  const spans = locateVariables(result, variables, lines);
  select(
    editor,
    spans.map(({ line, start, end }) => new vscode.Selection(line, start, line, end)),
  );
}

/** Selects one cell. Where no editor can show it, a message gives its address. */
export async function revealCell(
  table: vscode.Uri,
  panel: vscode.WebviewPanel,
  { input }: Result,
  place: { line: number; column: number },
): Promise<void> {
  if (!opensInEditor(input)) {
    point(table, addressOf(input, place));
    return;
  }
  const editor = await showBeside(table, panel);
  const { lineNumber, text } = editor.document.lineAt(
    Math.min(place.line, editor.document.lineCount) - 1,
  );
  const { start, end } = locateCell(input, place, text);
  select(editor, [new vscode.Selection(lineNumber, start, lineNumber, end)]);
}

/** @param line 1-based */
export async function revealLine(
  table: vscode.Uri,
  panel: vscode.WebviewPanel,
  line: number,
): Promise<void> {
  if (isBinary(table.path)) {
    point(table, `${/\.gz$/i.test(table.path) ? 'line' : 'row'} ${line}`);
    return;
  }
  const editor = await showBeside(table, panel);
  const { range } = editor.document.lineAt(
    Math.max(1, Math.min(line, editor.document.lineCount)) - 1,
  );
  select(editor, [new vscode.Selection(range.start, range.end)]);
}

function point(table: vscode.Uri, address: string): void {
  // A message would make a link of [text](command:…) in a name.
  const text = `In ${fileName(table)}, see ${address}.`.replaceAll('](', '] (');
  void vscode.window.showInformationMessage(text);
}

function showBeside(table: vscode.Uri, panel: vscode.WebviewPanel): Thenable<vscode.TextEditor> {
  const { One, Two } = vscode.ViewColumn;
  const shown = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === table.toString(),
  );
  const viewColumn = shown?.viewColumn ?? (panel.viewColumn === One ? Two : One);
  return vscode.window.showTextDocument(table, { viewColumn });
}

function select(editor: vscode.TextEditor, selections: vscode.Selection[]): void {
  if (selections.length === 0) return;
  editor.selections = selections;
  editor.revealRange(selections[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
