import type { ComponentChildren, JSX } from 'preact';
import { flagOf, OPTION_FIELDS } from '../../src/analysis/options';

const CONTROL_NAMES = new Map([
  ...Object.entries(OPTION_FIELDS).map(
    ([name, { label }]) => [flagOf(name), `“${label}”`] as const,
  ),
  ['--no-header', '“Header: no”'],
]);

/** Messages name the command line's flags. Here they name the controls instead. */
export function inPanelTerms(message: string): string {
  return message
    .replace(/use --covariance with --n(?=\.)/, 'give its sample size')
    .replace('Choose one with --sheet.', 'Choose one.')
    .replace('give --incomplete use', `set ${CONTROL_NAMES.get('--incomplete') ?? ''} to “use”`)
    .replace(/ \((--[a-z-]+)\)/g, (whole, flag: string) => (CONTROL_NAMES.has(flag) ? '' : whole))
    .replace(/(?<= )(--[a-z-]+)(=?)/g, (whole, flag: string, equals: string) => {
      const name = CONTROL_NAMES.get(flag);
      return name ? name + (equals && ' ') : whole;
    });
}

export function Notice(props: {
  kind: 'info' | 'warning' | 'error';
  message: string;
  /** Buttons. */
  children?: ComponentChildren;
}): JSX.Element {
  const { kind, message, children } = props;
  return (
    <div class={`notice ${kind}`} role={kind === 'error' ? 'alert' : 'note'}>
      <p>{inPanelTerms(message)}</p>
      <div class="actions">{children}</div>
    </div>
  );
}
