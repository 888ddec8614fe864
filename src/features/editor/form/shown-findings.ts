import { createContext, useContext, useEffect, useMemo, useState } from 'react';
import { type Finding, findingKey, NO_FINDINGS } from '../../../engine/calc/finding';
import { groupBy } from '../../../engine/calc/group-by';
import { REGION_NAME } from '../../../engine/records/heading';

/** Where the user is in the form, and where she has been. */
interface Attention {
  readonly focused: string;
  /** The fields that she has left, and the rows and fields that a paste has filled. */
  readonly left: ReadonlySet<string>;
  /** Set once she has asked what is missing. */
  readonly showsAll: boolean;
}

/** A message waits this long, so that it neither scolds half a number nor moves a button from under a click. */
const PATIENCE_MS = 400;

const isWithin = (name: string, path: string): boolean => name.startsWith(`${path}.`);

function isDue({ code, path = '' }: Finding, { focused, left, showsAll }: Attention): boolean {
  // A group that does not add up may only be half filled in.
  if (isWithin(focused, path) && !showsAll) return false;
  // While she searches for a region, what she has typed is no code yet.
  if (focused === REGION_NAME && path === focused && code === 'invalid') return false;
  if (code !== 'missing' || showsAll) return true;
  const parents = path.split('.').map((_, at, keys) => keys.slice(0, at + 1).join('.'));
  return parents.some((name) => left.has(name)) || [...left].some((name) => isWithin(name, path));
}

/** The findings to show beside the fields, by path. One appears after a pause or at `showNow`, and goes at once. */
export function useShownFindings(findings: readonly Finding[], { focused, left, showsAll }: Attention) {
  const due = useMemo(
    () => findings.filter((each) => isDue(each, { focused, left, showsAll })),
    [findings, focused, left, showsAll],
  );
  const [settled, setSettled] = useState(due);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(due), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [due]);

  const shown = useMemo(() => {
    const waited = new Set(settled.map(findingKey));
    return groupBy(
      due.filter((each) => waited.has(findingKey(each))),
      ({ path }) => path,
    );
  }, [due, settled]);
  return { shown, showNow: () => setSettled(due) };
}

/** Counts fields or whole rows as visited, so that what they lack is marked. */
export const VisitContext = createContext<(names: readonly string[]) => void>(() => {});

export const ShownContext = createContext<ReadonlyMap<string | undefined, readonly Finding[]>>(new Map());

export function useFindingsAt(): (name: string) => readonly Finding[] {
  const shown = useContext(ShownContext);
  return (name) => shown.get(name) ?? NO_FINDINGS;
}

export function statusOf(findings: readonly Finding[]): 'error' | 'warning' | undefined {
  return (['error', 'warning'] as const).find((status) => findings.some(({ level }) => level === status));
}
