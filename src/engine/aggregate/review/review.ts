import { filterSliced, type Sliced } from '../../calc/sliced';
import type { Summary } from '../summary';
import type { Doubt, Raise } from './doubt';
import { findOutliers } from './peers';
import { findUnsettled } from './unsettled-doubts';
import { type Earlier, findChanges } from './year-changes';

/** By the id of the record that they concern. */
export type Doubts = ReadonlyMap<string, readonly Doubt[]>;

/** Compares a project's records with one another, and with an earlier project's. */
export function* review(all: readonly Summary[], earlier?: Earlier): Sliced<Doubts> {
  const records = yield* filterSliced(all, ({ isDeleted }) => !isDeleted);
  const doubts = new Map<string, Doubt[]>();
  const raise: Raise = (id, doubt) => doubts.set(id, [...(doubts.get(id) ?? []), doubt]);
  yield* findUnsettled(records, raise);
  yield* findOutliers(records, raise);
  if (earlier) yield* findChanges(records, earlier, raise);
  return doubts;
}
