import { OPTION_FIELDS, SETTINGS, type OptionName, type Options } from '../../analysis/options';

const GUESS = 'guess';

/** A setting's entry in package.json. Its default leaves the option unset. */
function describeSetting(name: OptionName): Record<string, unknown> {
  const { kind, choices = [] } = OPTION_FIELDS[name];
  if (name === 'header') return { type: 'string', enum: [GUESS, 'yes', 'no'], default: GUESS };
  if (name === 'optimizer') return { type: 'string', enum: choices, default: 'auto' };
  switch (kind) {
    case 'switch':
      return { type: 'boolean', default: false };
    case 'choice':
      return { type: 'string', enum: [GUESS, ...choices], default: GUESS };
    case 'number':
      return { type: ['number', 'null'], default: null };
    case 'list':
      return { type: 'array', items: { type: 'string' }, default: [] };
    default:
      return { type: 'string', default: '' };
  }
}

/** What package.json must hold under `contributes.configuration.properties`. */
export function settingsManifest(): Record<string, unknown> {
  return Object.fromEntries(
    SETTINGS.map((name, order) => [
      `permutationSymmetry.${name}`,
      { ...describeSetting(name), description: OPTION_FIELDS[name].help, scope: 'resource', order },
    ]),
  );
}

/** The options that the settings give. A bad value is passed on, so that the analysis names it. */
export function optionsFromSettings(read: (name: OptionName) => unknown): Options {
  const entries = SETTINGS.flatMap((name): [string, unknown][] => {
    const value = read(name);
    if (
      value === undefined ||
      JSON.stringify(value) === JSON.stringify(describeSetting(name).default)
    )
      return [];
    return [[name, name === 'header' ? value === 'yes' : value]];
  });
  return Object.fromEntries(entries);
}
