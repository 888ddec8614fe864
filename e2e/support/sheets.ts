import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Unit } from './fill-project';

const readCases = (file: string) => JSON.parse(readFileSync(`src/engine/methods/${file}.cases.json`, 'utf8'));

const ROUNDS = readdirSync('src/engine/methods')
  .filter((family) => existsSync(`src/engine/methods/${family}/examples.cases.json`))
  .flatMap((family) => readCases(`${family}/examples`));

/** A unit for each round of each worked example. */
export const EXAMPLE_UNITS: Unit[] = ROUNDS.map(({ id, record: { method, input } }, index) => ({
  name: `${index + 1} ${id}`,
  region: input.region ?? (method.startsWith('agriculture') ? '330000' : '330700'),
  method,
  input,
}));

/** The topics that have no worked example, each with the first of its test cases that gives results. */
export const OTHER_TOPICS: Unit[] = [
  ['facility-waste/compost', /"facility\.compost"/],
  ['industry-coefficient/industry', /"4690"/],
  ['monitoring/automatic', /"废水"/],
  ['monitoring/manual', /"废气"/],
].map(([file, pattern]) => {
  const { method, input } = readCases(String(file)).find(
    ({ record, expect }) => expect.results && JSON.stringify(record).match(pattern),
  ).record;
  return { name: String(file), region: input.region ?? '330700', method, input };
});

const moulding = { industry: '2929', manual: '292', product: '塑料零件', facilityTime: 4800, productionTime: 4800 };
const burning = { unit: '千克/万立方米-天然气', amountName: '天然气用量', amount: 45, outlet: 'DA003' };

export const PLASTICS_WORKS: Unit = {
  name: '义乌市某塑料制品有限公司',
  township: '佛堂镇',
  method: 'industry.coefficient',
  input: {
    stages: [
      {
        ...moulding,
        name: '注塑',
        process: '配料-混合-挤出/注塑',
        output: 1200,
        treatments: { 挥发性有机物: '光催化+活性炭吸附' },
        collections: { 挥发性有机物: 80 },
        outlets: { 挥发性有机物: 'DA001' },
      },
      {
        ...moulding,
        name: '吹膜',
        industry: '2921',
        product: '塑料薄膜',
        output: 3000,
        facilityTime: 4500,
        treatments: { 挥发性有机物: '活性炭吸附' },
        collections: { 挥发性有机物: 70 },
        outlets: { 挥发性有机物: 'DA002' },
      },
      {
        name: '燃气锅炉',
        industry: '4430',
        source: '4430 工业锅炉（热力供应）行业系数手册，燃气工业锅炉',
        parameters: { S: 100 },
        lines: [
          { ...burning, substance: '工业废气量', coefficient: '107753', unit: '标立方米/万立方米-天然气' },
          { ...burning, substance: 'so2', coefficient: '0.02S' },
          { ...burning, substance: 'nox', coefficient: '15.87' },
        ],
      },
    ],
  },
};

function shopStage(name: string, line: object) {
  return { name, industry: '3311', source: '机械行业系数手册', k: 1, lines: [{ unit: '千克/吨-原料', ...line }] };
}

const dust = { substance: 'pm', efficiency: 95 };

export const MACHINE_SHOP = {
  name: '义乌市某机械制造有限公司',
  township: '苏溪镇',
  method: 'industry.coefficient',
  input: {
    stages: [
      shopStage('焊接', {
        ...dust,
        coefficient: '9.19',
        amountName: '焊丝用量',
        amount: 5,
        technology: '移动式烟尘净化器',
        collection: 80,
        outlet: '无组织',
      }),
      shopStage('抛丸', {
        ...dust,
        coefficient: '2.19',
        amountName: '钢材用量',
        amount: 600,
        technology: '袋式除尘',
        collection: 98,
        outlet: 'DA001',
      }),
      shopStage('喷漆', {
        substance: 'vocs',
        coefficient: '486',
        amountName: '油漆用量',
        amount: 4,
        technology: '喷淋+活性炭吸附',
        collection: 90,
        efficiency: 10,
        laterEfficiencies: [60],
        outlet: 'DA002',
      }),
    ],
  },
};

/** The machine shop's paint stack. */
export const MEASURED_STACK = {
  outlet: 'DA002',
  method: 'monitoring.manual',
  input: {
    medium: '废气',
    compliant: true,
    falsified: false,
    hours: 2400,
    samples: [2, 5, 8, 11].map((month) => ({
      date: `2023-${month}-15`,
      flow: 12_000,
      concentrations: { 非甲烷总烃: 14 + month },
    })),
  },
};
