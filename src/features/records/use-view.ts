import { useCallback, useEffect, useRef, useState } from 'react';
import { NavigationType, useLocation, useNavigate, useNavigationType } from 'react-router';
import { byKey } from '../../engine/calc/inputs/fields';

const FILTER_KEYS = ['region', 'township', 'topic', 'state', 'finding', 'q'] as const;
const KEYS = [...FILTER_KEYS, 'sort', 'compare', 'edit'] as const;

/** What the list shows and how, under the names that its address uses. A blank is the default. */
export type View = Readonly<Record<(typeof KEYS)[number], string>>;
export type Filters = Pick<View, (typeof FILTER_KEYS)[number]>;

export const NO_FILTERS: Filters = byKey(FILTER_KEYS, () => '');
export const isFiltered = (view: View): boolean => FILTER_KEYS.some((key) => view[key]);

function viewOf(search: string): View {
  const parameters = new URLSearchParams(search);
  return byKey(KEYS, (key) => parameters.get(key) ?? '');
}

/** The address only follows the view: it changes a moment later, which would break the typing of Chinese. */
export function useView(): [View, (change: Partial<View>) => void] {
  const { search, key } = useLocation();
  const isOwn = useNavigationType() === NavigationType.Replace;
  const navigate = useNavigate();
  const [state, setState] = useState({ key, view: viewOf(search) });
  if (!isOwn && state.key !== key) setState({ key, view: viewOf(search) });
  const latest = useRef(state.view);
  useEffect(() => {
    latest.current = state.view;
  }, [state.view]);
  const change = useCallback(
    (changed: Partial<View>) => {
      const view = (latest.current = { ...latest.current, ...changed });
      setState((last) => ({ ...last, view }));
      const given = Object.entries(view).filter(([, value]) => value);
      void navigate({ search: new URLSearchParams(given).toString() }, { replace: true });
    },
    [navigate],
  );
  return [state.view, change];
}
