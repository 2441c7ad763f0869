import type { JSX } from 'preact';
import { outdatedNote } from '../../src/analysis/export/outdated';
import { Notice } from '../controls/notice';

export function Outdated({ study }: { study?: { outdated?: boolean } }): JSX.Element | null {
  const note = outdatedNote(study);
  return note ? <Notice kind="warning" message={note} /> : null;
}
