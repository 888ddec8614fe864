import { createContext, type FocusEvent, useCallback, useContext, useEffect, useMemo, useState } from 'react';
import { type Finding, findingKey, groupBy, NO_FINDINGS } from '../../../engine/calc';
import { REGION_PATH } from '../../../engine/records';
import { closestField } from './keyboard';

interface FormProgress {
  /** The name of the field that has the cursor. */
  readonly focused: string;
  /** The fields that the cursor has left, and the rows and fields that a paste has filled. */
  readonly visited: ReadonlySet<string>;
  /** Set once the user has asked what is missing. */
  readonly showsAll: boolean;
}

/** A finding waits this long, so that it neither flags half a number nor moves a button from under a click. */
const DELAY_MS = 400;

const isWithin = (name: string, path: string): boolean => name.startsWith(`${path}.`);

function isDue({ code, path = '' }: Finding, { focused, visited, showsAll }: FormProgress): boolean {
  // A group that does not add up may only be half filled in.
  if (isWithin(focused, path) && !showsAll) return false;
  // During a search for a region, the typed text is not a code yet.
  if (focused === REGION_PATH && path === focused && code === 'invalid') return false;
  if (code !== 'missing' || showsAll) return true;
  const parents = path.split('.').map((_, index, keys) => keys.slice(0, index + 1).join('.'));
  return parents.some((name) => visited.has(name)) || [...visited].some((name) => isWithin(name, path));
}

/** The findings to show beside the fields, by path. One appears after a pause or at `showNow`, and goes at once. */
export function useShownFindings(findings: readonly Finding[], showsAll: boolean) {
  const [focused, setFocused] = useState('');
  const [visited, setVisited] = useState<ReadonlySet<string>>(new Set());
  const markVisited = useCallback((names: readonly string[]) => setVisited((old) => new Set([...old, ...names])), []);
  const onFocus = ({ target }: FocusEvent) => setFocused(closestField(target)?.dataset.field ?? '');
  function onBlur({ target, relatedTarget }: FocusEvent): void {
    const field = closestField(target);
    // Switching to another window, or a field that has gone, is not leaving it blank.
    if (field?.dataset.field && relatedTarget && field !== closestField(relatedTarget))
      markVisited([field.dataset.field]);
  }

  const due = useMemo(
    () => findings.filter((each) => isDue(each, { focused, visited, showsAll })),
    [findings, focused, visited, showsAll],
  );
  const [settled, setSettled] = useState(due);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(due), DELAY_MS);
    return () => clearTimeout(timer);
  }, [due]);

  const shown = useMemo(() => {
    const settledKeys = new Set(settled.map(findingKey));
    const visible = due.filter((each) => settledKeys.has(findingKey(each)));
    return groupBy(visible, ({ path }) => path);
  }, [due, settled]);
  return { shown, showNow: () => setSettled(due), markVisited, onFocus, onBlur };
}

/** Marks fields or whole rows as visited, so that what is missing from them shows. */
export const MarkVisitedContext = createContext<(names: readonly string[]) => void>(() => {});

export const ShownFindingsContext = createContext<ReadonlyMap<string | undefined, readonly Finding[]>>(new Map());

export function useFindingsByPath(): (name: string) => readonly Finding[] {
  const shown = useContext(ShownFindingsContext);
  return (name) => shown.get(name) ?? NO_FINDINGS;
}

export function findingStatus(findings: readonly Finding[]): 'error' | 'warning' | undefined {
  return (['error', 'warning'] as const).find((status) => findings.some(({ level }) => level === status));
}
