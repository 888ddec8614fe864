import { useState } from 'react';
import { useLocation, useParams, useSearchParams } from 'react-router';
import { getOwn } from '../../engine/calc';
import { findTopic } from '../../engine/methods';
import { isAreaRecord, SUBJECT_STEP } from '../../engine/records';
import { newId } from '../../storage/db/database';
import { useLayout } from '../../ui/data/use-layout';
import { Redirect } from '../../ui/redirect';
import { type Layout, routes } from '../../ui/routes';

/** Gives a new record its address. Nothing is stored until something is typed. */
export function NewRecord({ layout: given }: { readonly layout?: Layout }) {
  const { topic = '' } = useParams();
  const [parameters] = useSearchParams();
  // A row of the library hands over the input that it starts with.
  const input = getOwn(useLocation().state, 'input');
  const [id] = useState(newId);
  const remembered = useLayout(topic);
  const layout = given ?? remembered;
  if (!layout) return null;
  const search = new URLSearchParams([['new', topic], ...parameters]).toString();
  // An area may have nothing to give in its heading. The wizard replaces an unknown step by the first that needs work.
  const skipsHeading = parameters.has('skip') || isAreaRecord({ method: findTopic(topic)?.method.id });
  const step = skipsHeading ? 'first' : SUBJECT_STEP.id;
  const pathname = layout === 'form' ? routes.form(id) : routes.step(id, step);
  return <Redirect to={{ pathname, search }} state={{ input }} />;
}
