import { Option, type Command as Program } from 'commander';
import { readNumber, splitList } from '../analysis/option-text';
import { flagOf, OPTION_FIELDS, type OptionField, type OptionName } from '../analysis/options';

const DELIMITER_SIGNS: Partial<Record<string, string>> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '\\t': 'tab',
  '|': 'pipe',
  ' ': 'space',
  '.': 'point',
};

/** Adds a flag for each option. Values are only converted here; `parseOptions` judges them. */
export function addFlags(command: Program, names: readonly OptionName[], heading: string): void {
  for (const name of names) {
    const field = OPTION_FIELDS[name];
    const flag = new Option(
      field.kind === 'switch' ? flagOf(name) : `${flagOf(name)} <${field.placeholder}>`,
      field.help,
    ).helpGroup(heading);
    if (field.kind !== 'switch')
      flag.argParser<unknown>((text, earlier) =>
        convert(field, text, Array.isArray(earlier) ? earlier : []),
      );
    command.addOption(flag);
    if (name === 'header' || name === 'transpose')
      command.addOption(
        new Option(`--no-${name}`, `The opposite of --${name}.`).helpGroup(heading),
      );
  }
}

function convert({ kind, choices = [] }: OptionField, text: string, earlier: unknown[]): unknown {
  switch (kind) {
    case 'number':
      return readNumber(text);
    case 'numbers':
      return [...earlier, ...text.split(',').map(readNumber)];
    case 'list':
      return [...earlier, ...splitList(text)];
    case 'choice':
      return (
        choices.find(
          (choice) => choice.toLowerCase() === (DELIMITER_SIGNS[text] ?? text.toLowerCase()),
        ) ?? text
      );
    case 'factors': {
      const equals = text.lastIndexOf('=');
      return [
        ...earlier,
        equals < 0 ? text : { column: text.slice(0, equals), factor: text.slice(equals + 1) },
      ];
    }
    default:
      return text;
  }
}
