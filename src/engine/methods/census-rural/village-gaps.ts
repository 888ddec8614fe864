import { finding } from '../../calc/finding';
import { Scope } from '../../calc/inputs/scope';
import { type Quantity, unknown } from '../../calc/quantity';
import { CUBIC_METRE, KILOGRAM, NUMBER, type Unit } from '../../calc/unit';
import type { Village } from './village-inputs';

/** What stands in place of a result that cannot be worked out. */
interface Gaps {
  readonly noDrainage: Quantity;
  readonly sewage: Record<'noExcreta' | 'noHouseholds', Quantity>;
  readonly load: Record<'noExcreta' | 'noHouseholds', Quantity>;
}

function gapsAt(at: Scope): Gaps {
  const blank = (group: string, what: string) => [
    finding('missing', `${at.where}${what}都是空的或 0。请按户数填写。`, { path: at.pathTo(group) }),
  ];
  const noExcreta = blank('excreta', '“人粪尿处理情况”（第 05 至 10 项）');
  const noHouseholds = [
    finding('inconsistent', `${at.where}有常住人口，常住户数却是 0。请核对第 01、02 项。`, {
      path: at.pathTo('households'),
    }),
  ];
  const inUnit = (unit: Unit) => ({ noExcreta: unknown(unit, noExcreta), noHouseholds: unknown(unit, noHouseholds) });
  return {
    noDrainage: unknown(NUMBER, blank('drainage', '“生活污水排放去向”（第 11 至 16 项）')),
    sewage: inUnit(CUBIC_METRE),
    load: inUnit(KILOGRAM),
  };
}

const OWN_GAPS = gapsAt(new Scope({}, undefined));

/** They are the same for every village that is a record of its own, and name the row of one that is listed. */
export const gapsOf = ({ $: at }: Village): Gaps => (at.parent ? gapsAt(at) : OWN_GAPS);
