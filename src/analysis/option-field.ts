import * as z from 'zod/mini';

/** An option as people meet it: as a flag, a setting or a field of the panel's form. */
export interface OptionField {
  kind: 'switch' | 'choice' | 'number' | 'text' | 'list' | 'numbers' | 'factors';
  label: string;
  help: string;
  /** Completes "… must be". */
  expected: string;
  /** What stands for its value in a usage line. */
  placeholder?: string;
  choices?: readonly string[];
}

type Described<Schema> = OptionField & { schema: Schema };

export function option<Schema extends z.core.$ZodType>(
  kind: OptionField['kind'],
  schema: Schema,
  expected: string,
) {
  return (
    label: string,
    help: string,
    placeholder?: string,
  ): Described<z.ZodMiniOptional<Schema>> => ({
    kind,
    schema: z.optional(schema),
    expected,
    label,
    help,
    placeholder,
  });
}

export function choice<const Choices extends readonly string[]>(
  choices: Choices,
  label: string,
  help: string,
): Described<z.ZodMiniOptional<z.ZodMiniType<Choices[number]>>> {
  return {
    ...option('choice', z.enum(choices), `one of ${choices.join(', ')}`)(
      label,
      help,
      choices.join('|'),
    ),
    choices,
  };
}

export const above = (least: number): z.ZodMiniNumber<number> =>
  z.number().check(z.gt(least), z.lte(1e300));
const whole = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodMiniNumberFormat =>
  z.int().check(z.gte(least), z.lte(most));
export const toggle = option('switch', z.boolean(), 'true or false');
export const text = option('text', z.string(), 'text');
export const list = option('list', z.array(z.string()), 'a list');
export const count = (
  least: number,
  most?: number,
): ReturnType<typeof option<z.ZodMiniNumberFormat>> =>
  option(
    'number',
    whole(least, most),
    most ? `a whole number from ${least} to ${most}` : `a whole number of at least ${least}`,
  );
export const positive = option('number', above(0), 'a number greater than 0');
