import assert from 'node:assert/strict';
import { ValidationError } from '../../src/engine/calc/text';
import { Chance } from './chance';

export interface Target<Input = unknown> {
  /** How many inputs the brief run takes. */
  readonly brief: number;
  make(chance: Chance): Input | Promise<Input>;
  /** Gives the parser's result or refusal, and throws if either is unsound. */
  read(input: Input): unknown;
}

export const target = <Input>(definition: Target<Input>): Target<Input> => definition;

/** What JavaScript writes where a message has met a value that it did not expect. */
const SLIP = /\[object |undefined|function \w*\(|Invalid (input|Date)/;

/** A message is in Chinese, and shows nothing of the program's insides. */
export function checkMessage(message: string): void {
  const start = message.slice(0, 200);
  assert.match(message, /[\u4E00-\u9FFF]{2}/, `Not in Chinese: ${start}`);
  assert.doesNotMatch(message, SLIP, `Not meant for a user: ${start}`);
}

/** Checks a refusal's message, or hands a result on. */
export function unlessRefused<T, U>(result: T | ValidationError, next: (value: T) => U): U | ValidationError {
  if (!(result instanceof ValidationError)) return next(result);
  checkMessage(result.message);
  return result;
}

// What keys such as `__proto__`, `constructor` and `toString` lead to.
const SHARED = [Object, Array, String, Number, Function].flatMap((each) => [each, each.prototype]);
const sharedKeys = (): string =>
  [...SHARED, ...Object.values(Object.getOwnPropertyDescriptors(Object.prototype)).map(({ value }) => value ?? {})]
    .map((each) => Object.getOwnPropertyNames(each).join())
    .join();

/** Tries the input that a seed gives. Says whether it was accepted, and throws if anything is amiss. */
export async function attempt(tried: Target, seed: number, onInput?: (input: unknown) => void): Promise<boolean> {
  const input = await tried.make(new Chance(seed));
  onInput?.(input);
  const before = sharedKeys();
  const result = await tried.read(input);
  assert.ok(sharedKeys() === before, 'A prototype is polluted');
  return !(unlessRefused(result, () => true) instanceof ValidationError);
}
