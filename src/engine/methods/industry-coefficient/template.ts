import type { TemplateOptions } from '../definition/method';

const AS_IN_PACK = '用系数包核算的，照系数包里的写法填。';

export const TEMPLATE: TemplateOptions = {
  without: ['stages.*.codes', 'stages.*.hasOwnRates'],
  columns: {
    'stages.*.name': { label: '本厂工段名称' },
    'stages.*.industry': { kind: 'code' },
    'stages.*.pack': { help: '本机有几个系数包都适用于这个行业时，填要用的那一个的名称。' },
    ...Object.fromEntries(['section', 'product', 'scale'].map((key) => [`stages.*.${key}`, { help: AS_IN_PACK }])),
    'stages.*.material': { help: `内置的行业从所列的内容中选。${AS_IN_PACK}` },
    'stages.*.process': { help: `内置的行业从所列的内容中选。${AS_IN_PACK}` },
    'stages.*.treatment': { help: `内置的行业从所列的内容中选。${AS_IN_PACK}有几种的，用顿号隔开。` },
  },
  samples: { stages: { lines: [{ coefficient: '1S' }, { coefficient: '1A' }] } },
  aliases: {
    'stages.*.industry': ['行业类别代码'],
    'stages.*.section': ['工段名称'],
    'stages.*.product': ['产品名称'],
    'stages.*.scale': ['规模'],
    'stages.*.treatment': ['末端治理技术名称', '治理技术'],
    'stages.*.k': ['k', 'k 值', '实际运行率'],
    'stages.*.material': ['原料名称'],
    'stages.*.process': ['工艺名称', '生产工艺'],
    'stages.*.output': ['产品产量', '产量', '年产量'],
    'stages.*.materialUsed': ['原料用量'],
  },
};
