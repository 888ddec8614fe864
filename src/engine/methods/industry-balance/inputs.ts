import { choice, list, number, parsedText, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { MEDIA } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { NUMBER, PERCENT, TONNE } from '../../calc/unit';
import { regionField } from '../../reference/regions';
import { isVolume, substanceNamed, SUBSTANCES, usualMedium } from '../../reference/substances';
import { measuredAtField } from '../shared/measured-at';
import { operatingRateFields } from '../shared/operating-rate';

const materialFields = {
  name: text({ label: '物料名称', optional: true }),
  amount: number({ label: '全年数量', unit: TONNE }),
  content: number({
    label: '含量',
    help: '所衡算的物质（如硫）占这种物料的质量百分数：0.5% 填 0.5。',
    unit: PERCENT,
    // Trace contents are usual, so a figure under 1 is no sign of a fraction.
    plausible: [0, 100],
  }),
};

export type Material = Values<typeof materialFields>;

const isRemovable = (at: Scope): boolean => at.choice('medium') !== '固废';

const rate = operatingRateFields('stage', (at) => at.text('efficiency') !== '', 'discharge');
const RUNNING_KEYS = ['facilityTime', 'productionTime', 'electricity', 'ratedPower'];

export const fields = {
  region: regionField({ help: '选到企业所在的区县。', optional: true }),
  ...measuredAtField,
  substance: parsedText({
    label: '污染物',
    help: '一条记录衡算一种污染物。列表里没有的，直接填名称。',
    parse: (name) =>
      isVolume(substanceNamed(name))
        ? new ValidationError('这里不能衡算水量或气量。请填一种污染物。')
        : substanceNamed(name),
    describe: (name) => substanceNamed(name).label,
    suggestions: SUBSTANCES.filter((each) => !isVolume(each)).map(({ label }) => ({ value: label })),
  }),
  medium: choice({
    label: '类别',
    help: '按它随什么排出来选：随烟气排出的汞，选“废气”。',
    options: MEDIA,
    default: (at) => usualMedium(at.text('substance')),
    optional: true,
  }),
  inputs: list({
    label: '投入的物料',
    help: '含有所衡算物质的原料、辅料和燃料，每种一行。',
    rowLabel: '投入物料',
    layout: 'grid',
    fields: materialFields,
    step: 'generation',
  }),
  outputs: list({
    label: '产出的物料',
    help: '把这种物质带走的产品、副产品、回收物和炉渣，每种一行。末端治理设施去除的不填在这里。',
    rowLabel: '产出物料',
    layout: 'grid',
    optional: true,
    fields: materialFields,
    step: 'generation',
  }),
  conversion: number({
    label: '换算倍数',
    help: '污染物与所衡算物质的质量之比：含量按硫计、核算二氧化硫的填 2；含量就按污染物计的填 1。',
    unit: NUMBER,
    carriesOver: true,
    positive: true,
    default: 1,
    plausible: [0.1, 10],
    step: 'generation',
  }),
  source: text({ label: '数据来源', placeholder: '台账、化验单或检测报告', optional: true, step: 'generation' }),
  efficiency: number({
    label: '平均去除效率',
    help: '末端治理技术的平均去除效率，照本行业的系数手册填。没有治理设施的留空。',
    unit: PERCENT,
    carriesOver: true,
    optional: true,
    when: isRemovable,
    step: 'discharge',
  }),
  ...rate,
  // Here k is 1 unless something says otherwise.
  kBy: choice({
    ...rate.kBy,
    default: (at) => (RUNNING_KEYS.some((key) => at.has(key)) ? at.resolve(rate.kBy.default) : '直接填 k'),
  }),
  k: number({ ...rate.k, default: 1 }),
};
