import { groupBy } from '../../../engine/calc/group-by';
import { plainUnitName } from '../../../engine/records/townships';
import { NAME } from '../../spreadsheet/columns/heading-columns';
import { isVillageName } from '../../spreadsheet/columns/identity';
import type { SheetReading, TableUnit } from './reading';

const isBusiness = ({ subject }: TableUnit): boolean =>
  subject.creditCode.startsWith('9') || subject.name.endsWith('公司');

const countOf = (units: readonly TableUnit[], key: (unit: TableUnit) => string): number => new Set(units.map(key)).size;
const nameOf = ({ subject }: TableUnit): string => plainUnitName(subject.name);
const codeOf = ({ subject }: TableUnit): string => subject.censusCode;

/** Of the units that give one code, those that only stand there: all but the village, if just one is. */
function lodgersAmong(sharers: readonly TableUnit[]): readonly TableUnit[] {
  const villages = sharers.filter(({ subject }) => isVillageName(subject.name));
  return countOf(villages, nameOf) === 1 ? sharers.filter((unit) => !villages.includes(unit)) : sharers;
}

/**
 * In a roster, 12 digits under 行政区划代码 are a unit's own code, unless the table shows that they only say where it
 * stands: others have them too, or it is a business that they do not tell from a namesake.
 */
export function withoutPlaceCodes(units: readonly TableUnit[], { columns }: SheetReading): TableUnit[] {
  const listsBusinesses = columns.some(
    ({ key, header }) => key === NAME && /^[^村]*(企业|厂|设施)[^村]*$/.test(header),
  );
  const coded = units.filter((unit) => unit.hasCodeFromRegion && /^\d{12}$/.test(codeOf(unit)));
  const byName = [...groupBy(coded, nameOf)];
  const sharedNames = new Set(byName.flatMap(([name, namesakes]) => (countOf(namesakes, codeOf) > 1 ? name : [])));
  const lodgers = new Set(
    [...groupBy(coded, codeOf).values()].flatMap((sharers) =>
      countOf(sharers, nameOf) > 1
        ? lodgersAmong(sharers)
        : sharers.filter((unit) => (listsBusinesses || isBusiness(unit)) && !sharedNames.has(nameOf(unit))),
    ),
  );
  return units.map((unit) => (lodgers.has(unit) ? { ...unit, subject: { ...unit.subject, censusCode: '' } } : unit));
}
