import { groupBy } from '../calc/group-by';
import type { Medium } from '../calc/substance';
import { findMethod } from '../methods';
import type { Precedence } from '../methods/definition/method';
import { areDifferentOutlets, outletKey } from '../records/outlets';
import type { LedgerEntry, Omission } from './entry';
import type { StageFigures } from './stages';

// Splits a subject's records into one figure per result and per stage or monitored outlet.

export interface OutletFigure {
  readonly entry: LedgerEntry;
  readonly precedence: Precedence | undefined;
  /** Set if the figure comes from coefficients or a balance. */
  readonly stage?: StageFigures;
  /** The result's key in the totals, and its keys in the record. */
  readonly key: string;
  readonly ownKeys: readonly string[];
  /** Undefined while it is unknown. */
  readonly amount?: bigint;
  /** Set if the figure's data may not be used. */
  readonly isIneligible: boolean;
  readonly isNmhc: boolean;
  /** Why the figure does not count. */
  omission?: Omission;
}

const precedenceOf = ({ record }: LedgerEntry): Precedence | undefined => findMethod(record.method)?.precedence;

export const isMeasurement = (precedence: Precedence | undefined): boolean =>
  precedence === 'automatic' || precedence === 'manual';

export const isMonitoring = (entry: LedgerEntry): boolean => isMeasurement(precedenceOf(entry));

export const WATER_ONLY: readonly Medium[] = ['废水'];
const SINGLE_MEDIUM: Readonly<Record<Medium, readonly Medium[]>> = { 废水: WATER_ONLY, 废气: ['废气'], 固废: ['固废'] };

/** Undefined if a site's record may have results in several media. */
function onlyMediumOf({ record }: LedgerEntry): Medium | undefined {
  const topics = findMethod(record.method)?.topics ?? [];
  // A record that cannot be calculated has no topic, but its method may have only one.
  return topics.find(({ id }) => id === record.topicId || topics.length === 1)?.medium;
}

/** The media that a site's record could add to, once it is complete. */
export function siteMediaOf(entry: LedgerEntry): readonly Medium[] {
  const medium = onlyMediumOf(entry);
  return medium ? SINGLE_MEDIUM[medium] : entry.part.media;
}

export function outletFiguresOf(entry: LedgerEntry): OutletFigure[] {
  const { stages, results, unknown = [], ineligible = [] } = entry.record.figures;
  const { keys } = entry;
  const precedence = precedenceOf(entry);
  return (stages ?? [undefined]).flatMap((stage) => {
    const known = stage?.results ?? results;
    const all = [...(keys?.countedAmong(known) ?? Object.keys(known)), ...unknown];
    return [...groupBy(all, (own) => keys?.keyFor(own) ?? own)].map(([key, given]) => {
      // At one outlet, the data for VOCs may be usable and those for 非甲烷总烃 not, or the reverse.
      const usable = given.filter((own) => !ineligible.includes(own));
      const ownKeys = usable.length > 0 ? usable : given;
      const amounts = ownKeys.flatMap((own) => known[own] ?? []);
      const amount = amounts.length < ownKeys.length ? undefined : amounts.reduce((a, b) => a + b, 0n);
      const isNmhc = ownKeys.every((own) => keys?.isNmhc(own));
      return { entry, precedence, stage, key, ownKeys, amount, isIneligible: usable.length === 0, isNmhc };
    });
  });
}

const mediumMeasuredBy = (monitor: LedgerEntry): Medium => onlyMediumOf(monitor) ?? '废气';

/** Identifies a monitored outlet within its subject. A stage's answers are stored under this id. */
export const measuringPointId = (monitor: LedgerEntry): string =>
  `${mediumMeasuredBy(monitor)}${outletKey(monitor.record.outlet).toUpperCase()}`;

/**
 * Whether a stage's whole discharge of a medium goes through a monitored outlet. Undefined until the user answers.
 * The record's own outlet decides only for a one-stage record, and never rules out fugitive emissions.
 */
export function goesThrough(
  { entry, stage }: Pick<OutletFigure, 'entry' | 'stage'>,
  monitor: LedgerEntry,
  media: ReadonlySet<Medium | undefined>,
): boolean | undefined {
  const [own, measured] = [entry.record.outlet, monitor.record.outlet];
  const isSameOutlet = outletKey(own) === outletKey(measured);
  // A sewage plant's record is a single stream of water, and has no input for an answer.
  if (!stage?.paths.length) return isSameOutlet || (areDifferentOutlets(own, measured) ? false : undefined);
  const answer = stage.measuredAt[measuringPointId(monitor)];
  if (answer !== undefined) return answer;
  if (stage.name !== '' || stage.paths.length > 1) return undefined;
  if (areDifferentOutlets(own, measured)) return media.has('废水') && media.has('废气') ? undefined : false;
  return (isSameOutlet && outletKey(own) !== '' && mediumMeasuredBy(monitor) === '废水') || undefined;
}
