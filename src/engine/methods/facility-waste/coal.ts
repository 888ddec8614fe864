import { type Fact, known, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { choice, flag, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { constant, type Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { PERCENT, TONNE, unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { coalTable } from './tables';

const BAG_FILTER = '静电+过滤/过滤';
const UNCONTROLLED = '直排';
const WET_DUST_CONTROL = '机械+湿法除尘法/湿式除尘脱硫';

/** The table's mark in a column that does not apply to a row. */
const ANY = '/';

export const coalFields = {
  amount: number({ label: '全年耗煤量', symbol: 'T_F', unit: TONNE, plausible: [5, 2_000_000] }),
  type: choice({
    label: '煤种',
    help: '手册只有这两种。其他煤种按煤质化验单选较接近的一种。',
    options: ['烟煤', '无烟煤'],
    hints: { 无烟煤: '手册没有其二氧化硫系数，需另行填入' },
  }),
  ash: number({ label: '收到基灰分', help: '见煤质化验单，取全年的平均值。', unit: PERCENT, plausible: [3, 70] }),
  sulfur: number({
    label: '收到基硫分',
    help: '见煤质化验单，取全年的平均值。含硫 0.8% 就填 0.8。',
    unit: PERCENT,
    plausible: [0.1, 10],
  }),
  desulfurizer: flag({ label: '炉内是否添加脱硫剂', help: '如随煤加入石灰石粉。', default: false }),
  dustControl: choice({
    label: '除尘方式',
    help: `布袋除尘属于“过滤”。不选的，按“${BAG_FILTER}”核算。`,
    options: [WET_DUST_CONTROL, '卧式电除尘法', BAG_FILTER],
    hints: { [BAG_FILTER]: '布袋除尘，或静电加布袋' },
    aliases: {
      布袋除尘: BAG_FILTER,
      过滤式除尘: BAG_FILTER,
      过滤: BAG_FILTER,
      '静电+过滤': BAG_FILTER,
      '机械+湿法除尘法': WET_DUST_CONTROL,
      湿式除尘脱硫: WET_DUST_CONTROL,
    },
    optional: true,
  }),
  so2Control: choice({
    label: '烟气脱硫方式',
    help: '燃煤的系数表中没有半干法。只有半干法的选“直排”，煤产生的二氧化硫按全部排放计；有实测依据的，可点击燃煤的排污系数改填。',
    options: [UNCONTROLLED, '湿法除尘法', '湿式除尘脱硫'],
    default: UNCONTROLLED,
    hints: (scope) => ({
      [UNCONTROLLED]: '没有下面两种湿法设施',
      湿法除尘法: scope.flag('desulfurizer') ? '手册没有炉内添加脱硫剂时的系数，需另行填入' : '只用水洗，不加脱硫剂',
      湿式除尘脱硫: '用钙法、镁法或其他脱硫剂',
    }),
    aliases: { '湿式除尘脱硫(钙法/镁法/其他脱硫剂)': '湿式除尘脱硫' },
  }),
};

type Coal = Values<typeof coalFields>;

function dustControlRow({ dustControl }: Coal): Fact<string> {
  if (dustControl.given) return dustControl;
  const message = `没有选燃煤的除尘方式。手册所列的焚烧烟气净化方法都带布袋除尘，现按“${BAG_FILTER}”核算；实际不是的，请改选。`;
  return known(BAG_FILTER, [finding('adjusted', message, { path: dustControl.path })]);
}

/** Returns the lookups in 附表 2: F_Fi1 and E_Fi for a gas, and F_Fi2 for a residue. */
export function coalCoefficients(section: Section, coal: Coal) {
  const perCent = (id: string, label: string, symbol: string, content: Quantity) =>
    section.name({ id, label, symbol }, content.over(constant(1, PERCENT)));
  const parameters = {
    Aar: perCent('coal.ash', '灰分的百分数', 'A_ar', coal.ash),
    Sar: perCent('coal.sulfur', '硫分的百分数', 'S_ar', coal.sulfur),
  };
  const desulfurizer = mapFact(coal.desulfurizer, (isAdded) => (isAdded ? '添加脱硫剂' : '无脱硫剂'));
  const controls: Readonly<Record<string, Fact<string>>> = { pm: dustControlRow(coal), so2: coal.so2Control };

  function cell(substance: Substance, column: 'generation' | 'discharge', symbol: string): Quantity {
    const keys = {
      coal: substance.medium === '固废' ? ANY : coal.type,
      desulfurizer: substance.key === 'so2' ? desulfurizer : ANY,
      control: controls[substance.key] ?? UNCONTROLLED,
    };
    const label = column === 'generation' ? '燃煤产污系数' : '燃煤排污系数';
    const line = { substance, label, symbol, unit: unit(substance.key === 'flueGas' ? '标立方米/吨' : '千克/吨') };
    const path = coal.type.value === '无烟煤' ? coal.type.path : coal.so2Control.path;
    return lookUp(section, { ...line, table: coalTable, column, keys, parameters, path });
  }

  return {
    forGas(substance: Substance) {
      const FFi1 = cell(substance, 'generation', 'F_Fi1');
      return { FFi1, EFi: warnIfAbove(cell(substance, 'discharge', 'E_Fi'), FFi1) };
    },
    forResidue: (substance: Substance) => cell(substance, 'generation', 'F_Fi2'),
  };
}
