import { finding } from '../../calc/finding';
import { number, text } from '../../calc/inputs/fields';
import { TONNE } from '../../calc/unit';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { wholeArea } from '../shared/area-level';
import { cityField, TOPIC_2021 } from '../shared/manual-2021';
import { MAIN_WATER_POLLUTANTS, PollutantMaps, reportNoPollutant } from '../shared/pollutant-maps';

const pollutants = new PollutantMaps({ usual: MAIN_WATER_POLLUTANTS, paths: ['discharged'] });

export const industryNonKey = defineMethod({
  id: 'industry.non-key',
  part: PARTS.nonKey,
  edition: '2021',
  manualLevel: 'city',
  size: NO_SIZE,
  examples: { 'small-firms': 25 },
  counting: { expects: MAIN_WATER_POLLUTANTS },
  topics: [
    {
      ...TOPIC_2021,
      id: 'non-key',
      title: '非重点调查单位',
      summary: '地区整体的废水污染物排放量',
      keywords: ['非重点', '工业源', '宏观核算', '小企业'],
      part: '工业源产排污核算方法和系数手册',
      covers: ['本地区重点调查单位以外的全部工业企业排放的废水主要污染物。'],
      excludes: ['其废气污染物：已算在“生活及其他废气”中。', '其一般工业固体废物和危险废物：不核算。'],
      notes: [
        '手册未给出公式。请填入本地区整体核算出的数，并写明来源；本软件直接采用，不再计算。',
        '工业源的总量是各重点调查单位与此处的数之和。',
      ],
    },
  ],
  steps: [{ id: 'discharge', title: '获取数据', intro: (at) => `填入${wholeArea(at)}非重点调查单位全年的排放量。` }],
  fields: {
    region: cityField,
    discharged: pollutants.field({ label: '废水污染物排放量', help: '没有核算的污染物留空。' }, (label) =>
      number({ label, unit: TONNE, optional: true }),
    ),
    source: text({ label: '数据来源', placeholder: '核算的单位、办法或文件名称' }),
  },
  calculate({ discharged, source }, work) {
    // 工业源非重点调查污染物排放量核算 gives no formula, so the city's figures are taken as typed.
    const section = work.section('discharge', '排放量');
    const substances = pollutants.givenIn(work, [discharged]);
    if (substances.length === 0) reportNoPollutant(work, '排放量', ['discharged']);
    for (const substance of substances) {
      const figure = pollutants.figure(discharged, substance);
      if ((substance.medium ?? '废水') === '废水') {
        section.result('discharged', { ...substance, medium: '废水' }, figure);
      } else {
        const message = `非重点调查单位只核算废水污染物，${substance.label}不在其内：废气并入生活源，固体废物不核算。请删除该数值。`;
        work.report(finding('invalid', message, { path: figure.path }));
      }
    }
    work.report(...source.findings);
  },
});
