import { findMethod, listedTitle } from '../methods';
import type { Method } from '../methods/definition/method';
import { coveredAreaOf } from '../records/area-names';
import type { Assessment } from '../records/assess';
import { createLocator } from '../records/places';
import { isBelowLevel, type RegionLevel } from '../reference/region-levels';
import type { Region } from '../reference/regions';
import type { LedgerEntry } from './entry';

// A result for an area below its manual's own level counts like any other, but is called what it is.

export const LOCAL_ESTIMATE = '地方估算';

const LEVEL_NAMES: Readonly<Record<RegionLevel, string>> = { province: '省', city: '地市', county: '区县' };

const isBelowManual = (method: Method | undefined, region: Region | undefined, isTownship: boolean): boolean =>
  method?.manualLevel !== undefined && region !== undefined && (isTownship || isBelowLevel(region, method.manualLevel));

export const isLocalEstimate = ({ record, area, part, isVillage }: LedgerEntry): boolean =>
  part.isByArea === true &&
  !isVillage &&
  isBelowManual(findMethod(record.method), area.region, area.kind === 'township');

/** What to say beside a record's results, if they are a local estimate. */
export function describeLocalEstimate({ method, context: { subject } }: Assessment): string | undefined {
  if (!method.manualLevel) return undefined;
  const { region, township } = coveredAreaOf(subject, createLocator([subject])(subject));
  if (!isBelowManual(method, region, township !== undefined)) return undefined;
  return `手册以${LEVEL_NAMES[method.manualLevel]}为单元核算，本结果为参照手册方法得出的${LOCAL_ESTIMATE}。`;
}

/** The notes that stand under a record's results. */
export function listResultNotes(assessment: Assessment): readonly string[] {
  const [estimate, notes = []] = [describeLocalEstimate(assessment), assessment.method.resultNotes];
  return estimate ? [estimate, ...notes] : notes;
}

/** What a record's results are of, for a table that lists them. */
export const resultsTitle = (assessment: Assessment): string =>
  listedTitle(assessment.topic) + (describeLocalEstimate(assessment) ? `（${LOCAL_ESTIMATE}）` : '');
