// The extension itself wakes only when it is used, so something else must ask it for the first result.
const vscode = require('vscode');

/** @type {() => Promise<void>} */
exports.activate = async () => {
  const [folder] = vscode.workspace.workspaceFolders ?? [];
  const sample = vscode.Uri.joinPath(folder.uri, 'gravel.csv');
  await vscode.window.showTextDocument(sample, { viewColumn: vscode.ViewColumn.One });
  void vscode.commands.executeCommand('permutationSymmetry.find', sample);
};
