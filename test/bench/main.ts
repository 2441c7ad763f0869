// Prints the tables of docs/performance.md. Name sections to run only those.
import { availableParallelism, cpus } from 'node:os';
import { runScript } from '../../scripts/lib/run-script';
import { benchAsymmetry } from './asymmetry';
import { benchDivergence } from './divergence';
import { benchEstimators, benchPaper } from './estimators';
import { benchChance, benchDeparture, benchGroupCost, benchGroups } from './finding';
import { benchGapSpeed } from './gaps';
import { benchAgainstGips, benchBestScore } from './gips';
import { benchClicks, benchStop } from './panel';
import { benchPlanted } from './planted';
import { benchCheck, benchReal } from './real';
import { benchClear, benchFaint, benchHard } from './release';
import { benchReader } from './reader';
import { benchScorer } from './scorer';
import { benchScaling, benchThreads } from './search';
import { benchFirstView, benchWide } from './sooner';

const SECTIONS: Record<string, () => unknown> = {
  real: benchReal,
  check: benchCheck,
  chance: benchChance,
  departure: benchDeparture,
  groups: benchGroups,
  cost: benchGroupCost,
  asymmetry: benchAsymmetry,
  clear: benchClear,
  wide: benchWide,
  hard: benchHard,
  faint: benchFaint,
  gips: benchAgainstGips,
  genes: benchBestScore,
  scorer: benchScorer,
  threads: benchThreads,
  scaling: benchScaling,
  planted: benchPlanted,
  reader: benchReader,
  gaps: benchGapSpeed,
  paper: benchPaper,
  estimators: benchEstimators,
  divergence: benchDivergence,
  view: benchFirstView,
  clicks: benchClicks,
  stop: benchStop,
};

runScript(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
  const unknown = names.find((name) => !(name in SECTIONS));
  if (unknown)
    throw new Error(`No section ${unknown}. There are: ${Object.keys(SECTIONS).join(', ')}.`);
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  for (const name of names) await SECTIONS[name]();
});
