// Whether a table that is read as wide is really long, and which columns have which part.
import { listed } from '../../core/wording';
import { detach, type ColumnProfile } from '../columns/column-profile';
import type { ColumnPlan } from '../columns/column-plan';
import { scanRows } from '../layout/rows';
import type { Table } from '../layout/table';
import { typed, type Remedy } from '../notices';

const MOST_COLUMNS = 30;
const MOST_CELLS = 300_000;
/** A table with more columns of numbers is wide, unless one is called the value. */
const MOST_NUMERIC = 4;
/** Of the cells of the wide table. */
const LEAST_FILLED = 0.6;
const VALUE_NAME = /^(?:obs_?)?(?:value|val|wert|valeur|valor|result|measurement|reading)$/i;
const VARIABLE_NAME =
  /variable|name$|^key$|item|measure|indicator|param|channel|sensor|question|metric|visit|condition|region|gene|marker|analyte|test/i;
const OBSERVATION_NAME =
  /(?:^|[\s_.-])id$|subj|partici|patient|respondent|person|sample|animal|date|timestamp/i;

/** A column's cells, each replaced by the number of its first like. */
interface Factor {
  readonly profile: ColumnProfile;
  readonly codes: number[];
  readonly levels: Map<string, number>;
}

export interface LongForm {
  readonly advice: string;
  readonly remedy: Remedy;
}

/** Long, if two or three columns cross so that each combination has one line, and one column is left to vary. */
export async function guessLongForm(
  table: Table,
  profiles: readonly ColumnProfile[],
  plan: ColumnPlan,
): Promise<LongForm | undefined> {
  const used = plan.used.map((index) => profiles[index]);
  const named = used.find(({ name }) => VALUE_NAME.test(name));
  const fractional = used.filter(({ hasFraction }) => hasFraction).length;
  if (profiles.length < 3 || profiles.length > MOST_COLUMNS) return undefined;
  if (!named && (used.length > MOST_NUMERIC || fractional > 3)) return undefined;

  const factors = await readFactors(table, profiles);
  const rows = factors[0].codes.length;
  const stratum = plan.stratum === undefined ? [] : [factors[plan.stratum]];
  const values = named
    ? [named]
    : used.toReversed().sort((a, b) => Number(b.hasFraction) - Number(a.hasFraction));
  for (const value of values) {
    const keys = factors
      .filter(
        ({ profile, levels }) =>
          profile !== value &&
          profile.index !== plan.stratum &&
          levels.size > 1 &&
          levels.size <= rows / 1.5,
      )
      .slice(0, 10);
    const crossing = [...subsets(keys, 2), ...subsets(keys, 3)].find((set) => {
      const cells = set.reduce((product, { levels }) => product * levels.size, 1);
      return (
        rows >= Math.max(8, LEAST_FILLED * cells) &&
        rows <= cells * (stratum.at(0)?.levels.size ?? 1) &&
        countCombinations([...set, ...stratum]) === rows
      );
    });
    if (!crossing) continue;
    const [observation, ...others] = crossing.toSorted((a, b) => claimToRows(b) - claimToRows(a));
    const isExplained = (profile: ColumnProfile): boolean =>
      profile === value ||
      crossing.some(
        (key) =>
          countCombinations([key, factors[profile.index], ...stratum]) ===
          countCombinations([key, ...stratum]),
      );
    if (observation.levels.size < 3 || (!named && !used.every(isExplained))) continue;
    const rowKeys = crossing.filter(
      (key) =>
        key === observation ||
        (others.length > 1 &&
          others.some(isVariableKey) &&
          !isVariableKey(key) &&
          OBSERVATION_NAME.test(key.profile.name)),
    );
    const namesOf = (set: Factor[]): string[] => set.map(({ profile }) => profile.name);
    return describe(
      namesOf(rowKeys),
      namesOf(crossing.filter((key) => !rowKeys.includes(key))),
      value.name,
    );
  }
  return undefined;
}

function isVariableKey({ profile }: Factor): boolean {
  return VARIABLE_NAME.test(profile.name) && !OBSERVATION_NAME.test(profile.name);
}

/** Names decide, and then the number of levels: there are usually more observations than variables. */
function claimToRows(key: Factor): number {
  const byName = Number(OBSERVATION_NAME.test(key.profile.name)) - Number(isVariableKey(key));
  return byName * MOST_CELLS + key.levels.size;
}

function describe(rowsFrom: string[], namesFrom: string[], valuesFrom: string): LongForm {
  const list = (names: string[]): string =>
    typed(
      names.map((name) => (/[,"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(),
    );
  return {
    advice:
      `The table looks long: it has one ${valuesFrom} for each ${listed([...rowsFrom, ...namesFrom])}. ` +
      `To make a variable of each ${listed(namesFrom)}, use --rows-from ${list(rowsFrom)} --names-from ${list(namesFrom)} --values-from ${typed(valuesFrom)}.`,
    remedy: {
      label: `One variable for each ${listed(namesFrom)}`,
      options: { rowsFrom, namesFrom, valuesFrom },
    },
  };
}

async function readFactors(table: Table, profiles: readonly ColumnProfile[]): Promise<Factor[]> {
  const factors = profiles.map((profile): Factor => ({ profile, codes: [], levels: new Map() }));
  await scanRows(table, ({ record }) => {
    for (const { profile, codes, levels } of factors) {
      const text = record.field(profile.index).slice(0, 200);
      const code = levels.get(text) ?? levels.size;
      if (code === levels.size) levels.set(detach(text), code);
      codes.push(code);
    }
    return factors[0].codes.length * factors.length < MOST_CELLS;
  });
  return factors;
}

function countCombinations(factors: readonly Factor[]): number {
  const combined = factors[0].codes.map((_, row) =>
    factors.reduce((code, { codes, levels }) => code * levels.size + codes[row], 0),
  );
  return new Set(combined).size;
}

function subsets<Item>(items: readonly Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, k) =>
    subsets(items.slice(k + 1), size - 1).map((rest) => [item, ...rest]),
  );
}
