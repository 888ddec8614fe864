import { groupBy } from '../../../engine/calc/group-by';
import { headsOf } from '../../../engine/records/ancestry';
import { projectYearOf } from '../../../engine/records/project-year';
import { unitChanges } from '../../../engine/records/unit-changes';
import { newId, type Revision } from '../../db/database';
import { copyForOneYear, newCopyId } from '../../records/shared-units';
import { made, projectAfter, type Sides } from './keepers';
import type { Entity } from './side';

// A colleague who holds one year changes a unit in place, since she cannot know that another year shares it.

/** Gives each year that the file does not hold a copy of such a unit, as it was. */
export function partOtherYears({ here, file, after }: Sides, author: string): Revision[] {
  const changed = after.all('subject').flatMap(({ id, body, rivals }) => {
    const ours = here.get('subject', id);
    return ours && (unitChanges(ours.body, body).length > 0 || (rivals && !ours.rivals)) ? ours : [];
  });
  if (changed.length === 0) return [];
  const yearOf = ({ projectId }: Entity) => projectAfter({ here, after }, projectId)?.body.year.trim() ?? '';
  const comparableYearOf = (record: Entity) => projectYearOf({ year: yearOf(record) });
  const byUnit = (records: readonly Entity<'record'>[]) => groupBy(records, ({ body }) => body.subjectId);
  const sent = byUnit(after.all('record').filter(({ id }) => file.get('record', id)));
  const unsent = byUnit(here.all('record').filter(({ key, isDeleted }) => !isDeleted && !after.entities.has(key)));
  const toldApart = here.all('subject').filter(({ body }) => body.distinctFrom);

  return changed.flatMap((unit) => {
    const years = new Set(sent.get(unit.id)?.map(comparableYearOf));
    const others = (unsent.get(unit.id) ?? []).filter((record) => !years.has(comparableYearOf(record)));
    return [...groupBy(others, yearOf)].flatMap(([year, records]) => {
      const subjectId = newCopyId(unit.id, year, (id) => Boolean(here.get('subject', id) ?? after.get('subject', id)));
      // One for each head, so that a conflict stays one.
      const moved = records
        .flatMap(({ log }) => headsOf(log))
        .flatMap((head) =>
          head.body && 'method' in head.body
            ? { ...head, id: newId(), parents: [head.id], time: Date.now(), body: { ...head.body, subjectId } }
            : [],
        );
      return [
        made({ ...unit, id: subjectId, body: copyForOneYear(unit.id, unit.body, toldApart) }, [], author),
        ...moved,
      ];
    });
  });
}
