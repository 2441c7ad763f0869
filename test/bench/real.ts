import { readFileSync } from 'node:fs';
import { isClaim } from '../../src/analysis/finding/judge';
import { dataFile } from '../support/fixtures';
import {
  disguised,
  isFalseAlarm,
  needsSigns,
  ordinaryTables,
  realTables,
} from '../support/real-tables';
import { measure, saveText, SKIPPED, table } from './measure';

const SEED = 101;
const count = <Item>(items: Item[], test: (item: Item) => unknown) =>
  `${items.filter(test).length} of ${items.length}`;

function outcome(entry: ReturnType<typeof realTables>[number], seed?: number, negates = false) {
  const { text, isKnown } = disguised(entry, seed, negates);
  const { finding, candidates, variables } = measure(['find', saveText('real', text)]).result;
  return {
    finding: finding!,
    isFound: isClaim(finding) && isKnown(finding!, variables),
    isListed: candidates!.some((own) => isKnown(own, variables)),
  };
}

function falseAlarms(folder: string) {
  return ordinaryTables(folder).map(({ file, alike }) => {
    const path = dataFile(`${folder}/${file}`)!;
    const header = readFileSync(path, 'utf8').split(/\r?\n/, 1)[0].replaceAll('"', '').split(',');
    const { finding, variables } = measure(['find', path]).result;
    return { file, finding: finding!, isFalse: isFalseAlarm(finding!, variables, header, alike) };
  });
}

export function benchReal() {
  const row = table(
    'Real tables that are not found as named, and false alarms',
    'Table',
    'Finding',
    'Verdict',
  );
  const runs = realTables()
    .filter(({ counted }) => counted)
    .map((entry) => {
      const named = outcome(entry);
      if (!named.isFound) row(entry.file, named.finding.shape.label, named.finding.kind);
      const negated = named.isFound && outcome(entry, SEED, true).isFound;
      return {
        signs: needsSigns(entry),
        named: named.isFound,
        shuffled: outcome(entry, SEED).isFound,
        negated,
      };
    });
  if (runs.length === 0) return row(SKIPPED);
  const alarms = falseAlarms('ordinary');
  for (const { file, finding, isFalse } of alarms)
    if (isFalse) row(file, finding.shape.label, finding.kind);
  const total = table('Real tables', 'Tables', 'As named', 'Shuffled and renamed');
  for (const signs of [false, true]) {
    const own = runs.filter((run) => run.signs === signs);
    total(
      signs ? 'With signs: found' : 'Without signs: found',
      count(own, ({ named }) => named),
      count(own, ({ shuffled }) => shuffled),
    );
  }
  total(
    'Found as named, and then half negated',
    '',
    count(
      runs.filter(({ named }) => named),
      ({ negated }) => negated,
    ),
  );
  total(
    'Found when shuffled, and then half negated',
    '',
    count(
      runs.filter(({ named, shuffled }) => named && shuffled),
      ({ negated }) => negated,
    ),
  );
  total(
    'Ordinary: false alarms',
    count(alarms, ({ isFalse }) => isFalse),
    '',
  );
}

/** These tables are kept unseen, so only their totals are printed. */
export function benchCheck() {
  const row = table(
    'Tables that the finding was not developed on',
    'Tables',
    'Found',
    'Wrong claim',
    'No claim',
    'Among the candidates',
    'Found when shuffled and renamed',
  );
  const runs = realTables('check/real')
    .filter(({ counted }) => counted)
    .map((entry) => ({
      signs: needsSigns(entry),
      ...outcome(entry),
      shuffled: outcome(entry, SEED).isFound,
    }));
  if (runs.length === 0) return row(SKIPPED);
  for (const signs of [false, true]) {
    const own = runs.filter((run) => run.signs === signs);
    row(
      signs ? 'With signs' : 'Without signs',
      count(own, ({ isFound }) => isFound),
      count(own, ({ isFound, finding }) => !isFound && isClaim(finding)),
      count(own, ({ finding }) => !isClaim(finding)),
      count(own, ({ isListed }) => isListed),
      count(own, ({ shuffled }) => shuffled),
    );
  }
  const alarms = falseAlarms('check/ordinary');
  row(
    'Ordinary',
    '',
    count(alarms, ({ isFalse }) => isFalse),
    count(alarms, ({ finding }) => !isClaim(finding)),
    '',
    '',
  );
}
