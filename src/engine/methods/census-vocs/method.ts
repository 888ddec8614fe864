import { MANUALS } from '../../reference/manuals';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perPopulation } from '../definition/size';
import { activityEmissions } from './activities';
import { householdVocsExercise } from './exercise';
import { vocsFields } from './inputs';
import { cookingZones, VOCS_TABLES } from './tables';

export const censusVocs = defineMethod({
  id: 'census.vocs',
  part: PARTS.householdAir,
  edition: 'census',
  manualLevel: 'county',
  size: perPopulation('常住人口'),
  examples: { coatings: 10, asphalt: 11, cooking: 12, 'dry-cleaning': 13, 'consumer-products': 14 },
  counting: {
    isShareOfPart: true,
    hasOwnSubstances: true,
    withoutTotal: { text: '五个行业的数据均齐全时才有合计。', keys: ['discharged.vocs'] },
  },
  topics: [
    {
      id: 'household-vocs',
      title: '生活和第三产业挥发性有机物',
      shortTitle: '挥发性有机物',
      summary: '涂料、沥青、油烟、干洗等',
      tables: [cookingZones, ...Object.values(VOCS_TABLES)].map((table) => ({ table })),
      exercise: householdVocsExercise,
      keywords: ['VOCs', '涂料', '胶黏剂', '装修', '沥青', '道路', '餐饮', '油烟', '干洗', '日用品', 'S201'],
      manual: MANUALS.households,
      part: '第四分册 其他城乡居民生活和第三产业挥发性有机物（VOCs）排污系数',
      volume: 4,
      covers: [
        '一个地区新建、翻新房屋所用的涂料和胶黏剂，以及新建、改建公路和城市道路所用的沥青。',
        '家庭和餐馆烹饪的油烟，以及城镇居民的干洗。',
        '驱虫剂、洗涤剂、洗护用品、香水和空气清新剂等日用品。',
      ],
      excludes: ['居民燃用煤炭、薪柴和燃气排放的挥发性有机物，按“居民生活燃料”核算。', '台湾、香港和澳门。'],
      notes: [
        '五个行业分别核算，数据齐全的即给出结果；五个行业均齐全时才有合计。留空不等于 0，确实没有的请填写 0。',
        '餐饮油烟把全国分为三个区域，与生活污水的六个分区不同。',
        '涂料和日用品的系数，手册的系数表与示例不一致。此处按系数表核算，并给出提示。',
      ],
    },
  ],
  steps: [
    {
      id: 'coatings',
      title: '涂料与胶黏剂',
      intro: '新建房屋按竣工面积算，翻新房屋按全地区的住房面积算。常住人口也用于后续步骤。',
      shows: 'coefficients',
    },
    {
      id: 'asphalt',
      title: '沥青道路铺装',
      intro: '四项均须填写。新建城市道路的长度由两年年末的长度相减得到。',
      shows: 'coefficients',
    },
    {
      id: 'residents',
      title: '油烟、干洗和日用品',
      intro: '餐饮油烟和日用品按前面填的常住人口算，干洗只按城镇常住人口算。',
      shows: 'coefficients',
    },
  ],
  resultNotes: ['数据没有填齐的行业不核算；五个行业均已核算时才给出合计。'],
  fields: vocsFields,
  calculate: activityEmissions,
});
