import { findMethod, isAreaMethod } from '../methods';
import { findRegion, fullRegionName, isPlaceholder, lineageOf, type Region } from '../reference/regions';
import type { Subject, SubjectField } from './entities';

// An area's record is named by its region, and has no township or code. One that stores more keeps it: a name such as
// 市本级, or 杭州市 under 浙江省, tells the ledger what it covers.

type NamedSubject = Pick<Subject, 'name' | 'region'>;

export function isAreaRecord({ method: id = '' }: { readonly method?: string }): boolean {
  const method = findMethod(id);
  return method !== undefined && isAreaMethod(method);
}

function nameOfRegion(region: Region): string {
  const { name, code, pinyin, parent } = region;
  if (!pinyin) return `${parent?.name ?? ''}（区县 ${code}）`;
  return isPlaceholder(region) ? fullRegionName(region) : name;
}

/** The name that a region's code gives to its records. Empty for an invalid code. */
export function areaName(code: string): string {
  const region = findRegion(code.trim());
  return region ? nameOfRegion(region) : '';
}

const AREA_NAME = /[省市州盟县旗区划城岛域会）]$/;

/** Whether a name says no more than the region does: 义乌市, 浙江省金华市义乌市 or 浙江省, in 义乌市. */
export function repeatsRegion({ name, region: code }: NamedSubject): boolean {
  const typed = name.trim();
  const region = AREA_NAME.test(typed) ? findRegion(code.trim()) : undefined;
  const namesOf = (each: Region) => [nameOfRegion(each), fullRegionName(each), each.formerName];
  return region !== undefined && lineageOf(region).some((each) => namesOf(each).includes(typed));
}

export const isNamedByRegion = (subject: NamedSubject): boolean => !subject.name.trim() || repeatsRegion(subject);

export const hasOwnAreaName = (record: NamedSubject & { readonly method: string }): boolean =>
  isAreaRecord(record) && !isNamedByRegion(record);

/** An area's subject in another region. Its name follows, unless it has one of its own. */
export const withAreaRegion = (subject: Subject, region: string): Subject => ({
  ...subject,
  region,
  name: isNamedByRegion(subject) ? areaName(region) : subject.name,
});

/** A subject's name as it is shown. An area with a blank name goes by its region's. */
export function shownName(subject: Partial<NamedSubject>, record: { readonly method?: string }): string {
  const { name = '', region = '' } = subject;
  return name.trim() || !isAreaRecord(record) ? name : areaName(region);
}

/** Whether a record asks for this field of its subject. An area's record shows only what it already stores. */
export function asksForField(subject: Subject, record: { readonly method: string }, key: SubjectField): boolean {
  if (key === 'region' || !isAreaRecord(record)) return true;
  const stored = subject[key]?.trim() ?? '';
  return stored !== '' && (key !== 'name' || stored !== areaName(subject.region));
}
