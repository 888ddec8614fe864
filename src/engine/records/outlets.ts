import { NO_OUTLET } from '../calc/emission-row';
import { groupBy } from '../calc/group-by';
import { compareNames } from '../calc/name-order';
import { outletKey } from '../calc/outlet-names';
import { outletsInRows } from '../methods';
import type { Assessment } from './assess';

export { areDifferentOutlets, haveSameNumber, outletKey } from '../calc/outlet-names';

export const trimmedOutlet = ({ context }: Assessment): string => context.record.outlet.trim();

/** What distinguishes a record from the others of its subject. */
export function partName(record: Assessment): string {
  const outlet = trimmedOutlet(record);
  return outlet ? `${outlet}（${record.topic.title}）` : record.topic.title;
}

/** The outlets that these records name, in their headings or their rows: each once, in the order of their names. */
export function outletsOfRecords(records: readonly Assessment[]): string[] {
  const names = records.flatMap((each) => [trimmedOutlet(each), ...outletsInRows(each.context.record.input)]);
  return [...groupBy(names, outletKey)]
    .flatMap(([key, [name = '']]) => (key === '' || key === NO_OUTLET ? [] : name))
    .sort(compareNames);
}
