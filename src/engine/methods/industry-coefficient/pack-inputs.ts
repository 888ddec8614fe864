import { choice, choices, data, flag, group, map } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { packTitle } from '../../reference/pack';
import { AS_STAGE, operatingRateFields } from '../shared/operating-rate';
import { type PackEntry, parsePackCopy, treatmentsOf } from './pack-copy';
import {
  applyingEntries,
  chosenTitle,
  countedEntries,
  packCopyOf,
  defaultTreatment,
  NOT_COUNTED,
  packsForStage,
  ratedEntries,
  DIRECT_DISCHARGE,
  usesPack,
  variantGroups,
} from './pack-facts';
import { describeRateFormulas } from './pack-notes';
import { usesManual } from './plastics-facts';
import { hasWastewater, isReplaced } from './stage-facts';

export const packField = choice({
  label: '系数包',
  help: '所选系数将复制到本记录；以后系数包有改动，会提醒您对照更新。',
  options: (stage) => [...new Set([...packsForStage(stage).map(packTitle), chosenTitle(stage)])].filter(Boolean),
  optional: true,
  when: (stage) => usesPack(stage) || packsForStage(stage).length > 0,
});

const variantsField = (entries: readonly PackEntry[]) =>
  choices({ label: entries[0]?.substance.label ?? '', options: entries.map(({ title }) => title) });

export const copiedFields = {
  copied: data({ label: '系数包中的系数', parse: parsePackCopy, when: usesPack }),
  variants: map({
    label: '分几种情形的污染物',
    help: '系数表对这些污染物列了几行。请只勾选适用的；勾选几行的，各行相加。',
    entries: (stage) => Object.fromEntries([...variantGroups(stage)].map(([key, each]) => [key, variantsField(each)])),
  }),
  nearbySettled: flag({
    label: '写法更宽的组合已另算或不适用',
    help: '系数包把有的污染物列在“煤粉炉或层燃炉”这类更宽的组合下，本环节算不到它们。已另加环节核算，或确实不适用的，才选“是”。',
    default: false,
    when: (stage) => Boolean(packCopyOf(stage)?.nearby.length),
  }),
};

const rateFields = operatingRateFields('line', () => true);

function treatmentField(stage: Scope, entry: PackEntry) {
  const options = [...new Set([DIRECT_DISCHARGE, ...treatmentsOf(entry), NOT_COUNTED])];
  // A replaced row's treatment still counts if it is of water, since the other pollutants follow it.
  const when = () =>
    entry.medium === '废水' ||
    !isReplaced(stage, entry.substance, entry.medium) ||
    !countedEntries(stage).includes(entry);
  return choice({ label: entry.title, options, default: defaultTreatment(stage, entry), control: 'list', when });
}

export const treatmentFields = {
  treatments: map({
    label: '末端治理技术',
    help: (stage) =>
      `${hasWastewater(stage) ? '废水的各项跟着先选的一项走，不同的再单独改。' : ''}均不匹配的，${usesManual(stage) ? '选相近的；几种组合的，选主要的' : '请自填系数和去除效率'}。`,
    step: 'removal',
    entries(stage) {
      const treatable = applyingEntries(stage).filter(({ medium }) => medium !== '固废');
      return Object.fromEntries(treatable.map((entry) => [entry.title, treatmentField(stage, entry)]));
    },
  }),
  hasOwnRates: flag({
    label: '几套治理设施的运行率不同',
    default: false,
    when: (stage) => ratedEntries(stage).length > 1,
    step: 'removal',
  }),
  rates: map({
    label: '各污染物的实际运行率',
    step: 'removal',
    when: (stage) => stage.flag('hasOwnRates'),
    entries: (stage) =>
      Object.fromEntries(
        ratedEntries(stage).map((entry) => [
          entry.title,
          group({ label: entry.title, help: describeRateFormulas(stage, [entry]), fields: rateFields }),
        ]),
      ),
  }),
};

/** The pack's pollutants that take their stage's k. */
export const entriesAtStageRate = (stage: Scope): PackEntry[] =>
  ratedEntries(stage).filter(({ title }) => stage.group('rates').group(title).choice('kBy') === AS_STAGE);
