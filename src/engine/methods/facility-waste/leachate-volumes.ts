import type { Check } from '../../calc/checking';
import { formatWithUnit, replacementOf } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { all, constant, max, type Quantity, zero } from '../../calc/quantity';
import { CUBIC_METRE, PERCENT } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { LEACHATE } from '../shared/leachate-pollutants';
import { type FacilityLetter, type LeachateInput, REUSE_BEFORE, REVERSE_OSMOSIS, NOT_TREATED } from './leachate-inputs';

/** The leachate generated (W₁), discharged (W₂) and treated (W₃), as formulas 3-1 and 3-2 take them. */
type Volumes = Readonly<Record<'W1' | 'W2' | 'W3', Quantity>>;

export interface VolumeInput extends LeachateInput {
  /** What an incinerator sprays back into its furnace. */
  readonly leachateReinjected?: Quantity;
}

const NONE = zero(CUBIC_METRE);
const FILING_HINT = '单位填报了渗滤液产生量的，请在“校核”一步填入。';

const isEstimated = ({ filing, adopted }: Check): boolean =>
  (!filing.figure.given || filing.decision === 'replace') && !replacementOf(adopted);

/**
 * W₁ for the discharge: the leachate generated, less what is reinjected. A filed W₂ or W₃ that exceeds an estimated W₁,
 * but not its upper check value, takes its place.
 */
function availableVolume(section: Section, input: VolumeInput, generated: Quantity, symbol: string): Quantity {
  const { leachateReinjected: reinjected, leachateDischarged, leachateTreated } = input;
  const net = (volume: Quantity) => (reinjected?.given ? volume.minus(reinjected) : volume);
  let available = net(generated);

  const check = section.work.checks.get(`generated.${LEACHATE.key}`);
  const [first, ...others] = [leachateDischarged, leachateTreated].filter((each) => each.given);
  if (first && check && isEstimated(check)) {
    const filed = max(first, ...others);
    const withReinjected = reinjected?.given ? `加回喷量 ${formatWithUnit(reinjected)}` : '';
    const message =
      `所填的渗滤液排放量或处理量 ${formatWithUnit(filed)}${withReinjected}，大于按系数算出的产生量 ` +
      `${formatWithUnit(generated)}，但未超过校核上限，现按所填的水量核算排放。${FILING_HINT}`;
    const raised = filed.flag(finding('adjusted', message, { path: first.path }));
    available = available.except(all(filed.above(available), filed.atMost(net(check.high))), raised);
  }
  if (reinjected?.given) {
    const message = `渗滤液回喷量 ${formatWithUnit(reinjected)}，大于产生量 ${formatWithUnit(generated)}。请核对回喷量；${FILING_HINT}`;
    available = available.unless(available.below(NONE), finding('inconsistent', message, { path: reinjected.path }));
  }
  if (available === generated) return generated;
  const label = reinjected?.given ? '扣除回喷后的渗滤液量' : '核算排放所用的渗滤液产生量';
  return section.name({ id: 'leachate.available', label, symbol: `${symbol}′` }, available);
}

/** W₂ where none was filed. Reverse osmosis keeps back a fifth of what it treats. */
function defaultDischarge({ treatment, leachateTreated }: VolumeInput, generated: Quantity) {
  if (treatment.value !== REVERSE_OSMOSIS) return { volume: generated, note: '未填，按没有回用计' };
  const volume = leachateTreated.given
    ? generated.minus(leachateTreated.times(constant(20, PERCENT)))
    : generated.times(constant(80, PERCENT));
  return { volume, note: '未填，反渗透按排出处理量的 80% 计' };
}

/** W₂, or an unknown if the volumes contradict each other or would put a negative one into the formula. */
function guardDischarge(input: VolumeInput, { W1, W2, W3 }: Volumes): Quantity {
  const { treatment, reuse, leachateDischarged, leachateTreated, leachateReinjected } = input;
  const source = `${leachateReinjected?.given ? '扣除回喷后的渗滤液量' : '产生量'} ${formatWithUnit(W1)}`;
  const error = (message: string, { path }: Quantity) => finding('inconsistent', message, { path });
  const excess = (what: string, volume: Quantity, field: Quantity) =>
    error(`渗滤液${what} ${formatWithUnit(volume)}，大于${source}。请核对${what}；${FILING_HINT}`, field);

  let result = W2.unless(W2.above(W1), excess('排放量', W2, leachateDischarged));
  if (treatment.value === NOT_TREATED) return result;
  if (leachateTreated.given) result = result.unless(W3.above(W1), excess('处理量', W3, leachateTreated));

  const hasDischarge = W2.above(NONE);
  if (reuse.value !== REUSE_BEFORE) {
    const message =
      `处理后回用时，没有处理的渗滤液应全部排放，而排放量 ${formatWithUnit(W2)}加处理量 ${formatWithUnit(W3)}` +
      `还不到${source}。请核对这两项和回用方式；${FILING_HINT}`;
    const isShort = all(hasDischarge, W3.plus(W2).below(W1));
    return reuse.value ? result.unless(isShort, error(message, leachateDischarged)) : result;
  }
  if (treatment.value === REVERSE_OSMOSIS) return result;
  const message =
    `处理前回用时，处理过的渗滤液应全部排放，而排放量 ${formatWithUnit(W2)}小于处理量 ${formatWithUnit(W3)}。` +
    '请核对这两项；回用的是处理后出水的，请改选“处理后回用”。';
  return result.unless(all(hasDischarge, W2.below(W3)), error(message, leachateDischarged));
}

/** Determines W₁, W₂ and W₃, and names the result `discharged.leachate`. */
export function leachateVolumes(section: Section, input: VolumeInput, adopted: Quantity, letter: FacilityLetter) {
  const { treatment, reuse, leachateDischarged, leachateTreated } = input;
  const hasTreatment = treatment.value !== NOT_TREATED;
  const W1 = availableVolume(section, input, adopted, `W_${letter}1`);
  const fallback = defaultDischarge(input, W1);
  const outflow = leachateDischarged.or(fallback.volume);

  let W3 = hasTreatment ? leachateTreated : NONE;
  if (hasTreatment && !leachateTreated.given) {
    const isReusedBefore = reuse.value === REUSE_BEFORE;
    const note = isReusedBefore ? '未填，按排放的都经过处理计' : '未填，按全部经过处理计';
    const naming = { id: 'leachate.treated', label: '渗滤液处理量', symbol: `W_${letter}3`, note };
    W3 = section.name(naming, (isReusedBefore ? outflow : W1).needs(reuse));
  }

  const answers = hasTreatment ? [treatment, reuse] : [treatment];
  const guarded = (W2: Quantity) => guardDischarge(input, { W1, W2, W3 }).needs(...answers);
  const note = leachateDischarged.given ? undefined : fallback.note;
  const naming = { symbol: `W_${letter}2`, item: 'J502 表第 52 项', note };
  const result = section.result('discharged', LEACHATE, guarded(outflow), naming);
  // An override of the result has bypassed the guards, so they apply to it again.
  return { W1, W2: replacementOf(result) ? guarded(result) : result, W3 };
}
