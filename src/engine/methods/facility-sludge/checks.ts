import { type Advice, checked } from '../../calc/checking';
import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { constant, type Quantity, UNITY } from '../../calc/quantity';
import { PERCENT } from '../../calc/unit';
import type { ResultNaming, Section, Working } from '../../calc/working';
import { substance } from '../../reference/substances';
import { MANUAL_ADVICE } from '../shared/facility';
import type { SludgePlant } from './inputs';
import { BAND_RANGES, BANDS, milligramsPerLitre } from './solids';

export const SLUDGE = substance('sludge');
const KEY = 'generated.sludge';

const SOLIDS_TEST: Advice = {
  text: '查阅该厂的监测记录，核实进水悬浮物的全年平均浓度。与取系数时用的不是同一档的，改填后重新校核。',
  fromManual: true,
};

const FURTHER_ADVICE: readonly Advice[] = [
  { text: '核对污泥含水率的记录：填报值应折算到含水率 80%。没有折算的，填写其含水率。', fromManual: true },
  MANUAL_ADVICE,
  { text: '填报值与外运污泥的过磅单、转移联单是否一致？有无暂存在厂内或代其他厂处理的污泥？', fromManual: false },
  { text: '无机絮凝剂的用量是否漏填，或把有机絮凝剂一并计入？', fromManual: false },
];

/** An influent COD outside these limits draws a warning. They are not the manual's. */
const MIN_COD = milligramsPerLitre(20);
const MAX_COD = milligramsPerLitre(30_000);

/** Warns of a form that contradicts itself. The formulas run all the same. */
export function checkPlant(work: Working, { treated, discharged, codIn }: SludgePlant): void {
  work.reportIf(discharged.above(treated), () => {
    const message = `污水排放量 ${formatWithUnit(discharged)}，大于实际处理量 ${formatWithUnit(treated)}。请核对这两项。`;
    return finding('inconsistent', message, { level: 'warning', path: discharged.path });
  });
  const strength = codIn.over(treated.asWater()).to(MIN_COD.unit);
  work.reportIf(strength.outside(MIN_COD, MAX_COD), () => {
    const message = `按所填数据，进水化学需氧量的浓度为 ${formatWithUnit(strength)}，不合常理。请核对单位：处理量是万吨，进口总量是吨。`;
    return finding('implausible', message, { path: codIn.path });
  });
}

function atStandardMoisture(filed: Quantity, moisture: Quantity): Quantity {
  if (!moisture.given) return filed;
  const dryShare = UNITY.minus(moisture);
  const allWater = finding('invalid', '污泥的含水率不能是 100%。请核对后重填。', { path: moisture.path });
  return filed
    .times(dryShare)
    .over(UNITY.minus(constant(80, PERCENT)))
    .unless(dryShare.isZero(), allWater);
}

/** Offers the recheck of the manual's first example, where the middle band was only assumed. */
function offerRecheck(work: Working, { suspendedSolids }: SludgePlant): void {
  const check = work.checks.get(KEY);
  if (suspendedSolids.given || !check?.verdict || check.verdict === 'within' || check.filing.decision) return;
  const message =
    '该范围是假定进水悬浮物为中等浓度算出的。请先查该厂的监测记录，按实际浓度重新校核；没有记录的不要改。';
  const fixes = BANDS.map((band) => ({
    label: `记录为“${band}”（${BAND_RANGES[band]}）`,
    set: [{ path: suspendedSolids.path, value: band }],
  }));
  work.report(finding('note', message, { path: ['reported', KEY], fixes }));
}

/** Names the result, and checks the filed figure against it at 80 % water. */
export function checkSludge(section: Section, plant: SludgePlant, sludge: Quantity, naming: ResultNaming): void {
  const usesSolids = plant.$.applies('suspendedSolids');
  checked(section, 'generated', SLUDGE, sludge, {
    ...naming,
    normalise: (filed) => atStandardMoisture(filed, plant.moisture),
    advice: usesSolids ? [SOLIDS_TEST, ...FURTHER_ADVICE] : FURTHER_ADVICE,
  });
  if (usesSolids) offerRecheck(section.work, plant);
}
