import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { groupName } from '../../src/core/permutation/cyclic-group';
import { parsePermutation } from '../../src/core/permutation/notation';
import { JobStatus } from '../controls/job-status';
import { Button, TextField } from '../controls/toolkit';
import type { Scene } from '../scene';

export function PermutationBox({ scene }: { scene: Scene }): JSX.Element {
  const { variables } = scene.result;
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const submit = (): void => {
    try {
      scene.select(groupName(parsePermutation(text, variables)));
    } catch (refusal) {
      setError((refusal as Error).message);
    }
  };
  return (
    <>
      <div class="entry">
        <TextField
          label="A permutation of your own"
          help="Cycles in brackets, by column name or by number. Whatever is not named stays in place."
          placeholder={`(${variables[0]}, ${variables[1]}) or (1,2)`}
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
