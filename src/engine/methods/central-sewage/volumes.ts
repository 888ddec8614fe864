import { finding } from '../../calc/finding';
import { choice } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { max, type Quantity, zero } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import { regionField } from '../../reference/regions';
import { excessError, plantVolume, SEWAGE_VOLUME } from '../shared/sewage';
import { NO_DOMESTIC, PLANT_FIGURES } from '../shared/sewage-plant';

// A plant's volumes of water. Of those treated, discharged and reclaimed, any one after the first gives the other.

const ALL_DOMESTIC = '全部为生活污水';
const SOME_DOMESTIC = '部分为生活污水';

const kindOf = (scope: Scope) => scope.choice('sewageKind');

export const volumeFields = {
  treated: plantVolume({ label: '污水实际处理量', help: '全年进厂处理的水量。1 吨水按 1 立方米计。' }),
  discharged: plantVolume({
    label: '污水排放量',
    help: '全年从排口排出的水量。留空按处理量减再生水利用量计。',
    optional: true,
  }),
  reclaimed: plantVolume({
    label: '再生水利用量',
    help: '与污水排放量填报一项即可。留空按处理量减排放量计。',
    optional: true,
  }),
  sewageKind: choice({
    label: '污水构成',
    help: '核算城镇生活污水时，据此扣除本厂的去除量。',
    options: [ALL_DOMESTIC, SOME_DOMESTIC, NO_DOMESTIC],
    default: (scope) => (scope.has('domesticTreated') ? SOME_DOMESTIC : undefined),
    optional: true,
  }),
  domesticTreated: plantVolume({
    label: '生活污水处理量',
    help: '实际处理量中的生活污水。',
    optional: true,
    when: (scope) => kindOf(scope) !== ALL_DOMESTIC && kindOf(scope) !== NO_DOMESTIC,
  }),
  servedRegion: {
    ...regionField({
      help: '所处理的生活污水来自其他地区的，选择该地区。留空即为本厂所在地区。',
      optional: true,
      when: (scope) => kindOf(scope) !== NO_DOMESTIC,
    }),
    label: '服务范围',
  },
};

type Volumes = Values<typeof volumeFields>;

export function checkVolumes(work: Working, { treated, discharged, reclaimed, domesticTreated }: Volumes): void {
  if (treated.value && !discharged.given && !reclaimed.given) {
    const message = '“污水排放量”未填报，已按处理量计。有再生利用的，请填报污水排放量或再生水利用量。';
    work.report(finding('note', message, { path: discharged.path }));
  }
  if (discharged.above(treated).holds) {
    const message = '污水排放量大于实际处理量。请核实这两项。';
    work.report(finding('inconsistent', message, { path: discharged.path, level: 'warning' }));
  } else if (discharged.plus(reclaimed).above(treated).holds) {
    const message = '污水排放量与再生水利用量之和大于实际处理量。请核实这三项。';
    work.report(finding('inconsistent', message, { path: reclaimed.path, level: 'warning' }));
  }
  for (const part of [reclaimed, domesticTreated]) work.reportIf(part.above(treated), () => excessError(part));
}

export function dischargedVolume({ treated, discharged, reclaimed }: Volumes): Quantity {
  if (discharged.given || !reclaimed.given) return discharged.or(treated);
  return treated.minus(reclaimed).unless(reclaimed.above(treated), excessError(reclaimed));
}

/** Offers what urban sewage needs. A blank 生活污水处理量 is neither all nor none, so it is not offered. */
export function offerVolumes(work: Working, input: Volumes): void {
  const { treated, discharged, reclaimed, sewageKind, domesticTreated } = input;
  const domestic = sewageKind.value === ALL_DOMESTIC ? treated : domesticTreated;
  if (sewageKind.value === NO_DOMESTIC || domestic.given) {
    const figure = domestic.given ? domestic : zero(SEWAGE_VOLUME);
    work.offer({ id: PLANT_FIGURES.domesticTreated, label: '生活污水处理量' }, figure);
  }
  if (reclaimed.given || discharged.given) {
    const undischarged = max(treated.minus(discharged), zero(SEWAGE_VOLUME));
    work.offer({ id: PLANT_FIGURES.reclaimed, label: '再生水利用量' }, reclaimed.or(undischarged));
  }
}
