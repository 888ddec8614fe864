import { byKey } from '../../calc/inputs/fields';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { coefficientsFor } from './coefficients';
import { concentrationsOf, reportUnusedReadings } from './concentration';
import { districtDischarge, treatmentOf } from './discharge';
import { districtsOf } from './districts';
import { areaLoads, LOAD_KEYS, type Loads, substanceOf, totalOf, type Town } from './generation';
import { fields } from './inputs';
import { TOWN_TYPES, type TownType } from './terms';
import { topic } from './topic';
import { perCapitaUse } from './water-use';

export const censusUrban = defineMethod({
  id: 'census.urban',
  part: PARTS.urban,
  edition: 'census',
  size: NO_SIZE,
  examples: { 'urban-sewage': 3 },
  topics: [topic],
  steps: [
    {
      id: 'water',
      title: '人均用水量',
      intro: '获取 S201、S202 表的用水量和人口，算出人均日生活用水量。超出校核范围的，改用手册的平均值。',
      shows: 'coefficients',
    },
    {
      id: 'concentration',
      title: '平均浓度',
      intro: '监测值逐个校核后按水量加权，再取污水处理厂和排污口两者的平均。没有监测数据的可以不填，取手册的平均值。',
      shows: 'coefficients',
    },
    {
      id: 'generation',
      title: '计算产生量',
      intro: '折污系数是污水量与用水量之比，由校核后的人均用水量确定。这一步不用填写。',
      shows: 'coefficients',
    },
    {
      id: 'discharge',
      title: '计算排放量',
      intro: '按区县扣除污水处理厂的去除量。排放量不得低于本区县污水处理厂生活部分的排放量。',
    },
  ],
  fields,
  calculate(input, work) {
    const rows = input.areas.value ?? [];
    const districts = districtsOf(work, rows);
    const types = new Set(rows.flatMap(({ type }) => type.value ?? []));

    const lookUpBlock = coefficientsFor(work, input);
    const blocks = TOWN_TYPES.filter((type) => types.has(type)).map((type) => [type, lookUpBlock(type)] as const);
    const water = {
      listed: work.section('water', '计算人均日生活用水量', { id: 'areas' }),
      quiet: work.section('water', '计算人均日生活用水量', { id: 'areas', quiet: true }),
    };
    const towns = new Map<TownType, Town>();
    for (const [type, coefficients] of blocks) {
      towns.set(type, { coefficients, concentrations: concentrationsOf(work, input, type, coefficients) });
    }
    reportUnusedReadings(work, input, types);

    const byArea = work.section('generation', '各市区、县城和镇区的产生量');
    const byDistrict = work.section('generation', '各区县的产生量');
    // A row without a name, such as the second of two merged cells pasted from a sheet, may be any district's.
    const unnamed = rows.map(({ district }) => district).filter(({ value }) => value === undefined);
    const generated = districts.all.map((district) => {
      const parts = district.areas.flatMap((area) => {
        const town = towns.get(area.type);
        if (!town) return [];
        const q = perCapitaUse(water, area, town.coefficients.perCapitaUse);
        return areaLoads(byArea, area, town, q.needs(input.areasBy));
      });
      const loads = byKey(LOAD_KEYS, (key) => {
        const total = totalOf(parts, key).needs(...unnamed, ...district.rows.map(({ type }) => type));
        return byDistrict.result('generated', substanceOf(key), total, { part: district.part });
      });
      return { district, loads };
    });

    const writeTotals = (flow: 'generated' | 'discharged', step: string, title: string, parts: readonly Loads[]) => {
      const section = work.section(step, title);
      const prerequisites = [input.region, input.areas, ...unnamed];
      for (const key of LOAD_KEYS) section.result(flow, substanceOf(key), totalOf(parts, key).needs(...prerequisites));
    };
    writeTotals(
      'generated',
      'generation',
      '全市产生量',
      generated.map(({ loads }) => loads),
    );

    const treatment = treatmentOf(work, input, districts);
    const discharge = work.section('discharge', '各区县的排放量');
    const discharged = generated.map(({ district, loads }) => districtDischarge(discharge, district, treatment, loads));
    writeTotals('discharged', 'discharge', '全市排放量', discharged);
  },
});
