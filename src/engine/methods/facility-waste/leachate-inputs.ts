import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { CUBIC_METRE } from '../../calc/unit';

export const NOT_TREATED = '未经处理';
export const REVERSE_OSMOSIS = '生化+物化+反渗透';
export const REUSE_BEFORE = '处理前回用';
const REUSE_AFTER = '处理后回用';

export const INCINERATOR_TREATMENTS = ['生化', '生化+物化', REVERSE_OSMOSIS];
export const LANDFILL_TREATMENTS = ['调节预处理', ...INCINERATOR_TREATMENTS];

/** The letter by which the manual's symbols tell the facilities apart: 填埋, 焚烧, 堆肥. */
export type FacilityLetter = 't' | 'f' | 'd';

export const isTreated = (scope: Scope): boolean => scope.choice('treatment') !== NOT_TREATED;

export const LEACHATE_VOLUME = {
  step: 'treatment',
  unit: CUBIC_METRE,
  plausible: [5, 3_000_000],
  optional: true,
} as const;

export function treatmentField(treatments: readonly string[], advice: string) {
  const aliases = Object.entries({
    直排: NOT_TREATED,
    无: NOT_TREATED,
    '调节（或蓄存）预处理': '调节预处理',
    蓄存预处理: '调节预处理',
    生化组合工艺: '生化',
    '生化+物化组合工艺': '生化+物化',
    '物化+生化': '生化+物化',
  });
  const options = [NOT_TREATED, ...treatments];
  return choice({
    label: '渗滤液处理方法',
    item: '46',
    step: 'treatment',
    help: `只看本厂（场）自己的处理设施，按它实际有的环节选最接近的一类。${advice}`,
    options,
    default: NOT_TREATED,
    hints: {
      [NOT_TREATED]: '直接排入水体、市政管网，或运到污水处理厂',
      调节预处理: '只在调节池里调节或蓄存',
      生化: '厌氧、好氧等生物处理',
      '生化+物化': '生物处理之外，还有混凝、吹脱、吸附等',
      [REVERSE_OSMOSIS]: '最后还经过反渗透膜',
    },
    aliases: Object.fromEntries(aliases.filter(([, option]) => options.includes(option))),
  });
}

/** The fields on where the leachate goes. They follow `treatment` on the form. */
export function leachateFields(letter: FacilityLetter) {
  return {
    leachateTreated: number({
      ...LEACHATE_VOLUME,
      label: '全年渗滤液处理量',
      symbol: `W_${letter}3`,
      help: '进入本厂（场）处理设施的水量。不填的，按全部经过处理计；处理前回用的，按排放的都经过处理计。',
      when: isTreated,
    }),
    leachateDischarged: number({
      ...LEACHATE_VOLUME,
      label: '全年渗滤液排放量',
      item: '52',
      symbol: `W_${letter}2`,
      help:
        '排入市政管网、用车运到污水处理厂的，都算排放。有回灌、回用的必须填写，全部不外排的填 0。' +
        '不填的，按没有回用计；经反渗透处理的部分按排出 80% 计。',
    }),
    reuse: choice({
      label: '渗滤液回用方式',
      step: 'treatment',
      help: '无回用的，无须修改。',
      options: [REUSE_AFTER, REUSE_BEFORE],
      default: REUSE_AFTER,
      hints: { [REUSE_AFTER]: '回用的是处理设施的出水', [REUSE_BEFORE]: '回用的是没有处理过的渗滤液，如原液回灌' },
      when: isTreated,
    }),
  };
}

export type LeachateInput = Values<
  ReturnType<typeof leachateFields> & { treatment: ReturnType<typeof treatmentField> }
>;
