import { findMethod, jobOf } from '../methods';
import { type Edition, EDITIONS, usualEdition } from '../methods/definition/parts';
import type { Project } from '../records/entities';
import { mayHaveRivalEditions } from './sites';

/**
 * A project's job, which is also the edition that its totals prefer. Until the user chooses, it is the job that all its
 * records are of, or else its year's. Wherever the preference could change a total, the year decides.
 */
export function projectEdition(
  { edition, year }: Pick<Project, 'edition' | 'year'>,
  records: readonly { readonly method: string; readonly isDeleted?: boolean }[],
): Edition {
  if (edition && EDITIONS.includes(edition)) return edition;
  const ids = new Set<string>();
  for (const { method, isDeleted } of records) if (!isDeleted) ids.add(method);
  const [only, another] = new Set([...ids].flatMap((id) => findMethod(id) ?? []).flatMap((each) => jobOf(each) ?? []));
  return only && !another && !mayHaveRivalEditions([...ids]) ? only : usualEdition(year);
}
