import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { type Quantity, zero } from '../../calc/quantity';
import { TONNE } from '../../calc/unit';
import type { Section } from '../../calc/working';
import type { Plant } from './inputs';

/** Reused water carries COD away unremoved, so the outfall's load is scaled up to all the water treated. */
function codLeaving(section: Section, { treated, discharged, codOut }: Plant): Quantity {
  if (!discharged.given) return codOut;
  const message = '污水排放量为 0，无法折算回用水带走的化学需氧量，排口总量按所填数值计，去除量可能偏大。请核对。';
  const uncorrected = codOut.flag(finding('adjusted', message, { path: discharged.path }));
  return section.name(
    { id: 'codLeaving', label: '计入回用水后的化学需氧量排口总量' },
    codOut.times(treated).over(discharged).to(TONNE).except(discharged.isZero(), uncorrected),
  );
}

/** P, by the manual's note 3. */
export function codRemoved(section: Section, plant: Plant): Quantity {
  const { codIn, codOut, discharged } = plant;
  const leaving = codLeaving(section, plant);
  const removed = codIn.minus(leaving);
  const message =
    `化学需氧量排口总量${discharged.given ? '计入回用水后' : ''}为 ${formatWithUnit(leaving)}，大于进口总量 ${formatWithUnit(codIn)}，` +
    `去除量成了负数。请核对这两项是否填反${discharged.given ? '，以及污水处理量和排放量' : ''}。`;
  return section.name(
    { id: 'codRemoved', label: '化学需氧量去除总量', symbol: 'P' },
    removed.unless(removed.below(zero(TONNE)), finding('inconsistent', message, { path: codOut.path })),
  );
}
