import { FACTORY_TOPIC, METHODS } from '../../../engine/methods';
import type { PackForm } from '../../../engine/methods/definition/method';
import { REGIONAL_COLUMNS, regionalTemplate } from '../../../engine/records/regional-pack';
import { INDUSTRY_COLUMNS } from '../../../engine/reference/industry-row';
import { INDUSTRY_KIND } from '../../../engine/reference/pack';

export interface PackKind {
  readonly kind: string;
  readonly title: string;
  readonly headers: readonly string[];
  readonly template: readonly (readonly string[])[];
  /** The topic that uses packs of this kind. */
  readonly topic: string;
  /** Undefined for the industry manuals' layout. */
  readonly form?: PackForm;
}

const industryHeaders = INDUSTRY_COLUMNS.map(({ header }) => header);

export const INDUSTRY_PACKS: PackKind = {
  kind: INDUSTRY_KIND,
  title: '工业行业、生活垃圾处理厂的产污系数表',
  headers: industryHeaders,
  template: [industryHeaders],
  topic: FACTORY_TOPIC.id,
};

export const PACK_KINDS: readonly PackKind[] = [
  INDUSTRY_PACKS,
  // A farm uses its area's packs.
  ...METHODS.flatMap(({ packForm: form, isFarm, topics: [topic] }) => {
    const headers = REGIONAL_COLUMNS.map(({ header }) => header);
    return form && !isFarm
      ? { kind: form.kind, title: form.title, headers, template: regionalTemplate(form), topic: topic.id, form }
      : [];
  }),
];

export const findPackKind = (kind: string): PackKind | undefined => PACK_KINDS.find((each) => each.kind === kind);
