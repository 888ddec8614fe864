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
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { findRegion, regionField } from '../../reference/regions';
import { substance } from '../../reference/substances';
import { POLLUTANT_KEYS, SEWAGE, type Zone, zoneOf } from '../shared/households';
import { CLASSES, ruralClasses, RURAL_TABLES } from './tables';

/** The class in the cell ids of a region that the manual does not classify. */
const UNCLASSIFIED = '未分类';
const NO_CLASS =
  '手册未对该地区划分农村地区类别，无法查得系数。请核对地区；确实如此的，可在“查找系数”中参照某一类，或逐项填入系数。';

const CELLS = {
  dry: { toilet: '无水冲式厕所', column: 'generation', label: '产生系数（无水冲）' },
  flush: { toilet: '有水冲式厕所', column: 'generation', label: '产生系数（有水冲）' },
  septicTank: { toilet: '有水冲式厕所', column: 'septicTank', label: '初级处理排放系数' },
} as const;

/** Memoized, since several fields' conditions ask it of every village. */
const classFindings = memoize((code) => {
  const region = findRegion(code);
  return region ? ruralClasses.place(known(region)).findings : [];
});
const hasNoClass = (code: string): boolean => classFindings(code).some((each) => each.code === 'no-coefficient');

export const isUnclassified = (scope: Scope): boolean => hasNoClass(scope.text('region'));

export const placeFields = {
  region: regionField({ help: '分区和类别由地区决定。建议选到区县，区县汇总据此归集各村。' }),
  borrowedClass: choice({
    label: '参照的农村地区类别',
    help: '手册未对该地区分类。经上级同意，可参照同一分区的某一类；也可以逐项填入系数。',
    options: CLASSES,
    optional: true,
    when: isUnclassified,
    step: 'coefficients',
  }),
  borrowedClassReason: text({
    label: '参照的理由',
    when: (scope) => scope.text('borrowedClass') !== '',
    step: 'coefficients',
  }),
};

type Place = Omit<Values<typeof placeFields>, '$'>;

function findClass(section: Section, { region, borrowedClass, borrowedClassReason: reason }: Place): Fact<string> {
  if (borrowedClass.given) {
    if (!borrowedClass.value || !reason.value) return unknownFact(...findingsOf([borrowedClass, reason]));
    section.state('农村地区类别', `参照${borrowedClass.value}`, `理由：${reason.value}`);
    const message = `手册未对本地区分类，现参照${borrowedClass.value}的系数。理由：${reason.value}`;
    return known(borrowedClass.value, [finding('adjusted', message, { path: borrowedClass.path })]);
  }
  if (hasNoClass(region.value?.code ?? '')) return known(UNCLASSIFIED);
  return mapFact(ruralClasses.place(region), ({ value, source, marks }) => {
    section.state('农村地区类别', value, [source, ...marks.map((mark) => mark.text)].join('。'));
    return value;
  });
}

/** Per person and day: with a flush toilet (c), with one and a septic tank (co), and without one (d). */
export interface RuralCoefficients {
  readonly sewage: Readonly<Record<'qc' | 'qd', Quantity>>;
  readonly pollutants: readonly (Readonly<Record<'Fc' | 'Fco' | 'Fd', Quantity>> & { readonly substance: Substance })[];
}

/** A village's zone, class and coefficients. It is a function of its own so that `work.part` can cache it by region. */
export function villageCoefficients(work: Working, region: Place['region'], borrowed: Omit<Place, 'region'>) {
  const section = work.section('coefficients', '查找系数');
  return ruralCoefficients(section, { region, ...borrowed }, zoneOf(section, { region }));
}

/** The rows of the zone's table, 表 6-1 to 表 6-6, for the place's class. */
export function ruralCoefficients(section: Section, place: Place, zone: Fact<Zone>): RuralCoefficients {
  const ruralClass = findClass(section, place);
  const cell = (substance: Substance, symbol: string, { toilet, column, label }: (typeof CELLS)[keyof typeof CELLS]) =>
    lookUp(section, {
      table: mapFact(zone, (each) => RURAL_TABLES[each]),
      keys: { class: ruralClass, toilet },
      substance,
      column,
      label,
      symbol,
      unit: unit(substance === SEWAGE ? '升/(人·天)' : '克/(人·天)'),
      path: ['region'],
      ifAbsent: NO_CLASS,
    });

  const sewage = { qd: cell(SEWAGE, 'q_d', CELLS.dry), qc: cell(SEWAGE, 'q_c', CELLS.flush) };
  const pollutants = POLLUTANT_KEYS.map((key) => {
    const pollutant = substance(key);
    const Fd = cell(pollutant, 'F_d', CELLS.dry);
    const Fc = cell(pollutant, 'F_c', CELLS.flush);
    const Fco = warnIfAbove(cell(pollutant, 'F_co', CELLS.septicTank), Fc);
    return { substance: pollutant, Fd, Fc, Fco };
  });
  return { sewage, pollutants };
}

export const BORROWED_CLASS_COLUMNS = { borrowedClass: { isRare: true }, borrowedClassReason: { isRare: true } };
