import * as z from 'zod/mini';

export const number = z.number();
export const maybe = z.nullable(number);
export const numbers = z.array(number);
export const matrix = z.array(numbers);
export const words = z.array(z.string());
export const shares = z.record(z.string(), number);
/** Of a study: a continued search has left the symmetry that it rests on. */
export const outdated = z.optional(z.boolean());
