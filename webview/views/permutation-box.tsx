import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { nameOfGroup } from '../../src/analysis/export/choice';
import { groupName } from '../../src/core/permutation/cyclic-group';
import { formatSigned, parseGenerators } from '../../src/core/permutation/notation';
import { changesSigns } from '../../src/core/permutation/signed';
import { JobStatus } from '../controls/job-status';
import { Button, TextField } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';

const LONGEST_EXAMPLE = 30;

export function PermutationBox({ scene }: { scene: Scene }): JSX.Element {
  const { variables } = scene.result;
  const named = `(${variables[0]}, ${variables[1]})`;
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const submit = (): void => {
    try {
      const generators = parseGenerators(text, variables);
      const name =
        generators.length > 1 || generators.some(changesSigns)
          ? nameOfGroup(generators.map((own) => formatSigned(own)))
          : groupName(generators[0].images);
      // A row of the posterior has figures, but no verdict yet.
      if (scene.models.get(name)?.candidate) scene.select(name);
      else send({ type: 'score', permutation: name });
    } catch (refusal) {
      setError((refusal as Error).message);
    }
  };
  return (
    <>
      <div class="entry">
        <TextField
          label="A permutation of your own"
          help="Cycles in brackets, by column name or by number. Whatever is not named stays in place. Several permutations, between semicolons, generate a group. A minus before a variable changes its sign: (-1,-2)."
          placeholder={`${named.length > LONGEST_EXAMPLE ? '(1,2)(3,4)' : named}, or a group: (1,2); (1,2,3)`}
          value={text}
          error={error}
          onInput={(typed) => {
            setText(typed);
            setError(undefined);
          }}
          onEnter={submit}
        />
        <Button onClick={submit} disabled={text.trim() === ''}>
          Score
        </Button>
      </div>
      <JobStatus state={scene.state} task="score" />
    </>
  );
}
