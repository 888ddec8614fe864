import type { Row } from './xlsx';

export const SUBSTANCES = ['wastewater', 'cod', 'bod5', 'nh3n', 'tn', 'tp', 'oil'];
export const DESTINATIONS = ['farmland', 'water', 'householdUnit', 'villagePlant', 'sewer', 'other'];

/** The 49 results, in the order in which the workbook and the bare loop give them. */
export const RESULTS = SUBSTANCES.flatMap((key) => [
  `generated.${key}`,
  ...DESTINATIONS.map((to) => `generated.${key}.${to}`),
]);

export const HEAD = [
  '行政区划代码',
  '行政村名称',
  '01 常住户数',
  '02 常住人口',
  '03 有水冲式厕所户数',
  '04 无水冲式厕所户数',
  '05 综合利用或填埋的户数',
  '06 采用贮粪池抽吸后集中处理的户数',
  '07 直排入水体的户数',
  '08 直排入户用污水处理设备的户数',
  '09 经化粪池后排入下水管道的户数',
  '10 其他',
  '11 直排入农田的户数',
  '12 直排入水体的户数',
  '13 排入户用污水处理设备的户数',
  '14 进入农村集中式处理设施的户数',
  '15 进入市政管网的户数',
  '16 其他',
];

/** About the country's average. */
export const VILLAGES_IN_COUNTY = 200;
const VILLAGES_IN_TOWNSHIP = 16;

export interface County {
  readonly code: string;
  /** For each substance: without a flush toilet, with one, and after a septic tank. */
  readonly coefficients: readonly number[];
}

/** Form S102 for each village, in code order. Every form adds up, and the same counties give the same villages. */
export function madeUpVillages(counties: readonly County[]): Row[] {
  let seed = 20_171_231;
  const upTo = (most: number) => (seed = (seed * 48_271) % 2_147_483_647) % (most + 1);
  const split = (whole: number, parts: number) => {
    const cuts = Array.from({ length: parts - 1 }, () => upTo(whole)).sort((a, b) => a - b);
    return [...cuts, whole].map((cut, at) => cut - (cuts[at - 1] ?? 0));
  };
  return counties.flatMap(({ code }, county) =>
    Array.from({ length: VILLAGES_IN_COUNTY }, (_, at) => {
      const households = 30 + upTo(1470);
      const [flush, dry] = split(households, 2);
      const [reused, pumped, other] = split(dry, 3);
      return [
        `${code}${100 + Math.floor(at / VILLAGES_IN_TOWNSHIP)}${200 + (at % VILLAGES_IN_TOWNSHIP)}`,
        `示例${county * VILLAGES_IN_COUNTY + at + 1}村`,
        households,
        2 * households + upTo(2 * households),
        flush,
        dry,
        reused,
        pumped,
        ...split(flush, 3),
        other,
        ...split(households, 6),
      ];
    }),
  );
}
