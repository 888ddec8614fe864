import { memo, type ReactNode } from 'react';
import { Link, useLocation, useMatch } from 'react-router';
import { getOwn, textOf } from '../engine/calc/raw';
import { useOpenRecord } from './contexts';

interface Props {
  readonly to: string;
  readonly className?: string;
  readonly children: ReactNode;
}

/** A link within the open record. It keeps the query, which says what to start if nothing is stored yet. */
export const RecordLink = memo(function RecordLink({
  to,
  ...rest
}: Props & { readonly 'data-next'?: true; readonly 'aria-current'?: 'step' | 'page' }) {
  const { search } = useLocation();
  return <Link to={{ pathname: to, search }} {...rest} />;
});

interface FieldLinkProps {
  readonly path?: string;
  readonly id?: string;
  readonly children: ReactNode;
}

/** Leads to the field that a finding or a figure names, and puts the cursor in it. */
export function FieldLink({ path, id, children }: FieldLinkProps) {
  const { addresses, stepOf } = useOpenRecord();
  const { search } = useLocation();
  const form = addresses.form;
  const isOnePage = useMatch(form) !== null;
  const step = stepOf({ path, id });
  if (!step) return null;
  return (
    <Link to={{ pathname: isOnePage ? form : addresses.step(step), search }} state={{ field: path, id }}>
      {children}
    </Link>
  );
}

/**
 * What the link that led here names in its state: a field by its path, a coefficient by its id. Either may be empty.
 * A quiet visit, as by an undo, only moves the cursor: she has not asked what the form lacks.
 */
export function useLinkedPlace(): { readonly field: string; readonly id: string; readonly isQuiet: boolean } {
  const state: unknown = useLocation().state;
  return {
    field: textOf(getOwn(state, 'field')),
    id: textOf(getOwn(state, 'id')),
    isQuiet: getOwn(state, 'isQuiet') === true,
  };
}
