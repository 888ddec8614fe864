import { byKey, choice, group, list, number, type NumberField, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { getIn, hasContent } from '../../calc/raw';
import { PERCENT, TONNE, unit } from '../../calc/unit';
import { regionField } from '../../reference/regions';

const GAS = unit('万立方米');
const SOLID = { unit: TONNE, plausible: [0.1, 20_000_000] } as const;

/** Table 6-1's rows. The plausible ranges are not the manual's, and run from a village to a province. */
export const FUEL_ROWS = {
  briquette: { ...SOLID, label: '型煤', row: '型煤（洁净煤）' },
  lumpCoal: { ...SOLID, label: '块煤', row: '块煤（其他燃煤）' },
  straw: { ...SOLID, label: '秸秆', row: '秸秆' },
  firewood: { ...SOLID, label: '薪柴', row: '薪柴' },
  lpg: { label: '液化石油气', row: '液化石油气', unit: TONNE, plausible: [0.1, 3_000_000] },
  coalGas: { label: '煤气', row: '煤气', unit: GAS, plausible: [0.01, 200_000] },
  naturalGas: { label: '天然气', row: '天然气', unit: GAS, plausible: [0.01, 1_000_000] },
} as const;

export type FuelKey = keyof typeof FUEL_ROWS;

export const COALS = ['briquette', 'lumpCoal'] as const;
export const BIOMASS = ['straw', 'firewood'] as const;
export const GASES = ['lpg', 'coalGas', 'naturalGas'] as const;

export const AS_S101 = '燃煤总量和其中的洁净煤';
const BY_KIND = '型煤、块煤分开填';
const AS_TOTAL = '直接填合计';
export const GAS_BY_FORM = '按普查表逐张填';

const hasAny = (scope: Scope, fuels: readonly FuelKey[]): boolean =>
  fuels.some((fuel) => hasContent(getIn(scope.raw, ['fuels', fuel])));

const isAsS101 = (scope: Scope): boolean => scope.root.choice('coalBy') === AS_S101;
const isByForm = (scope: Scope): boolean => scope.root.choice('gasBy') === GAS_BY_FORM;

function burns(root: Scope, coal: FuelKey): boolean {
  if (!isAsS101(root)) return hasAny(root, [coal]);
  return root.group('coal').has(coal === 'briquette' ? 'clean' : 'total');
}

const GAS_HELP = '填写居民家庭的销售气量。';
const HELP: Partial<Record<FuelKey, string>> = {
  briquette: '即洁净煤。',
  lumpCoal: '洁净煤以外的燃煤都算在此处。',
  lpg: GAS_HELP,
  coalGas: `即人工煤气。${GAS_HELP}`,
  naturalGas: GAS_HELP,
};

function fuelField(fuel: FuelKey, spec: Partial<NumberField> = {}): NumberField {
  const { label, unit, plausible } = FUEL_ROWS[fuel];
  return number({ label: `${label}消耗量`, symbol: 'Q_j', help: HELP[fuel], unit, plausible, optional: true, ...spec });
}

export const energyFields = {
  region: regionField({ help: '选择核算的地区。煤的含硫量不详时，按所在省份查二氧化硫系数。' }),
  coalBy: choice({
    label: '燃煤量的填报方式',
    formerLabel: '燃煤量的给法',
    options: [AS_S101, BY_KIND],
    hints: { [AS_S101]: '与 S101 表的指标一致' },
    default: (scope) => (hasAny(scope, COALS) ? BY_KIND : AS_S101),
    isModeSwitch: true,
  }),
  coal: group({
    label: '居民家庭燃煤',
    help: '洁净煤按型煤的系数计，其余的按块煤的系数计。不使用煤炭的留空。',
    optional: true,
    when: isAsS101,
    fields: {
      total: number({
        label: '燃煤年使用量',
        item: 'S101 表',
        help: '包括洁净煤在内。',
        unit: TONNE,
        plausible: FUEL_ROWS.lumpCoal.plausible,
        optional: (coal) => !coal.has('clean'),
      }),
      clean: number({
        label: '其中洁净煤年使用量',
        item: 'S101 表',
        help: '不使用洁净煤的留空。',
        unit: TONNE,
        plausible: FUEL_ROWS.briquette.plausible,
        default: 0,
        optional: true,
      }),
    },
  }),
  gasBy: choice({
    label: '燃气量的填报方式',
    formerLabel: '燃气量的给法',
    options: [AS_TOTAL, GAS_BY_FORM],
    hints: { [GAS_BY_FORM]: 'S201 表和各县的 S202 表各填一行，自动相加' },
    default: (scope) => (scope.has('gasSales') && !hasAny(scope, GASES) ? GAS_BY_FORM : AS_TOTAL),
    isModeSwitch: true,
  }),
  fuels: group({
    label: '全年燃料消耗量',
    help: '只填居民家庭做饭、取暖消耗的燃料，不含集中供热。未使用的留空。',
    fields: {
      ...byKey(COALS, (fuel) => fuelField(fuel, { when: (scope) => !isAsS101(scope) })),
      ...byKey(BIOMASS, (fuel) => fuelField(fuel)),
      ...byKey(GASES, (fuel) => fuelField(fuel, { item: 'S201、S202 表', when: (scope) => !isByForm(scope) })),
    },
  }),
  gasSales: list({
    label: '居民家庭的燃气销售气量',
    help: 'S201 表填一行，每个县的 S202 表各填一行。没有的气种留空。',
    rowLabel: '燃气普查表',
    layout: 'grid',
    optional: true,
    when: isByForm,
    fields: {
      name: text({ label: '填表地区', optional: true }),
      ...byKey(GASES, (fuel) => fuelField(fuel, { label: FUEL_ROWS[fuel].label, symbol: undefined })),
    },
  }),
  sulfur: group({
    label: '煤的含硫量',
    help: '指干燥无灰基全硫分。有调查或测试数据的优先填写；留空则按所在省份的系数估算二氧化硫。',
    optional: true,
    step: 'coefficients',
    fields: byKey(COALS, (coal) =>
      number({
        label: `${FUEL_ROWS[coal].label}含硫量`,
        help: '填百分数：0.5% 填 0.5。',
        unit: PERCENT,
        plausible: [0.1, 8],
        optional: true,
        when: (scope) => burns(scope.root, coal),
      }),
    ),
  }),
};

export type EnergyInput = Values<typeof energyFields>;
