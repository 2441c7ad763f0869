/** What to say above a study that a continued search has left behind. */
export function outdatedNote(study: { outdated?: boolean } | undefined): string | undefined {
  return study?.outdated
    ? 'This is out of date: the search has since been continued, and now prefers another symmetry.'
    : undefined;
}
