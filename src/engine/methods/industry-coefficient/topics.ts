import { MANUALS } from '../../reference/manuals';
import type { Topic } from '../definition/method';
import { TOPIC_2021 } from '../shared/manual-2021';
import { brackishWaterExercise, desalinationExercise, plasticsExercise, waterworksExercise } from './exercise';
import { FACTORY_PAPER, PLASTICS_PAPER, WATER_PAPER } from './paper';
import { usesManual } from './plastics-facts';
import { GENERAL_NOTES, INDUSTRY_NOTES } from './plastics-notes';
import { CONVERSIONS, PLASTICS, PLASTICS_TABLES } from './plastics-tables';
import { builtInIndustry } from './stage-facts';
import { BUILT_IN_INDUSTRIES } from './tables';

/** The parts of a topic that follow from its built-in industry. A record is of it if its first stage is. */
const ofIndustry = (code: string): Pick<Topic, 'tables' | 'paper' | 'matches'> => ({
  paper: WATER_PAPER,
  tables: BUILT_IN_INDUSTRIES.filter((industry) => industry.code === code).map(({ table }) => ({ table })),
  matches: (root) => root.rows('stages').some((stage, index) => index === 0 && builtInIndustry(stage)?.code === code),
});

const MONITORING_FIRST = '有符合规范的自动或手工监测数据的，2021 年手册要求先用监测数据，没有才用系数法。';
const NORMAL_RUNNING = '系数代表正常工况下的行业平均水平，与个别企业的实际情况会有出入。';

export const FACTORY_TOPIC: Topic = {
  ...TOPIC_2021,
  id: 'factory',
  title: '工业企业',
  summary: '各行业的工厂和锅炉，系数法',
  keywords: ['工厂', '锅炉', '产排污系数法', '自填系数'],
  part: '工业源产排污核算方法和系数手册',
  covers: ['用产排污系数法核算的工业源重点调查单位。'],
  excludes: ['非重点调查单位：它们按地市整体核算。'],
  notes: ['按产品、原料、工艺、规模的组合，从本行业的手册查出系数，照录数值和单位，并写明出处。', MONITORING_FIRST],
  hasGrid: true,
  start: { stages: [{ lines: [{}] }] },
  paper: FACTORY_PAPER,
};

/** The trades whose tables are built in. */
export const BUILT_IN_TRADES: readonly { code: string; products: readonly string[]; topic: string }[] = [
  ...[...PLASTICS_TABLES].map(([code, table]) => ({
    code,
    topic: 'plastics',
    // A getter, so that no table is parsed before a search needs it.
    get products() {
      return table.options('product');
    },
  })),
  ...BUILT_IN_INDUSTRIES.map(({ code, topic }) => ({ code, topic, products: code === '4610' ? ['自来水'] : ['淡水'] })),
];

export const topics: readonly [Topic, ...Topic[]] = [
  {
    id: 'plastics',
    title: '塑料制品厂',
    summary: '行业 292，系数已内置',
    keywords: ['292', '塑料厂', '注塑', '吹塑', '吸塑', '挤出', '薄膜', '泡沫', '合成革', '人造革'],
    manual: MANUALS.plastics,
    tables: [
      ...[...PLASTICS_TABLES].map(([industry, table]) => ({
        table,
        headingColumns: 5,
        remark: INDUSTRY_NOTES[industry],
        start: { stages: [{ industry, manual: PLASTICS }] },
      })),
      { table: CONVERSIONS, isSupplement: true },
    ],
    exercise: plasticsExercise,
    matches: (root) => root.rows('stages').some(usesManual),
    covers: [
      '塑料制品业（行业代码 2921 至 2929）中用产污系数法核算的企业。',
      '指标有废气量、颗粒物和挥发性有机物；合成革另有废水量、化学需氧量、氨氮、总氮和总磷。',
    ],
    excludes: ['生物降解塑料（2832）和再生料造粒（4220）。'],
    notes: [...GENERAL_NOTES, NORMAL_RUNNING, MONITORING_FIRST],
    hasGrid: true,
    start: { stages: [{ manual: PLASTICS }] },
    paper: PLASTICS_PAPER,
  },
  {
    id: 'waterworks',
    title: '自来水厂',
    summary: '行业 4610，含企业自备水厂',
    ...ofIndustry('4610'),
    exercise: waterworksExercise,
    keywords: ['4610', '水厂', '供水', '净水厂', '自来水生产和供应'],
    manual: MANUALS.tapWater,
    covers: ['以地表水或地下水生产自来水的水厂（行业代码 4610），包括企业内的自备水厂。'],
    excludes: ['海水淡化（4630）和微咸水处理（4690），它们各有系数表。', '污水处理厂。'],
    notes: [
      '一个厂有几种工艺或几种规模的，每种作一个核算环节，最后相加。',
      '地下水只经消毒的，没有外排废水，各项系数按 0 计。',
      '规模不超过 5 万吨/日而采用沉淀分离的，参考同水源、同工艺 (5~30) 万吨/日一档的去除效率。',
      NORMAL_RUNNING,
      MONITORING_FIRST,
    ],
    start: { stages: [{ industry: '4610' }] },
  },
  {
    id: 'desalination',
    title: '海水淡化厂',
    summary: '行业 4630，蒸馏或反渗透',
    ...ofIndustry('4630'),
    exercise: desalinationExercise,
    keywords: ['4630', '海水淡化处理', '反渗透', '蒸馏'],
    manual: MANUALS.desalination,
    covers: ['用低温多效蒸馏或反渗透法把海水制成淡水的企业（行业代码 4630）。'],
    excludes: ['以微咸水为原料的（4690）。'],
    notes: ['手册只给出废水量、总磷和总氮，都按直排计，没有废气指标。', NORMAL_RUNNING, MONITORING_FIRST],
    start: { stages: [{ industry: '4630', material: '海水' }] },
  },
  {
    id: 'brackish-water',
    title: '微咸水处理厂',
    summary: '行业 4690，过滤和膜分离',
    ...ofIndustry('4690'),
    exercise: brackishWaterExercise,
    keywords: ['4690', '苦咸水', '其他水的处理利用与分配'],
    manual: MANUALS.desalination,
    covers: ['用过滤、膜分离和消毒把微咸水制成淡水的企业（行业代码 4690）。'],
    excludes: ['4690 中的其他原料或工艺：手册没有系数，须自填。'],
    notes: [
      '手册只给出废水量和化学需氧量，都按直排计，没有废气指标。',
      '生产能力恰为 1000 吨/日的，手册没有说属于哪一档，本软件归入 (1000~2000) 一档。',
      NORMAL_RUNNING,
      MONITORING_FIRST,
    ],
    start: { stages: [{ industry: '4690', material: '微咸水', process: '过滤膜分离消毒工艺' }] },
  },
  FACTORY_TOPIC,
];

/** Whether a topic is a factory of any trade, as against a water works, which has a form of its own. */
export const isFactory = (topicId: string): boolean => [FACTORY_TOPIC.id, 'plastics'].includes(topicId);
