import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import type { Scope } from '../../calc/inputs/scope';
import { drawFrom, type LinkedWorking, NO_LINKS } from '../../calc/linked';
import { type Quantity, sum, unknown } from '../../calc/quantity';
import type { Section, Working } from '../../calc/working';
import { type Fuel, FUEL_KEYS, settleUnitFuel, statesFuel, UNIT_FUELS } from '../definition/fuel';
import { type Linking, linkedSources } from '../definition/linking';

// 工业源重点调查单位煤炭和天然气消费总量来自排放源统计工业源调查汇总量: the project's key units, each once.

export const BY_TOTAL = '全社会减工业重点源';

const byTotal = (root: Scope) =>
  FUEL_KEYS.map((fuel) => root.group(fuel)).filter((each) => each.choice('by') === BY_TOTAL);

export const keyUnitLinking: Linking = {
  // Every method of a site: a plant's other records show that its monitoring record is no factory's.
  methods: [
    'industry.coefficient',
    'industry.balance',
    'monitoring.automatic',
    'monitoring.manual',
    'central.sewage-plant',
    'central.waste-plant',
    'facility.sludge',
    'facility.landfill',
    'facility.incinerator',
    'facility.compost',
    'facility.hazardous-landfill',
    'facility.hazardous-incinerator',
  ],
  within: 'area',
  label: '重点调查单位',
  isKeyUnitFuel: true,
  accepts: statesFuel,
  when: (root) => byTotal(root).length > 0,
  onlyCompares: (root) => byTotal(root).every((fuel) => !fuel.given || fuel.has('keyIndustry')),
};

function settleUnits(sources: readonly LinkedWorking[]) {
  const units = [...groupBy(sources, ({ unit, name }) => unit ?? name).values()];
  const settled = units.map((records) => ({ records, fuel: settleUnitFuel(records) }));
  return {
    counted: settled.flatMap(({ fuel }) => (typeof fuel === 'string' ? [] : fuel)),
    unclear: settled.flatMap(({ records, fuel }) => (typeof fuel === 'string' ? (records[0]?.name ?? '') : [])),
  };
}

function addUp(units: ReturnType<typeof settleUnits>['counted'], fuel: Fuel) {
  const stating = units.filter((each) => each[fuel].length > 0);
  const terms = stating.flatMap((each) => each[fuel].flatMap(({ source, id }) => drawFrom(source, id) ?? []));
  const { label, unit } = UNIT_FUELS[fuel];
  const rest = units.length - stating.length;
  const counts = `${stating.length} 家重点调查单位填报了${label}消费量${rest > 0 ? `，${rest} 家未填报，按未使用计` : ''}`;
  return { total: sum(terms, unit), isStated: stating.length > 0, counts };
}

const REMEDY = '请先录入重点调查单位，或直接填报“工业重点源消费总量”，无重点调查单位的填 0；分项核算的须直接填报。';

/** The key units' sum, for a blank 工业重点源消费总量. */
export function drawKeyIndustry(section: Section, fuel: Fuel, blank: Quantity): Quantity {
  const { work } = section;
  const { path = [], unit } = blank;
  const { label } = UNIT_FUELS[fuel];
  if (work.links === NO_LINKS) {
    const message = `${label}的“工业重点源消费总量”未填写。请填写，无重点调查单位的填 0。`;
    return unknown(unit, [finding('missing', message, { path })]);
  }
  const sources = linkedSources(work, keyUnitLinking, { remedy: REMEDY, path });
  if (!sources.value) return unknown(unit, sources.findings);
  const { counted, unclear } = settleUnits(sources.value);
  // The app leaves such units out beforehand. A program may pass them.
  if (unclear.length > 0) {
    const message = `${unclear.join('、')}的燃料消费量未填报或相互矛盾，无法汇总。请为其填报一致的全厂煤炭、天然气消费量。`;
    return unknown(unit, [finding('inconsistent', message, { path })]);
  }
  const { total, isStated, counts } = addUp(counted, fuel);
  if (!isStated) {
    const message = `${counted.length} 家重点调查单位均未填报${label}消费量，无法扣除。请在各单位的记录中补报；确未使用${label}的，请在“工业重点源消费总量”填 0。`;
    const fixes = [{ label: `确未使用${label}，填 0`, set: [{ path, value: '0' }] }];
    return unknown(unit, [finding('no-source', message, { path, fixes })]);
  }
  work.report(finding('note', `${counts}。合计 ${formatWithUnit(total)}，已引用。`, { path }));
  return section.name({ id: `keyIndustry.${fuel}`, label: `工业重点源${label}消费总量` }, total.to(unit));
}

/** A typed figure counts. Says so where the key units give another. */
export function compareKeyIndustry(work: Working, fuel: Fuel, typed: Quantity): void {
  const { path, unit } = typed;
  const { total, isStated, counts } = addUp(settleUnits(work.links.included).counted, fuel);
  if (!path || !isStated || !total.differs(typed).holds) return;
  const leftOut = work.links.leftOut > 0 ? `，另有 ${work.links.leftOut} 条记录未计入` : '';
  const message = `${UNIT_FUELS[fuel].label}的“工业重点源消费总量”采用填报值 ${formatWithUnit(typed)}，与本项目重点调查单位的合计 ${formatWithUnit(total.to(unit))}不一致（${counts}${leftOut}）。请核实。`;
  work.report(finding('note', message, { path, fixes: [{ label: '改为引用合计', set: [{ path, value: '' }] }] }));
}
