import { formatWithUnit } from '../../calc/describe';
import { derive, type Fact, known, mapFact, unknownFact } from '../../calc/fact';
import { finding, findingsOf } from '../../calc/finding';
import type { Substance } from '../../calc/substance';
import { PERCENT, unit } from '../../calc/unit';
import { lookUp } from '../../reference/lookup';
import { citeManual } from '../../reference/manuals';
import { isWaterVolume } from '../../reference/substances';
import type { EmissionFactor, StageContext, StageFactors } from './factor';
import type { Stage } from './inputs';
import { DIRECT_DISCHARGE } from './pack-facts';
import { manualTableOf } from './plastics-facts';
import { PLASTICS } from './plastics-tables';
import { tableSubstances, usesTable } from './stage-facts';
import { ANY_SCALE, findBuiltInIndustry, findScaleClass, type Industry, scaleClassTest } from './tables';

function industryFact({ industry, manual, lines, $: scope }: Stage): Fact<Industry> {
  const noLines = `${scope.where}尚无系数。请添加自填系数，或选用系数包。`;
  if (!scope.applies('industry')) return unknownFact(finding('missing', noLines, { path: lines.path }));
  return derive(industry, (code) => {
    if (manualTableOf(scope)) {
      const fixes = [{ label: '用内置的 292 手册', set: [{ path: manual.path, value: PLASTICS }] }];
      const unchosen = `${scope.where}尚无系数。请选用内置的 292 手册，或添加自填系数。`;
      return unknownFact(finding('no-coefficient', unchosen, { path: manual.path, fixes }));
    }
    const found = findBuiltInIndustry(code);
    const message = `${scope.where}行业 ${code} 的系数须自行提供。请查该行业的手册，在“自填系数”中填入，或选用系数包。`;
    return found ? known(found) : unknownFact(finding('no-coefficient', message, { path: industry.path }));
  });
}

function scaleFact({ table, code }: Industry, { material, process, capacity, $ }: Stage): Fact<string> {
  if (!material.value || !process.value) return unknownFact(...findingsOf([material, process]));
  const classes = table.options('scale', { material: material.value, process: process.value });
  if (classes.includes(ANY_SCALE)) return known(ANY_SCALE);

  const absent = (what: string, path = process.path) =>
    unknownFact(finding('no-coefficient', `${$.where}${code} 的系数表中没有${what}。请核对，或自填系数。`, { path }));
  if (classes.length === 0) return absent(`“${material.value}”配“${process.value}”的组合`);
  return derive(capacity, () => {
    const scale = findScaleClass(capacity, classes);
    return scale ? known(scale) : absent(`${formatWithUnit(capacity)}所属的规模等级`, capacity.path);
  });
}

function lookUpEfficiency(context: StageContext, industry: Industry, scale: Fact<string>, substance: Substance) {
  const { stage, sections } = context;
  const { material, process, treatment } = stage;
  if (treatment.value === DIRECT_DISCHARGE) return undefined;
  const row = { material: material.value ?? '', scale: scale.value ?? '', treatment: treatment.value ?? '' };
  const borrowed = industry.efficiencyScale?.(row);
  return lookUp(sections.removal, {
    table: industry.table,
    column: 'efficiency',
    keys: { material, process, treatment, scale: mapFact(scale, (own) => borrowed ?? own) },
    substance,
    label: '平均去除效率',
    unit: PERCENT,
    note: borrowed && `手册 2.2 节允许 ${row.scale}的企业参考上一档的去除效率，此处取 ${borrowed}的。`,
    path: treatment.path,
    ifAbsent: `${stage.$.where}手册未给出这种工艺和规模下“${row.treatment}”的去除效率。请核对治理技术；确实如此的，请点击各项“缺系数”，填入有依据的数值。`,
  });
}

/** 3.1 (1): the table's rows for a stage's combination, less those that the user's lines replace. */
export function tableFactors(context: StageContext, replaced: ReadonlySet<string>): StageFactors {
  const { work, stage, sections } = context;
  const { value: industry, findings } = industryFact(stage);
  if (!usesTable(stage.$)) {
    const message = `${stage.$.where}没有选原料和工艺，只按自填系数核算，未计入系数表中的污染物。`;
    if (industry) work.report(finding('note', message, { path: stage.material.path }));
    return { factors: [], blockers: [] };
  }
  if (!industry) return { factors: [], blockers: findings };

  const { material, process, capacity } = stage;
  const scale = scaleFact(industry, stage);
  if (scale.value && scale.value !== ANY_SCALE) {
    sections.coefficients.state('规模等级', scale.value, `设计生产能力 ${formatWithUnit(capacity)}`);
    const classes = industry.table.options('scale', { material: material.value, process: process.value });
    const test = scaleClassTest(capacity, scale.value, classes);
    work.selections.push({ figure: capacity, test, picked: `规模等级“${scale.value}”` });
  }
  const substances = tableSubstances(stage.$).filter(({ key }) => !replaced.has(key));
  const factors = substances.map((substance): EmissionFactor => ({
    key: substance.label,
    substance,
    source: citeManual(industry.table.spec.manual),
    amountName: '产品产量',
    amount: context.amounts.output,
    technology: stage.treatment.value ?? '',
    outlet: stage.outlets.get(substance.label),
    coefficient: lookUp(sections.coefficients, {
      table: industry.table,
      column: 'coefficient',
      keys: { material, process, scale },
      substance,
      label: '产污系数',
      unit: unit(isWaterVolume(substance) ? '吨/吨-产品' : '克/吨-产品'),
    }),
    efficiency: lookUpEfficiency(context, industry, scale, substance),
  }));
  return { factors, blockers: [] };
}
