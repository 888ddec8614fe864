import { type Fact, known, mapFact, unknownFact } from '../../calc/fact';
import { finding, findingsOf } from '../../calc/finding';
import { choice, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { memoize } from '../../calc/memoize';
import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { lookUp, notAbove } from '../../reference/lookup';
import { findRegion, regionField } from '../../reference/regions';
import { substance } from '../../reference/substances';
import { POLLUTANT_KEYS, SEWAGE, type Zone, zoneOf } from '../shared/households';
import { CLASSES, ruralClasses, ZONE_TABLES } from './tables';

/** The class in the cell ids of a region that the manual does not classify. */
const UNCLASSIFIED = '未分类';
const FLUSH = '有水冲式厕所';
const DRY = '无水冲式厕所';

/** Several fields' conditions ask it, of every village. */
const classingOf = memoize((code) => {
  const region = findRegion(code);
  const findings = region ? ruralClasses.place(known(region)).findings : [];
  return { isLacking: findings.some((each) => each.code === 'no-coefficient') };
});

export const isUnclassified = (at: Scope): boolean => classingOf(at.text('region')).isLacking;

export const placeFields = {
  region: regionField({ help: '分区和类别由地区决定。最好选到区县：区县汇总按它来归集各村。' }),
  borrowedClass: choice({
    label: '参照的农村地区类别',
    help: '手册没有给这个地区分类。经上级同意，可参照同一分区的某一类；也可以逐项填入系数。',
    options: CLASSES,
    optional: true,
    when: isUnclassified,
    step: 'coefficients',
  }),
  borrowedClassReason: text({
    label: '参照的理由',
    when: (at) => at.text('borrowedClass') !== '',
    step: 'coefficients',
  }),
};

type Place = Omit<Values<typeof placeFields>, '$'>;

function classOf(section: Section, { region, borrowedClass, borrowedClassReason: reason }: Place): Fact<string> {
  if (borrowedClass.given) {
    if (!borrowedClass.value || !reason.value) return unknownFact(...findingsOf([borrowedClass, reason]));
    section.state('农村地区类别', `参照${borrowedClass.value}`, `理由：${reason.value}`);
    const message = `手册没有给本地区分类，现参照${borrowedClass.value}的系数。理由：${reason.value}`;
    return known(borrowedClass.value, [finding('adjusted', message, { path: borrowedClass.path })]);
  }
  if (classingOf(region.value?.code ?? '').isLacking) return known(UNCLASSIFIED);
  const placed = ruralClasses.place(region);
  if (placed.value) {
    const { value, source, marks } = placed.value;
    section.state(
      '农村地区类别',
      value,
      marks.reduce((said, mark) => `${said}。${mark.text}`, source),
    );
  }
  return mapFact(placed, ({ value }) => value);
}

/** One substance's coefficients, per person and day. */
export interface RuralCoefficients {
  readonly substance: Substance;
  readonly dry: Quantity;
  readonly flush: Quantity;
  /** A septic tank removes no water, so the volume has none. */
  readonly septicTank?: Quantity;
}

/** A village's zone, its class and their coefficients. */
export function villageCoefficients(work: Working, region: Place['region'], borrowed: Omit<Place, 'region'>) {
  const section = work.section('coefficients', '查找系数');
  return ruralCoefficients(section, { region, ...borrowed }, zoneOf(section, { region }));
}

export function ruralCoefficients(section: Section, place: Place, zone: Fact<Zone>): readonly RuralCoefficients[] {
  const ruralClass = classOf(section, place);
  const table = mapFact(zone, (each) => ZONE_TABLES[each]);
  const common = {
    table,
    path: ['region'],
    ifAbsent:
      '手册没有给这个地区划分农村地区类别，查不到系数。请核对地区；确实如此的，可在“查找系数”中参照某一类，或逐项填入系数。',
  };

  return [SEWAGE, ...POLLUTANT_KEYS.map((key) => substance(key))].map((each) => {
    const isSewage = each === SEWAGE;
    const letter = isSewage ? 'q' : 'F';
    const cell = (toilet: string, column: 'generation' | 'septicTank', label: string, subscript: string) =>
      lookUp(section, {
        ...common,
        column,
        keys: { class: ruralClass, toilet },
        substance: each,
        label,
        symbol: `${letter}_${subscript}`,
        unit: unit(isSewage ? '升/(人·天)' : '克/(人·天)'),
      });
    const dry = cell(DRY, 'generation', '产生系数（无水冲）', 'd');
    const flush = cell(FLUSH, 'generation', '产生系数（有水冲）', 'c');
    if (isSewage) return { substance: each, dry, flush };
    return {
      substance: each,
      dry,
      flush,
      septicTank: notAbove(cell(FLUSH, 'septicTank', '初级处理排放系数', 'co'), flush),
    };
  });
}
