import { type Fact, known, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { constant, type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { PERCENT, unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { BAG_FILTER, type Incinerator, NO_COAL, UNCONTROLLED } from './incinerator-inputs';
import { coalTable } from './tables';

/** What burning something gives of one substance. A solid has no discharge coefficient in use. */
export interface Shares {
  readonly generated: Quantity;
  readonly discharged?: Quantity;
}

/** The table's mark in a column that does not apply to a row. */
const ANY = '/';

function dustControlOf({ dustControl }: Incinerator['coal']): Fact<string> {
  if (dustControl.given) return dustControl;
  const message = `没有选燃煤的除尘方式。手册所列的焚烧烟气净化方法都带布袋除尘，现按“${BAG_FILTER}”核算；实际不是的，请改选。`;
  return known(BAG_FILTER, [finding('adjusted', message, { path: dustControl.path })]);
}

/** The coal's terms of formulas 6, 7 and 9, by substance. Undefined if no coal is burnt. */
export function coalShares(
  work: Working,
  { auxiliaryFuel, coal }: Incinerator,
): ((of: Substance) => Shares) | undefined {
  if (auxiliaryFuel.value === NO_COAL) return undefined;
  const section = work.section('coefficients', '燃煤的系数');
  const perCent = (id: string, label: string, symbol: string, content: Quantity) =>
    section.name({ id, label, symbol }, content.over(constant(1, PERCENT)));
  const parameters = {
    Aar: perCent('coal.ash', '灰分的百分数', 'A_ar', coal.ash),
    Sar: perCent('coal.sulfur', '硫分的百分数', 'S_ar', coal.sulfur),
  };
  const desulfurizer = mapFact(coal.desulfurizer, (isAdded) => (isAdded ? '添加脱硫剂' : '无脱硫剂'));
  const controls: Readonly<Record<string, Fact<string>>> = { pm: dustControlOf(coal), so2: coal.so2Control };

  function share(factor: Quantity): Quantity {
    const amount = coal.amount.times(factor);
    return amount.except(coal.amount.isZero(), zero(amount.unit)).needs(auxiliaryFuel);
  }

  return (substance) => {
    const isSolid = substance.medium === '固废';
    const isSulfur = substance.key === 'so2';
    const row = {
      table: coalTable,
      keys: {
        coal: isSolid ? ANY : coal.type,
        desulfurizer: isSulfur ? desulfurizer : ANY,
        control: controls[substance.key] ?? UNCONTROLLED,
      },
      substance,
      parameters,
      unit: unit(substance.key === 'flueGas' ? '标立方米/吨' : '千克/吨'),
      path: coal.type.value === '无烟煤' ? coal.type.path : coal.so2Control.path,
    };
    const generation = lookUp(section, {
      ...row,
      column: 'generation',
      label: '燃煤产污系数',
      symbol: isSolid ? 'F_Fi2' : 'F_Fi1',
    });
    if (isSolid) return { generated: share(generation) };
    const discharge = lookUp(section, { ...row, column: 'discharge', label: '燃煤排污系数', symbol: 'E_Fi' });
    return { generated: share(generation), discharged: share(warnIfAbove(discharge, generation)) };
  };
}
