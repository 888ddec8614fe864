import type { Topic } from '../definition/method';
import { TOPIC_2021 } from '../shared/manual-2021';
import { type MonitoredMedium, monitoredStream } from './media';
import { ELIGIBILITY, GAS, GAS_RULE, WATER, WATER_RULE } from './rules';

const ORDER = '同一排口的同一污染物，先用自动监测数据，其次手工监测数据，都不符合要求才用系数法。';
const ONE_POINT = '一个监测点位建一条记录；一个单位有几个排口的，逐个建。';
const AS_MEASURED = '浓度用标干状态的实测值，不用按基准氧含量折算的值；流量用标干流量。';
const SEASONAL = `季节性生产的，生产期内至少监测 ${ELIGIBILITY.leastSeasonalSamples} 次，或每月 1 次。集中式污染治理设施不按季节性生产对待。`;

const mediumTopic = (medium: MonitoredMedium) =>
  ({
    ...TOPIC_2021,
    part: '监测数据法',
    medium,
    start: { medium },
    matches: (scope) => monitoredStream(scope).medium === medium,
  }) satisfies Partial<Topic>;

const USERS =
  '工业源重点调查单位，以及污水处理厂、生活垃圾处理厂和危险废物集中处置厂。危险废物集中处置厂只能用监测数据。';

const automatic = {
  covers: [USERS, '全年按技术规范校准、校验和运行维护，并保留了全年历史数据的自动监测设备。'],
  excludes: [`任何一个季度的有效捕集率低于 ${ELIGIBILITY.leastCapturePercent}% 的污染物。`, '被发现造假的监测数据。'],
};

export const automaticTopics: readonly [Topic, ...Topic[]] = [
  {
    ...mediumTopic('废气'),
    ...automatic,
    id: 'automatic-gas',
    title: '废气自动监测',
    summary: '小时数据，含集中式设施',
    keywords: ['在线监测', 'CEMS', '烟气', '烟囱', '监测数据法', '焚烧厂'],
    notes: [
      ORDER,
      ONE_POINT,
      AS_MEASURED,
      '设备装在净烟道而另有旁路的，旁路开启的时段要另行加上。',
      GAS_RULE,
      GAS.caution,
    ],
  },
  {
    ...mediumTopic('废水'),
    ...automatic,
    id: 'automatic-water',
    title: '废水自动监测',
    summary: '小时数据，含集中式设施',
    keywords: ['在线监测', '排污口', '监测数据法', '污水处理厂'],
    notes: [ORDER, ONE_POINT, '没有流量自动监测设备的，废水量按水平衡或取水量核算。', WATER_RULE, WATER.caution],
  },
];

const manual = {
  summary: '监测报告，含集中式设施',
  covers: [USERS, '自行或委托监测机构按技术规范采样，每季度至少 1 次。'],
  excludes: ['监测次数不够的污染物。', '被发现造假的监测数据。'],
};

export const manualTopics: readonly [Topic, ...Topic[]] = [
  {
    ...mediumTopic('废气'),
    ...manual,
    id: 'manual-gas',
    title: '废气手工监测',
    keywords: ['监测报告', '采样', '烟气', '监测数据法', '焚烧厂'],
    notes: [ORDER, ONE_POINT, '监测点位要与所核算的环节对应。', AS_MEASURED, SEASONAL],
  },
  {
    ...mediumTopic('废水'),
    ...manual,
    id: 'manual-water',
    title: '废水手工监测',
    keywords: ['监测报告', '采样', '排污口', '监测数据法', '污水处理厂'],
    notes: [ORDER, ONE_POINT, SEASONAL],
  },
];
