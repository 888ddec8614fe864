import type { Chance } from './chance';
import { FIGURES, KEYS, token } from './tokens';

/** Replaces one of a pattern's matches. */
export function replaceOne(chance: Chance, text: string, pattern: RegExp, by: (match: string) => string): string {
  const match = chance.pick([...text.matchAll(pattern)]);
  return match ? text.slice(0, match.index) + by(match[0]) + text.slice(match.index + match[0].length) : text;
}

export function mutateText(chance: Chance, text: string): string {
  const at = chance.below(text.length + 1);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  return chance.either(
    () => token(chance),
    () => before + token(chance) + after,
    () => text + token(chance),
    () => before + after.slice(1 + chance.below(8)),
    () => before + after.slice(0, 1 + chance.below(8)).repeat(chance.pick([1, 2, 2000])) + after,
    () => replaceOne(chance, text, /\d+/g, () => chance.pick(FIGURES)),
    () => replaceOne(chance, text, /\d/g, () => String(chance.below(10))),
  );
}

export function mutateBytes(chance: Chance, bytes: Uint8Array): Uint8Array {
  // Headers and directories are at a file's ends.
  const near = Math.min(bytes.length, 600);
  const at = chance.pick([chance.below(bytes.length), chance.below(near), bytes.length - 1 - chance.below(near)]);
  if (chance.oneIn(6)) return bytes.subarray(0, at);
  const changed = Uint8Array.from(bytes);
  return changed.fill(chance.pick([0, 1, 0x7f, 0xff, chance.below(256)]), at, at + chance.pick([1, 1, 2, 4, 64]));
}

export type Rows = readonly (readonly string[])[];

const spliced = <T>(list: readonly T[], at: number, dropped: number, added: readonly T[] = []): T[] =>
  list.slice(0, at).concat(added, list.slice(at + dropped));

export function mutateRows(chance: Chance, rows: Rows): Rows {
  const at = chance.below(chance.oneIn(3) ? Math.min(rows.length, 3) : rows.length);
  const row = rows[at] ?? [];
  const column = chance.below(row.length);
  const withCell = (cell: string) => spliced(rows, at, 1, [spliced(row, column, 1, [cell])]);
  const isShort = row.join().length < 2000;
  return chance.either<Rows>(
    () => withCell(token(chance)),
    () => withCell(mutateText(chance, row[column] ?? '')),
    () => withCell(mutateText(chance, row[column] ?? '')),
    () => withCell(chance.pick(chance.pick(rows) ?? []) ?? ''),
    () => withCell(''),
    () => spliced(rows, at, 0, [[token(chance)]]),
    () => spliced(rows, at, 1),
    () => spliced(rows, at, 1, [row.slice(0, column)]),
    () => spliced(rows, chance.below(rows.length), 0, Array(isShort ? chance.pick([1, 1, 2, 250]) : 1).fill(row)),
    () => rows.map((each) => spliced(each, column, 1)),
    () => rows.map((each) => [...each, each[column] ?? '']),
  );
}

export const delimited = (rows: Rows, separator: string): string =>
  rows
    .map((row) => row.map((cell) => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)))
    .map((row) => `${row.join(separator)}\r\n`)
    .join('');

const DEEP = '@deep:';

/** JSON text, with the nesting and the figures that `JSON.stringify` could not write. */
export const jsonText = (value: unknown): string =>
  (JSON.stringify(value) ?? 'null')
    .replace(/"@deep:(\d{1,5})"/g, (_, depth) => `${'{"a":['.repeat(Number(depth))}1${']}'.repeat(Number(depth))}`)
    .replaceAll('"@huge"', '1e999999999');

type Path = readonly string[];

const isParent = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** A way down from the root, which mostly ends at a leaf. */
function descend(chance: Chance, root: unknown): { path: Path; value: unknown } {
  const path: string[] = [];
  let value = root;
  while (isParent(value) && Object.keys(value).length > 0 && (path.length === 0 || !chance.oneIn(7))) {
    const [key, child] = chance.pick(Object.entries(value));
    path.push(key);
    value = child;
  }
  return { path, value };
}

function replaced(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (Array.isArray(root)) return root.map((each, at) => (String(at) === key ? replaced(each, rest, value) : each));
  // A computed key makes `__proto__` an own property, as parsing does.
  return isParent(root) ? { ...root, [key]: replaced(Reflect.get(root, key), rest, value) } : root;
}

export function mutateJson(chance: Chance, root: unknown): unknown {
  const { path, value } = descend(chance, root);
  const stranger = () =>
    chance.either<unknown>(
      () => token(chance),
      () => chance.json(),
      () => chance.pick([undefined, null, true, 0, -1, 0.5, 1e308, 5e-324, 2 ** 32, '@huge', [], {}, [null], [[]]]),
      () => `${DEEP}${chance.pick([4, 14, 40, 20_000])}`,
      () => ({ [chance.pick(KEYS)]: { polluted: 'yes' } }),
      () => descend(chance, root).value,
    );
  const akin = () => {
    if (!isParent(value)) return mutateText(chance, typeof value === 'string' ? value : JSON.stringify(value ?? ''));
    const child = chance.pick(Object.values(value));
    const times = jsonText(child).length < 2000 ? chance.pick([1, 2, 200]) : 1;
    if (Array.isArray(value))
      return spliced(value, chance.below(value.length), chance.below(2), Array(times).fill(child));
    return { ...value, [chance.oneIn(2) ? chance.pick(KEYS) : token(chance)]: chance.oneIn(2) ? child : stranger() };
  };
  return replaced(root, path, chance.either(stranger, akin));
}
