import type { Options } from './options';

/** The options after a remedy: its lists add to those in force, and its other values replace. */
export function withRemedy(options: Options, remedy: Options): Options {
  const {
    include = [],
    exclude = [],
    missing = [],
    statusFlags = [],
    keepLines = [],
    dropLines = [],
  } = remedy;
  const merged = <Item>(items: Item[]): Item[] | undefined =>
    items.length > 0 ? [...new Set(items)] : undefined;
  const less = (items: string[] | undefined, gone: string[]): string[] =>
    (items ?? []).filter((name) => !gone.includes(name));
  return {
    ...options,
    ...remedy,
    include: merged([...less(options.include, exclude), ...include]),
    exclude: merged([...less(options.exclude, include), ...exclude]),
    missing: merged([...(options.missing ?? []), ...missing]),
    statusFlags: merged([...(options.statusFlags ?? []), ...statusFlags]),
    keepLines: merged([...less(options.keepLines, dropLines), ...keepLines]),
    dropLines: merged([...less(options.dropLines, keepLines), ...dropLines]),
  };
}
