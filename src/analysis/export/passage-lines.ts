import { align } from './align';
import type { Passage } from './story';

/** A passage for a terminal. */
export function linesOf(passage: Passage): string[] {
  if ('table' in passage) return ['', ...align(passage.table), ''];
  return [passage.tone === 'warning' ? `Warning: ${passage.text}` : passage.text];
}
