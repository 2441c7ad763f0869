import { constants, copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import * as vscode from 'vscode';
import type { Model } from '../../analysis/result';
import type { Panels } from '../panel/panels';

const SAMPLES = [
  {
    label: 'gravel.csv',
    detail:
      'Real data, 16 variables: patches of a photograph of gravel (CC0Textures, via scikit-image).',
  },
  {
    label: 'aspirin.csv',
    detail: 'Real data, 4 variables: seven trials of aspirin (Fleiss, 1993).',
  },
  {
    label: 'sensor-ring.csv',
    detail: 'Simulated, 16 variables: sensors round a pipe, wired in no order.',
  },
  {
    label: 'body-mirror.csv',
    detail: 'Simulated, 64 variables: the left and right of a body, and its midline.',
  },
  {
    label: 'face-landmarks.csv',
    detail: 'Simulated, 74 variables: the x and y of 37 landmarks on a face.',
  },
];

export async function openSample(panels: Panels, name?: unknown): Promise<Model | undefined> {
  const sample =
    SAMPLES.find(({ label }) => label === name) ??
    (await vscode.window.showQuickPick(SAMPLES, { title: 'Open a sample', ignoreFocusOut: true }));
  if (!sample) return undefined;
  // A copy, which the user may edit and keep.
  const folder = join(panels.context.globalStorageUri.fsPath, 'samples');
  const copy = vscode.Uri.file(join(folder, sample.label));
  await mkdir(folder, { recursive: true });
  const original = panels.context.asAbsolutePath(join('media', 'samples', sample.label));
  await copyFile(original, copy.fsPath, constants.COPYFILE_EXCL).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  });
  await vscode.window.showTextDocument(copy, { preview: false });
  return (await panels.show(copy)).analysis.findIfNeeded();
}
