import { InputError, quote } from '../../core/input-error';

const FUNCTIONS = new Map([
  ['sqrt', Math.sqrt],
  ['√', Math.sqrt],
  ['exp', Math.exp],
  ['ln', Math.log],
  ['log', Math.log],
  ['log10', Math.log10],
]);
const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);
const LONGEST = 200;

/**
 * The value of arithmetic such as `1/sqrt(2)`, `2.54` or `10^-3`. It is parsed, never run.
 * @throws InputError unless it is such arithmetic, with a finite value other than 0
 */
export function parseFactor(text: string): number {
  const fail = (cause: string): never => {
    throw new InputError(
      `Cannot use ${quote(text)} as a factor: ${cause}. Write a number, or arithmetic such as 1/sqrt(2).`,
    );
  };
  if (text.length > LONGEST) fail('it is too long');
  const tokens: string[] =
    text.toLowerCase().match(/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]\w*|\S/g) ?? [];
  const takes = (token: string): boolean => tokens[0] === token && tokens.shift() === token;

  const atom = (): number => {
    const token = tokens.shift() ?? fail('it ends too soon');
    if (token === '(') {
      const value = sum();
      return takes(')') ? value : fail('a ")" is missing');
    }
    if (/^\.?\d/.test(token)) return Number(token);
    return (
      FUNCTIONS.get(token)?.(atom()) ??
      CONSTANTS.get(token) ??
      fail(`${quote(token)} is unexpected`)
    );
  };
  const power = (): number => {
    if (takes('-')) return -power();
    if (takes('+')) return power();
    const base = atom();
    return takes('^') ? base ** power() : base;
  };
  const product = (): number => {
    let value = power();
    while (tokens[0] === '*' || tokens[0] === '/')
      value = tokens.shift() === '*' ? value * power() : value / power();
    return value;
  };
  const sum = (): number => {
    let value = product();
    while (tokens[0] === '+' || tokens[0] === '-')
      value += tokens.shift() === '+' ? product() : -product();
    return value;
  };

  const value = sum();
  if (tokens.length > 0) fail(`${quote(tokens[0])} is unexpected`);
  return Number.isFinite(value) && value !== 0 ? value : fail(`its value is ${value}`);
}
