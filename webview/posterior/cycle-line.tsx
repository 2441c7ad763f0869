import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { isPreliminary } from '../../src/analysis/schema/preliminary';
import { isList } from '../../src/core/permutation/notation';
import { cyclesOf } from '../../src/core/permutation/permutation';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { JobStatus } from '../controls/job-status';
import { Term } from '../controls/tooltip';
import type { Scene } from '../scene';
import { CycleChips } from './cycle-chips';
import { shownModel } from './paper-section';

const HELP =
  'A Bayesian search ranks single permutations as exact symmetries. These are the cycles of one, and a click lights a cycle. Its figures and the ranking are at the foot of this tab.';

/** The cycles of the permutation whose figures stand at the foot of the page. */
export function CycleLine({ scene }: { scene: Scene }): JSX.Element | null {
  const { result, answer, lit, light, labels, read } = scene;
  const shown = shownModel(scene);
  // A typed group has no cycles of its own.
  const { model, name } = isList(shown.model.permutation)
    ? shownModel({ ...scene, view: { ...scene.view, permutation: null } })
    : shown;
  const cycles = useMemo(
    () => (isList(model.permutation) ? undefined : cyclesOf(read(model.permutation))),
    [model.permutation, read],
  );
  const isAstray = useMemo(
    () => !answer.symmetry.includes(Symmetry.read([result.model.permutation], labels.length)),
    [result],
  );
  if (isPreliminary(result))
    return (
      <div class="cycle-line">
        <Term help={HELP}>The most probable single permutation</Term>
        <JobStatus state={scene.state} task="search" label="Searching" />
      </div>
    );
  if (!cycles) return null;
  const isBest =
    result.finding && result.posterior && model.permutation === result.model.permutation;
  const remark = answer.isNoSymmetry ? 'not a finding' : 'unlike the finding';
  return (
    <div class="cycle-line">
      <Term help={HELP}>{isBest && isAstray ? `${name} (${remark})` : name}</Term>
      <CycleChips cycles={cycles} names={labels} lit={lit} onToggle={light} />
    </div>
  );
}
