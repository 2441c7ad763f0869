import type { Command } from '../options';
import { asymmetry } from './asymmetry';
import type { CommandModule } from './command';
import { estimate } from './estimate';
import { find } from './find';
import { graph } from './graph';
import { orbits } from './orbits';
import { score } from './score';
import { sensitivity } from './sensitivity';

const TABLE = { find, score, asymmetry, graph, estimate, sensitivity, orbits };
type Table = typeof TABLE;

/** The flags, the dispatch, the text summary and the panel's studies all follow from this. */
export const COMMAND_MODULES: Record<Command, CommandModule> = TABLE;

export type Study = {
  [Name in Command]: Table[Name] extends { study: object } ? Name : never;
}[Command];
export type StudyField = Table[Study]['study']['fields'][number];

export const STUDIES = Object.keys(TABLE).filter(
  (name) => COMMAND_MODULES[name as Command].study,
) as Study[];

export const STUDY_FIELDS: readonly StudyField[] = STUDIES.flatMap(
  (name): readonly StudyField[] => TABLE[name].study.fields,
);
