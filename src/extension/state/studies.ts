import { COMMAND_MODULES, STUDY_FIELDS } from '../../analysis/commands';
import { SECTIONS, type Options } from '../../analysis/options';
import type { Result } from '../../analysis/result';
import type { Studies, Study } from '../../messages/messages';

export function splitStudies(whole: Result): { result: Result; studies: Studies } {
  const entries = Object.entries(whole);
  const isStudy = ([field]: [string, unknown]): boolean =>
    STUDY_FIELDS.some((own) => own === field);
  return {
    result: Object.fromEntries(entries.filter((entry) => !isStudy(entry))) as Result,
    studies: Object.fromEntries(entries.filter(isStudy)),
  };
}

/** The options of the table, the prior and the search, less those of any one command. */
export function withoutParticulars(options: Options): Options {
  const shared: string[] = Object.values(SECTIONS).flat();
  return Object.fromEntries(Object.entries(options).filter(([name]) => shared.includes(name)));
}

export function addStudy(studies: Studies, study: Study, answer: Result): Studies {
  const { fields = [], merge } = COMMAND_MODULES[study].study ?? {};
  const merged = merge?.(answer, studies) ?? answer;
  const unfinished = answer.warnings.find(({ code }) => code === 'unfinished')?.message ?? '';
  const noted = (part: Result[keyof Result]): unknown =>
    typeof part === 'object' && 'sentence' in part && !part.sentence.includes(unfinished)
      ? { ...part, sentence: `${part.sentence} ${unfinished}` }
      : part;
  return {
    ...studies,
    ...Object.fromEntries(fields.map((field) => [field, noted(merged[field])])),
  };
}
