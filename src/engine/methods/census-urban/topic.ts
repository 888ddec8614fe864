import { MANUALS } from '../../reference/manuals';
import type { Topic } from '../definition/method';
import { censusZones } from '../shared/households';
import { urbanExercise } from './exercise';
import { cityClasses, ZONE_TABLES } from './tables';
import { TOWN_DEFINITIONS, TOWN_TYPES } from './terms';

export const topic: Topic = {
  id: 'urban',
  title: '城镇生活污水',
  nameLabel: '城市名称',
  summary: '一个城市的市区、县城和镇区',
  tables: [censusZones, cityClasses, ...Object.values(ZONE_TABLES)].map((table) => ({ table })),
  exercise: urbanExercise,
  keywords: ['城市', '地级市', '市区', '县城', '镇区', '排污口', '折污系数', 'S105', 'S201', 'S202'],
  manual: MANUALS.households,
  part: '第一分册 城镇生活源水污染物产污校核系数',
  volume: 1,
  covers: [
    '一个城市的市区、县城和镇区里，居民家庭和公共服务（餐饮、宾馆、商业、学校、机关等）排出的生活污水，以及其中的化学需氧量、五日生化需氧量、氨氮、总氮、总磷和动植物油。',
  ],
  excludes: ['农村居民，他们按行政村核算。', '浇洒道路、绿地和市政用水。', '台湾、香港和澳门。'],
  notes: [
    ...TOWN_TYPES.map((type) => `“${type}”指${TOWN_DEFINITIONS[type]}。`),
    '手册的系数用来校核普查数据：人均用水量和每个监测值，在上下限之内的照用，超出的改用平均值。',
    '浓度指管网末端的，即排入水体或进入污水处理厂之前。化粪池的作用已包含在内，不再扣除。',
    '只有人口数的也能估算：按市区、县城、镇区填常住人口，其余留空，就都取手册的平均值。',
  ],
};
