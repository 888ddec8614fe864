import type { Path } from '../../../engine/calc/finding';
import { formEntriesOf, leavesOf } from '../../../engine/calc/inputs/entries';
import type { Scope } from '../../../engine/calc/inputs/scope';
import { getIn, hasContent, type Raw, setIn } from '../../../engine/calc/raw';
import { findVisibleScope } from './answers';

// A table has a column for every question, so a row can answer one that its other answers hide.

/** A non-default option for a choice that the row left blank, which would make a hidden answer apply. */
interface Alternative {
  readonly path: Path;
  readonly label: string;
  readonly option: string | boolean;
  /** Whether the choice only selects between ways of giving the same figure. */
  readonly isWay: boolean;
  /** Whether the option would hide another of the row's answers. */
  readonly hidesOthers: boolean;
  /** Whether the row answers every question that the option would add. */
  readonly isAnswered: boolean;
}

/** The visible scopes along the path to a field. */
const scopesAlong = (root: Scope, path: Path): Scope[] =>
  path.flatMap((key, at) => {
    const outer = typeof key === 'number' ? undefined : findVisibleScope(root, path.slice(0, at + 1));
    if (!outer || at === path.length - 1) return [];
    const next = path[at + 1];
    return (typeof next === 'number' ? outer.rows(String(key))[next] : outer.group(String(key))) ?? [];
  });

export function findAlternatives(input: Raw, hidden: Path, shown: readonly Path[], scopeOf: (input: Raw) => Scope) {
  const root = scopeOf(input);
  const asked = new Set(leavesOf(formEntriesOf(root)).map(({ name }) => name));
  return [root, ...scopesAlong(root, hidden)].flatMap((at) =>
    Object.entries(at.fields).flatMap(([key, field]): Alternative[] => {
      const path = [...at.path, key];
      if ((field.kind !== 'choice' && field.kind !== 'flag') || !at.applies(key)) return [];
      // A choice without a default is asked for anyway.
      if (hasContent(getIn(input, path)) || at.resolve<unknown>(field.default) === undefined) return [];
      const options = field.kind === 'flag' ? [!field.default] : at.resolve(field.options);
      return options.flatMap((option) => {
        const changed = scopeOf(setIn(input, path, option));
        if (!findVisibleScope(changed, hidden)) return [];
        const added = leavesOf(formEntriesOf(changed)).filter(({ name }) => !asked.has(name));
        return {
          path,
          option,
          label: at.resolve(field.label),
          isWay: field.kind === 'choice' && field.isModeSwitch === true,
          hidesOthers: shown.some((each) => !findVisibleScope(changed, each)),
          isAnswered: added.every(({ optional, display }) => optional || display !== ''),
        };
      });
    }),
  );
}
