import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { OPTION_FIELDS, type OptionName, type Options } from '../../src/analysis/options';
import { joinList, readNumber, splitList } from '../../src/analysis/option-text';
import { Checkbox, Dropdown, TextField } from '../controls/toolkit';

/** Options as they are being typed: a value may be of any kind until it is checked. */
export type Draft = { [Name in OptionName]?: Options[Name] | string };

const HEADER_CHOICES = [
  ['', 'guess'],
  ['true', 'yes'],
  ['false', 'no'],
] as const;
/** What holds while a field is empty. */
const PLACEHOLDERS: Partial<Record<OptionName, string>> = {
  columns: 'all numeric',
  topVariance: 'all',
  incomplete: 'auto',
  optimizer: 'auto',
  encoding: 'guess',
  skip: 'guess',
  delta: '3',
  d: 'mean variance',
  iterations: 'by size',
  time: 'no limit',
  seed: '1',
  threads: 'all cores',
  start: '()',
  top: '100',
};

export function OptionField(props: {
  name: OptionName;
  draft: Draft;
  error?: string;
  onChange: (value: unknown) => void;
  onEnter: () => void;
}): JSX.Element {
  const { name, draft, error, onChange, onEnter } = props;
  const { kind, label, help, choices = [] } = OPTION_FIELDS[name];
  const value = draft[name];
  const [typed, setTyped] = useState('');

  if (name === 'header') {
    const choose = (choice: string): void =>
      onChange(choice === '' ? undefined : choice === 'true');
    return (
      <Dropdown
        {...{ label, help }}
        value={String(draft.header ?? '')}
        choices={HEADER_CHOICES}
        onChange={choose}
      />
    );
  }
  if (kind === 'switch')
    return (
      <Checkbox
        {...{ label, help }}
        checked={value === true}
        onChange={(checked) => onChange(checked || undefined)}
      />
    );
  if (kind === 'choice') {
    const unset = PLACEHOLDERS[name] ?? 'guess';
    const all = [...new Set([unset, ...choices])].map((choice) => [choice, choice] as const);
    const choose = (choice: string): void => onChange(choice === unset ? undefined : choice);
    return (
      <Dropdown
        {...{ label, help }}
        value={(value as string | undefined) ?? unset}
        choices={all}
        onChange={choose}
      />
    );
  }

  const read = (text: string): unknown => {
    if (text.trim() === '') return undefined;
    return kind === 'number' ? readNumber(text) : kind === 'list' ? splitList(text) : text;
  };
  const written = Array.isArray(value)
    ? joinList(value as string[])
    : String((value as string | number | undefined) ?? '');
  // "1." and "a," stay as typed, for as long as they mean the present value.
  const text = JSON.stringify(read(typed)) === JSON.stringify(value) ? typed : written;
  const onInput = (input: string): void => {
    setTyped(input);
    onChange(read(input));
  };
  return (
    <TextField
      {...{ label, help, error, onInput, onEnter }}
      value={text}
      placeholder={PLACEHOLDERS[name]}
    />
  );
}
