import { useCallback, useEffect, useRef, useState } from 'react';
import { NavigationType, useLocation, useNavigate, useNavigationType } from 'react-router';
import { byKey } from '../../engine/calc';

const FILTER_KEYS = ['region', 'township', 'part', 'topic', 'state', 'finding', 'q'] as const;
const KEYS = [...FILTER_KEYS, 'sort', 'compare', 'edit'] as const;

/** What the list shows and how, keyed as in the URL. A blank is the default. */
export type ListView = Readonly<Record<(typeof KEYS)[number], string>>;
export type Filters = Pick<ListView, (typeof FILTER_KEYS)[number]>;

export const NO_FILTERS: Filters = byKey(FILTER_KEYS, () => '');
export const isFiltered = (view: ListView): boolean => FILTER_KEYS.some((key) => view[key]);

function parseView(search: string): ListView {
  const parameters = new URLSearchParams(search);
  return byKey(KEYS, (key) => parameters.get(key) ?? '');
}

/** The view is state, and the URL follows it. The URL changes a moment late, which would break typing with an IME. */
export function useListView(): [ListView, (change: Partial<ListView>) => void] {
  const { search, key } = useLocation();
  const isOwnChange = useNavigationType() === NavigationType.Replace;
  const navigate = useNavigate();
  const [state, setState] = useState({ key, view: parseView(search) });
  if (!isOwnChange && state.key !== key) setState({ key, view: parseView(search) });
  const latest = useRef(state.view);
  useEffect(() => {
    latest.current = state.view;
  }, [state.view]);
  const change = useCallback(
    (changed: Partial<ListView>) => {
      const view = (latest.current = { ...latest.current, ...changed });
      setState((last) => ({ ...last, view }));
      const entries = Object.entries(view).filter(([, value]) => value);
      void navigate({ search: new URLSearchParams(entries).toString() }, { replace: true });
    },
    [navigate],
  );
  return [state.view, change];
}
