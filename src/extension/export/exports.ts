import * as vscode from 'vscode';
import { optionsFor } from '../../analysis/export/choice';
import type { Result } from '../../analysis/result';
import { InputError } from '../../core/input-error';
import { chunksOfFile, withRowsFile } from '../../engine/rows-file';
import { EXPORTS, type ExportKind, type Intent } from '../../messages/messages';
import type { Analysis } from '../state/analysis';
import { FORMATS, type DataIntent } from './formats';
import { saveAs, type Place } from './save-as';

function stem({ input }: Result): string {
  return input.name.replace(/\.\w+(?:\.gz)?$/i, '').replace(/[\\/:]/g, '-');
}

export async function pickExportKind(result: Result): Promise<ExportKind | undefined> {
  const items = EXPORTS.filter((kind) => FORMATS[kind].writer(result)).map((kind) => {
    const { label, ending } = FORMATS[kind];
    return { label, description: ending && stem(result) + ending, export: kind };
  });
  const placeHolder = 'Each plot has its own PNG and SVG buttons.';
  // When the palette closes, the panel can take the focus back a moment late, which would close the list.
  return (
    await vscode.window.showQuickPick(items, { title: 'Export', placeHolder, ignoreFocusOut: true })
  )?.export;
}

export async function exportData(result: Result, intent: DataIntent, place: Place): Promise<void> {
  const format = FORMATS[intent.kind];
  const content = format.writer(result)?.(intent);
  if (content === undefined) return;
  if (format.ending) {
    await saveAs(stem(result) + format.ending, Buffer.from(content), place, result);
  } else {
    await vscode.env.clipboard.writeText(content);
    vscode.window.setStatusBarMessage(`Copied the ${format.copied ?? 'text'}.`, 4000);
  }
}

/** The background process reads the rows again, and writes them as it goes. @throws InputError */
export function exportComponents(
  analysis: Analysis,
  intent: DataIntent,
  place: Place,
): Promise<void> {
  return withRowsFile(async (path) => {
    const answer = await analysis.study('asymmetry', optionsFor(intent.permutation), path);
    const failure = analysis.state.failures.asymmetry;
    if (failure && failure.kind !== 'cancelled') throw new InputError(failure.message);
    if (!answer?.asymmetry) return;
    const { generators, checked, sentence } = answer.asymmetry;
    if (!checked)
      throw new InputError(generators.length > 0 ? 'The table’s rows are not at hand.' : sentence);
    await saveAs(
      `${stem(answer)}${FORMATS.components.ending ?? ''}`,
      chunksOfFile(path),
      place,
      answer,
    );
  });
}

export function exportPlot(
  result: Result,
  intent: Extract<Intent, { type: 'exportPng' | 'exportSvg' }>,
  place: Place,
): Promise<void> {
  const name = `${stem(result)}-${intent.title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 60)}`;
  const [ending, content] =
    intent.type === 'exportSvg'
      ? ['.svg', Buffer.from(intent.svg)]
      : ['.png', Buffer.from(intent.image.split(',')[1], 'base64')];
  return saveAs(name + ending, content, place, result);
}
