import type { Check } from '../../calc/checking';
import { formatWithUnit, replacementOf } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { all, constant, max, type Quantity, zero } from '../../calc/quantity';
import { CUBIC_METRE, PERCENT } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { LEACHATE } from '../shared/leachate-pollutants';
import { type FacilityLetter, type LeachateInput, REUSE_BEFORE, REVERSE_OSMOSIS, UNTREATED } from './leachate-inputs';

/** The three volumes of formulas 3-1 and 3-2. */
export interface Volumes {
  /** W₁, as the discharge rules take it. */
  readonly generated: Quantity;
  /** W₂. It is unknown if the three contradict each other. */
  readonly discharged: Quantity;
  /** W₃. */
  readonly treated: Quantity;
}

export interface VolumeInput extends LeachateInput {
  /** What an incinerator sprays back into its furnace. */
  readonly leachateReinjected?: Quantity;
}

const NONE = zero(CUBIC_METRE);
const FILE_GENERATION = '单位填报了渗滤液产生量的，请在“校核”一步填入。';

const isEstimated = ({ filing, adopted }: Check): boolean =>
  (!filing.figure.given || filing.decision === 'replace') && !replacementOf(adopted);

/** The leachate that can reach treatment or the outfall: what is not reinjected, and a filed figure before an estimate. */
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
      `${formatWithUnit(generated)}，但未超过校核上限，现按所填的水量核算排放。${FILE_GENERATION}`;
    const raised = filed.flag(finding('adjusted', message, { path: first.path }));
    available = available.except(all(filed.above(available), filed.atMost(net(check.high))), raised);
  }
  if (reinjected?.given) {
    const message = `渗滤液回喷量 ${formatWithUnit(reinjected)}，大于产生量 ${formatWithUnit(generated)}。请核对回喷量；${FILE_GENERATION}`;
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

/** W₂, unless the volumes contradict each other or would put a negative one into the formula. */
function consistent(input: VolumeInput, { generated, discharged, treated }: Volumes): Quantity {
  const { treatment, reuse, leachateDischarged, leachateTreated, leachateReinjected } = input;
  const source = `${leachateReinjected?.given ? '扣除回喷后的渗滤液量' : '产生量'} ${formatWithUnit(generated)}`;
  const fault = (message: string, { path }: Quantity) => finding('inconsistent', message, { path });
  const tooMuch = (what: string, volume: Quantity, field: Quantity) =>
    fault(`渗滤液${what} ${formatWithUnit(volume)}，大于${source}。请核对${what}；${FILE_GENERATION}`, field);

  let result = discharged.unless(discharged.above(generated), tooMuch('排放量', discharged, leachateDischarged));
  if (treatment.value === UNTREATED) return result;
  if (leachateTreated.given) {
    result = result.unless(treated.above(generated), tooMuch('处理量', treated, leachateTreated));
  }

  const discharges = discharged.above(NONE);
  if (reuse.value !== REUSE_BEFORE) {
    const message =
      `处理后回用时，没有处理的渗滤液应全部排放，而排放量 ${formatWithUnit(discharged)}加处理量 ${formatWithUnit(treated)}` +
      `还不到${source}。请核对这两项和回用方式；${FILE_GENERATION}`;
    const isShort = all(discharges, treated.plus(discharged).below(generated));
    return reuse.value ? result.unless(isShort, fault(message, leachateDischarged)) : result;
  }
  if (treatment.value === REVERSE_OSMOSIS) return result;
  const message =
    `处理前回用时，处理过的渗滤液应全部排放，而排放量 ${formatWithUnit(discharged)}小于处理量 ${formatWithUnit(treated)}。` +
    '请核对这两项；回用的是处理后出水的，请改选“处理后回用”。';
  return result.unless(all(discharges, discharged.below(treated)), fault(message, leachateDischarged));
}

/** Settles W₁, W₂ and W₃, and names the result `discharged.leachate`. */
export function leachateVolumes(
  section: Section,
  input: VolumeInput,
  adopted: Quantity,
  letter: FacilityLetter,
): Volumes {
  const { treatment, reuse, leachateDischarged, leachateTreated } = input;
  const hasTreatment = treatment.value !== UNTREATED;
  const generated = availableVolume(section, input, adopted, `W_${letter}1`);
  const fallback = defaultDischarge(input, generated);
  const outflow = leachateDischarged.or(fallback.volume);

  let treated = hasTreatment ? leachateTreated : NONE;
  if (hasTreatment && !leachateTreated.given) {
    const isBefore = reuse.value === REUSE_BEFORE;
    const note = isBefore ? '未填，按排放的都经过处理计' : '未填，按全部经过处理计';
    const naming = { id: 'leachate.treated', label: '渗滤液处理量', symbol: `W_${letter}3`, note };
    treated = section.name(naming, (isBefore ? outflow : generated).needs(reuse));
  }

  const answers = hasTreatment ? [treatment, reuse] : [treatment];
  const discharged = section.result(
    'discharged',
    LEACHATE,
    consistent(input, { generated, discharged: outflow, treated }).needs(...answers),
    { symbol: `W_${letter}2`, item: 'J502 表第 52 项', note: leachateDischarged.given ? undefined : fallback.note },
  );
  // A value put in the result's place has passed none of the guards.
  if (!replacementOf(discharged)) return { generated, discharged, treated };
  return { generated, discharged: consistent(input, { generated, discharged, treated }).needs(...answers), treated };
}
