// Only frozen input is cached, since a caller may change other input in place between two calls.

const frozen = new WeakSet();

/** Whether `freeze` has frozen the data. `Object.isFrozen` checks only the top level. */
export const isFrozen = (data: unknown): data is object =>
  typeof data === 'object' && data !== null && frozen.has(data);

/** Freezes data at every depth. What an edit has left untouched is frozen already, and is skipped. */
export function freeze<T>(data: T): T {
  if (typeof data !== 'object' || data === null || frozen.has(data)) return data;
  frozen.add(Object.freeze(data));
  for (const each of Object.values(data)) freeze(each);
  return data;
}
