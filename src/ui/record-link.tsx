import { memo, type ReactNode } from 'react';
import { Link, type LinkProps, useLocation, useMatch } from 'react-router';
import { getOwn, textOf } from '../engine/calc';
import { useOpenRecord } from './contexts';

interface Props extends Omit<LinkProps, 'to'> {
  readonly to: string;
}

/** A link within the open record. It keeps the query, which says what to start if nothing is stored yet. */
export const RecordLink = memo(function RecordLink({ to, ...rest }: Props) {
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
  const { addresses, findStep } = useOpenRecord();
  const { search } = useLocation();
  const isOnePage = useMatch(addresses.form) !== null;
  const step = findStep({ path, id });
  if (!step) return null;
  return (
    <Link to={{ pathname: isOnePage ? addresses.form : addresses.step(step), search }} state={{ field: path, id }}>
      {children}
    </Link>
  );
}

/**
 * The target in the location's state: a field by its path, a coefficient by its id. Either may be empty.
 * A quiet visit, as by an undo, only moves the cursor, and does not reveal what is missing from the form.
 */
export function useLinkTarget() {
  const state: unknown = useLocation().state;
  return {
    field: textOf(getOwn(state, 'field')),
    id: textOf(getOwn(state, 'id')),
    isQuiet: getOwn(state, 'isQuiet') === true,
  };
}
