import { groupBy } from '../../../engine/calc/group-by';
import { normalizeSubjectName } from '../../../engine/records/townships';
import { SUBJECT_NAME } from '../../spreadsheet/columns/heading-columns';
import { isVillageName } from '../../spreadsheet/columns/identity';
import type { SheetReading, TableRecord } from './reading';

const isBusiness = ({ subject }: TableRecord): boolean =>
  subject.creditCode.startsWith('9') || subject.name.endsWith('公司');

const countDistinct = (records: readonly TableRecord[], key: (record: TableRecord) => string): number =>
  new Set(records.map(key)).size;
const nameOf = ({ subject }: TableRecord): string => normalizeSubjectName(subject.name);
const codeOf = ({ subject }: TableRecord): string => subject.censusCode;

/** Of the subjects that share a code, those for which it is only a location: all but the village, if there is one. */
function findNonOwners(sameCode: readonly TableRecord[]): readonly TableRecord[] {
  const villages = sameCode.filter(({ subject }) => isVillageName(subject.name));
  return countDistinct(villages, nameOf) === 1 ? sameCode.filter((record) => !villages.includes(record)) : sameCode;
}

/**
 * In a roster, 12 digits under 行政区划代码 are the subject's own code, unless the table shows that they are only its
 * location: other subjects share them, or it is a business and they do not distinguish it from one of the same name.
 */
export function clearLocationCodes(records: readonly TableRecord[], { columns }: SheetReading): TableRecord[] {
  const listsBusinesses = columns.some(
    ({ key, header }) => key === SUBJECT_NAME && /^[^村]*(企业|厂|设施)[^村]*$/.test(header),
  );
  const coded = records.filter((record) => record.hasCodeFromRegion && /^\d{12}$/.test(codeOf(record)));
  const byName = [...groupBy(coded, nameOf)];
  const sharedNames = new Set(byName.flatMap(([name, sameName]) => (countDistinct(sameName, codeOf) > 1 ? name : [])));
  const nonOwners = new Set(
    [...groupBy(coded, codeOf).values()].flatMap((sameCode) =>
      countDistinct(sameCode, nameOf) > 1
        ? findNonOwners(sameCode)
        : sameCode.filter((record) => (listsBusinesses || isBusiness(record)) && !sharedNames.has(nameOf(record))),
    ),
  );
  const withoutCode = (record: TableRecord) => ({ ...record, subject: { ...record.subject, censusCode: '' } });
  return records.map((record) => (nonOwners.has(record) ? withoutCode(record) : record));
}
