import { groupBy } from '../core/group-by';
import type { Medium, Substance } from '../core/substances';
import { findMethod } from '../methods';
import type { UnitClass } from '../methods/monitoring/conditions';
import { groupByUnit } from '../records/identity';
import { type Entrant, outletKey, type Ruling, STANDING_LABELS, verdictsOn } from '../records/priority';
import { substanceKeyIn } from '../records/substances';
import {
  type Entry,
  hasOtherFigures,
  isComplete,
  isCounted,
  leaveIncomplete,
  leaveOut,
  type Omission,
  repeatOf,
} from './entry';
import { type Edition, EDITION_LABELS, type Part, PARTS } from './parts';

// Factories and central facilities: which of a unit's records count.

const WATER: readonly Medium[] = ['废水'];
const AIR: readonly Medium[] = ['废气'];
const SOLIDS: readonly Medium[] = ['固废'];

const isMonitoring = ({ record }: Entry): boolean => record.method.startsWith('monitoring.');

function mediaOf(entry: Entry): readonly Medium[] {
  const { method, topicId } = entry.record;
  if (method === 'central.sewage-plant' || topicId.endsWith('-water')) return WATER;
  if (topicId.endsWith('-gas')) return AIR;
  return method === 'facility.sludge' ? SOLIDS : entry.part.media;
}

function partByName(name: string): Part {
  if (/垃圾|填埋场|(危险|医疗)废物|危废|医废/.test(name)) return PARTS.waste;
  return /污水(处理|净化|厂)|水质净化|再生水厂/.test(name) ? PARTS.sewagePlant : PARTS.key;
}

const STATED_PARTS: Readonly<Record<UnitClass, Part>> = {
  工业企业: PARTS.key,
  污水处理厂: PARTS.sewagePlant,
  垃圾或危险废物处理厂: PARTS.waste,
};

const statedPart = ({ record: { figures } }: Entry): Part | undefined =>
  figures.unitClass && STATED_PARTS[figures.unitClass];

/** A monitoring record may say what its unit is. Failing that the unit's other records do, or at last its name. */
function classify(unit: readonly [Entry, ...Entry[]]): void {
  const others = unit.filter((entry) => !isMonitoring(entry));
  const told =
    unit.map(statedPart).find(Boolean) ??
    [PARTS.key, PARTS.waste, PARTS.sewagePlant].find((part) => others.some((each) => each.part === part));
  for (const entry of unit.filter(isMonitoring)) {
    entry.part = statedPart(entry) ?? told ?? partByName(unit[0].record.name);
    entry.isClassGuessed = !told;
  }
}

const SAME_FACILITY =
  '与本单位先录入的一条记录分不清是不是同一处设施，只计先录入的。是不同设施的，请分别写明设施名称；是重复的，请删去一条。';

/** One unit entered twice. Two records under one entry of a unit are left to the order of priority, as on its sheet. */
function withoutDuplicates(unit: readonly Entry[]): Entry[] {
  const kept: Entry[] = [];
  for (const entry of [...unit.filter(isComplete), ...unit.filter((each) => !isComplete(each))]) {
    const { topicId, subjectId, outlet } = entry.record;
    const first = kept.find(
      (other) =>
        isComplete(other) &&
        other.record.topicId === topicId &&
        (other.record.subjectId !== subjectId || entry.edition === 'census') &&
        outletKey(other.record.outlet) === outletKey(outlet) &&
        Object.keys(entry.results).every((key) => key in other.results),
    );
    if (!first) kept.push(entry);
    else if (isComplete(entry)) {
      // With other figures it may well be a second facility, which the total then lacks.
      const asFacility = {
        cause: hasOtherFigures(entry, first) ? 'unsettled' : 'duplicate',
        text: SAME_FACILITY,
      } as const;
      const why = first.record.subjectId === subjectId ? asFacility : repeatOf(first, entry);
      leaveOut(entry, { ...why, by: first, keys: new Set(Object.keys(entry.results)) });
    } else leaveIncomplete(entry, mediaOf(entry));
  }
  return kept;
}

interface Figure extends Entrant {
  readonly entry: Entry;
  readonly key: string;
}

const WITHHELD = '本单位只有部分排放口有这一项，或排放量取的是监测值，它的核算表不给这一项的合计。';
const WAITING = '同一排放口有更优先的记录还没有填完整。请把那一条填完，或删去它。';

function omissionOf(figure: Figure, { best, doubt }: Ruling<Figure>, isWithheld: boolean): Omission | undefined {
  if (doubt) return { cause: 'unsettled', text: doubt };
  if (!best) return { cause: 'incomplete', text: '这一项的监测数据不能用于核算。请为这个排放口另建一条系数法的记录。' };
  if (best === figure) return isWithheld ? { cause: 'lacking', text: WITHHELD } : undefined;
  if (best.entry.record.state === 'incomplete' && !best.entry.record.figures.isOnlyBarred) {
    return { cause: 'unsettled', text: WAITING };
  }
  const taken = `同一排放口取${best.standing && STANDING_LABELS[best.standing]}的结果。`;
  return { cause: 'covered', text: figure.isBarred ? `这一项的监测数据不能用于核算，${taken}` : taken, by: best.entry };
}

/** The 2021 manual's records of one unit, by the rule of its sheet. */
function applyPriority(entries: readonly Entry[]): void {
  const figures = entries.flatMap((entry) =>
    [...Object.keys(entry.results), ...entry.unknown].map((key) => ({
      entry,
      key,
      standing: findMethod(entry.record.method)?.standing,
      outlet: entry.record.outlet,
      isBarred: entry.barred.includes(key),
    })),
  );
  const omitted = [...verdictsOn(groupBy(figures, ({ key }) => key)).values()].flatMap(({ rulings, isWithheld }) =>
    rulings.flatMap((ruling) =>
      ruling.entrants.flatMap((figure) => {
        const omission = isCounted(figure.entry) && omissionOf(figure, ruling, isWithheld);
        return omission ? { ...figure, omission } : [];
      }),
    ),
  );
  const alike = groupBy(
    omitted,
    ({ entry, omission }) => `${entry.record.id} ${omission.by?.record.id} ${omission.text}`,
  );
  for (const [first, ...rest] of alike.values()) {
    if (first) leaveOut(first.entry, { ...first.omission, keys: new Set([first, ...rest].map(({ key }) => key)) });
  }
}

/** A landfill's leachate is the waste water that is measured at its outlet. */
const sourceIn = (key: string): string => substanceKeyIn(key).replace(/^leachate$/, 'wastewater');

/** Where both editions give a substance, all its flows are the chosen one's. */
function chooseEdition(entries: readonly Entry[], edition: Edition): void {
  const rivals = entries.filter((entry) => entry.part !== PARTS.key || isMonitoring(entry));
  const text = `本单位的这种污染物，两版手册都算了，只取${EDITION_LABELS[edition]}的。`;
  for (const by of rivals.filter((entry) => entry.edition === edition)) {
    const given = new Set(Object.keys(by.counted).map(sourceIn));
    for (const entry of rivals.filter((each) => each.edition !== edition)) {
      const keys = new Set(Object.keys(entry.counted).filter((key) => given.has(sourceIn(key))));
      if (keys.size > 0) leaveOut(entry, { cause: 'edition', text, by, keys });
    }
  }
}

const IN_OTHER_CLASSES = '污水处理厂的水污染物已算在工业源和生活源里，不计入集中式污染治理设施的总量。';
const NO_MEDIUM = '没有注明这种污染物是随废水还是随废气排出的，不能与别的单位相加。请在记录里选上“类别”。';

function setApart(entry: Entry, substances: ReadonlyMap<string, Substance>): void {
  const mediumOf = (key: string) => substances.get(substanceKeyIn(key))?.medium;
  if (entry.part === PARTS.sewagePlant && mediaOf(entry) === WATER) {
    // Even an unfinished one leaves no hole.
    entry.omissions = [];
    leaveOut(entry, { cause: 'apart', text: IN_OTHER_CLASSES, media: WATER });
  }
  const keys = new Set(Object.keys(entry.counted).filter((key) => !mediumOf(key)));
  if (keys.size > 0) leaveOut(entry, { cause: 'unsettled', text: NO_MEDIUM, keys });
}

/** `entries` are oldest first. */
export function settleSites(entries: readonly Entry[], edition: Edition, substances: ReadonlyMap<string, Substance>) {
  for (const unit of groupByUnit(entries, ({ record }) => record)) {
    classify(unit);
    if (unit.length > 1) for (const entry of unit) entry.site = unit;
    const kept = withoutDuplicates(unit);
    const modern = kept.filter((entry) => entry.edition === '2021');
    for (const entry of kept.filter((each) => !isComplete(each))) {
      const hasStandIn = entry.record.figures.isOnlyBarred && modern.length > 1;
      if (!hasStandIn) leaveIncomplete(entry, mediaOf(entry));
      else if (Object.keys(entry.results).length + entry.unknown.length === 0) {
        leaveOut(entry, { cause: 'apart', text: '这条记录不能用于核算，取本单位的其他记录。', media: mediaOf(entry) });
      }
    }
    if (modern.length > 1) applyPriority(modern);
    for (const entry of unit) setApart(entry, substances);
    if (modern.length < kept.length) chooseEdition(kept, edition);
  }
}
