// The only module that knows the toolkit. It is archived, so a successor changes this file alone.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { h, type ComponentChildren, type JSX } from 'preact';
import { useId } from 'preact/hooks';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

type Control = HTMLElement & { value: string; checked: boolean };
const controlOf = (event: Event): Control => event.currentTarget as Control;
const element = (tag: string, props: object, children?: ComponentChildren): JSX.Element =>
  h(tag, props, children);

interface Labelled {
  label: string;
  /** The label is then for screen readers alone. */
  isBare?: boolean;
  help?: string;
}

export function Button(props: {
  onClick: () => void;
  kind?: 'primary' | 'secondary' | 'icon';
  disabled?: boolean;
  help?: string;
  label?: string;
  children: ComponentChildren;
}): JSX.Element {
  const { onClick, kind = 'secondary', disabled = false, help, label, children } = props;
  return element(
    'vscode-button',
    {
      appearance: kind,
      disabled,
      'data-help': help,
      'aria-label': label,
      // The host element still gets clicks while the button inside it is disabled.
      onClick: () => {
        if (!disabled) onClick();
      },
    },
    children,
  );
}

export function Checkbox(
  props: Labelled & { checked: boolean; onChange: (checked: boolean) => void },
): JSX.Element {
  const { label, isBare, help, checked, onChange } = props;
  return element(
    'vscode-checkbox',
    {
      checked,
      'data-help': help,
      'aria-label': label,
      // It also fires when the property is set.
      onChange: (event: Event) => {
        if (controlOf(event).checked !== checked) onChange(!checked);
      },
    },
    !isBare && label,
  );
}

export function TextField(
  props: Labelled & {
    value: string;
    placeholder?: string;
    error?: string;
    onInput: (value: string) => void;
    onEnter?: () => void;
  },
): JSX.Element {
  const { label, isBare, help, value, placeholder = '', error, onInput, onEnter } = props;
  return (
    <div class={`field ${isBare ? 'bare' : ''} ${error ? 'invalid' : ''}`}>
      {element(
        'vscode-text-field',
        {
          value,
          placeholder,
          'data-help': help,
          onInput: (event: Event) => onInput(controlOf(event).value),
          onKeyDown: ({ key }: KeyboardEvent) => {
            if (key === 'Enter') onEnter?.();
          },
        },
        label,
      )}
      {error && (
        <p class="field-error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

export function Dropdown<Value extends string>(
  props: Labelled & {
    value: Value;
    choices: readonly (readonly [Value, string])[];
    onChange: (value: Value) => void;
  },
): JSX.Element {
  const { label, isBare, help, value, choices, onChange } = props;
  const id = useId();
  const options = choices.map(([choice, text]) =>
    element('vscode-option', { value: choice, defaultSelected: choice === value }, text),
  );
  return (
    <div class={`field ${isBare ? 'bare' : ''}`}>
      <label id={id} data-help={help}>
        {label}
      </label>
      {element(
        'vscode-dropdown',
        {
          // It does not follow a change of its options, so new ones get a new element.
          key: choices.join(),
          value,
          position: 'below',
          'aria-labelledby': id,
          onChange: (event: Event) => onChange(controlOf(event).value as Value),
        },
        options,
      )}
    </div>
  );
}
