import { choice, flag, number } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import type { Quantity } from '../../calc/quantity';
import { textOf } from '../../calc/raw';
import { NUMBER, TONNE, unit, type Unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import type { Stage } from './inputs';
import { BY_LENGTH, BY_PASTE, BY_VOLUME, outputUnits, PASTE_UNIT, usesManual } from './plastics-facts';
import { CONVERSIONS } from './plastics-tables';

// The conversions that the 292 manual gives in its section 2.4 and in its tables' notes.

const OUTPUT_UNITS = ['吨', '万平方米', BY_LENGTH, BY_VOLUME, BY_PASTE];

export const conversionFields = {
  isDryOnly: flag({
    label: '只有干法工艺',
    help: '仅进行干法的合成革企业，废气的产污系数乘以 0.8。',
    default: false,
    when: (stage) => usesManual(stage) && stage.choice('product') === '聚氨酯合成革',
  }),
  outputUnit: choice({
    label: '产量的计量单位',
    options: (stage) => (usesManual(stage) ? outputUnits(stage) : OUTPUT_UNITS),
    offered: outputUnits,
    aliases: { 万平米: '万平方米' },
    default: (stage) => outputUnits(stage)[0],
    isModeSwitch: true,
    when: (stage) => outputUnits(stage).length > 0,
    step: 'generation',
  }),
  density: number({
    label: '产品密度',
    help: '不填按手册的平均密度 400 吨/万立方米，即 40 千克/立方米。',
    unit: unit('千克/立方米'),
    optional: true,
    positive: true,
    carriesOver: true,
    plausible: [5, 1200],
    when: (stage) => stage.choice('outputUnit') === BY_VOLUME,
    step: 'generation',
  }),
};

/** The unit that the output is typed in, if that is not its table's. */
export function otherOutputUnit(stage: Scope): Unit | undefined {
  const chosen = stage.choice('outputUnit');
  return chosen === BY_LENGTH || chosen === BY_VOLUME ? unit(chosen) : undefined;
}

/** A unit that is stated for the output, although the stage's table offers no choice of one. */
export function strayOutputUnit(stage: Scope): string | undefined {
  const stated = stage.applies('outputUnit') ? '' : textOf(stage.typed('outputUnit')).trim();
  return stated && stated !== BY_PASTE ? stated : undefined;
}

function conversion(section: Section, item: string, measure: Unit, label = item): Quantity {
  return lookUp(section, { table: CONVERSIONS, column: 'value', keys: { item }, label, unit: measure });
}

/** The year's output in its table's unit. */
export function inTableUnit(section: Section, { outputUnit, density, $: scope }: Stage, output: Quantity): Quantity {
  if (!scope.applies('outputUnit')) return output;
  if (outputUnit.value === BY_LENGTH) {
    const area = output.times(conversion(section, '合成革、人造革的幅宽', unit('米'), '幅宽'));
    return section.name({ id: 'outputArea', label: '产品面积' }, area.to(unit('万平方米')));
  }
  if (outputUnit.value !== BY_VOLUME) return output.needs(outputUnit);
  const mass = output.times(density.given ? density : conversion(section, '泡沫塑料的平均密度', unit('吨/万立方米')));
  return section.name({ id: 'outputMass', label: '产品质量' }, mass.to(TONNE));
}

/** What the coefficients for air are multiplied by, if the leather is made by the dry process alone. */
export const dryShare = (section: Section, { isDryOnly }: Stage): Quantity | undefined =>
  isDryOnly.value === false ? undefined : conversion(section, '仅干法的废气系数比例', NUMBER).needs(isDryOnly);

export function pasteCoefficient(section: Section): Quantity {
  const keys = { item: '按 PVC 浆料计的挥发性有机物' };
  const naming = { substance: substance('vocs'), label: '产污系数', unit: unit(PASTE_UNIT) };
  return lookUp(section, { table: CONVERSIONS, column: 'value', keys, ...naming });
}
