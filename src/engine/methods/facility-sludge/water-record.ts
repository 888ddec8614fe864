import { formatWithUnit } from '../../calc/describe';
import { type Finding, finding } from '../../calc/finding';
import { drawFrom, type LinkedWorking, type LinkedWorkings } from '../../calc/linked';
import { constant, convert, type Quantity, sum, unknown } from '../../calc/quantity';
import { getOwn, textOf } from '../../calc/raw';
import { quote } from '../../calc/text';
import { TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import type { Linking } from '../definition/linking';
import { MILLIGRAMS_PER_LITRE, SEWAGE_VOLUME } from '../shared/sewage';
import {
  INDUSTRIAL_PLANT,
  OTHER_PLANT,
  PLANT_FIGURES,
  SEWAGE_PLANT,
  TOWN_PLANT,
  warnOfRepeatedVolumes,
} from '../shared/sewage-plant';
import {
  drawsFigures,
  INDUSTRIAL,
  OTHER,
  type SludgeInput,
  type SludgePlant,
  TOWN,
  usesCod,
  usesSolids,
  WATER,
} from './inputs';

// The sludge record takes what the plant's water records have, and adds them up if there are several.

/** The water record's result for each input. Both manuals take the outfall's load from the volume discharged. */
const RESULTS = {
  treated: PLANT_FIGURES.treated,
  discharged: PLANT_FIGURES.discharged,
  codIn: 'generated.cod',
  codOut: 'discharged.cod',
} as const;
const KEYS = ['treated', 'discharged', 'codIn', 'codOut'] as const;
type Key = (typeof KEYS)[number];

const LABELS: Readonly<Record<Key, string>> = {
  treated: '污水实际处理量',
  discharged: '污水排放量',
  codIn: '化学需氧量进口总量',
  codOut: '化学需氧量排口总量',
};

const TYPES = { [TOWN_PLANT]: TOWN, [INDUSTRIAL_PLANT]: INDUSTRIAL, [OTHER_PLANT]: OTHER };
const SOLIDS = PLANT_FIGURES.concentration('influent', { key: '悬浮物' });
const PATH = ['figuresFrom'];

/** Undefined unless every record has the figure. */
function drawFromAll(records: readonly LinkedWorking[], id: string): Quantity[] | undefined {
  const figures = records.flatMap((each) => drawFrom(each, id) ?? []);
  return records.length > 0 && figures.length === records.length ? figures : undefined;
}

/** The manual wants a monitored concentration, and has its own rule for when there is none: no reference value serves. */
function measuredSolids(records: readonly LinkedWorking[]): Quantity | undefined {
  const concentrations = drawFromAll(records, SOLIDS);
  const volumes = drawFromAll(records, RESULTS.treated);
  if (!concentrations || !volumes) return undefined;
  if (concentrations.some(({ findings }) => findings.some(({ code }) => code === 'adjusted'))) return undefined;
  if (concentrations.length === 1) return concentrations[0];
  const loads = volumes.flatMap((volume, index) => concentrations[index]?.times(volume) ?? []);
  return sum(loads, TONNE).over(sum(volumes, SEWAGE_VOLUME)).to(MILLIGRAMS_PER_LITRE);
}

function agreedType(records: readonly LinkedWorking[]): string {
  const types = new Set(records.map(({ work }) => textOf(getOwn(TYPES, textOf(work.input.plantType).trim()))));
  return types.size === 1 ? [...types].join() : '';
}

/** While a water record is unfinished, its figures are awaited, and not asked for a second time. */
const describeSources = ({ included, leftOut }: LinkedWorkings) => ({
  ...Object.fromEntries(KEYS.map((key) => [key, leftOut > 0 || drawFromAll(included, RESULTS[key]) !== undefined])),
  suspendedSolids: leftOut === 0 && measuredSolids(included) !== undefined,
  plantType: agreedType(included),
});

export const waterLinking: Linking = {
  methods: [SEWAGE_PLANT],
  within: 'subject',
  label: '水污染物',
  when: drawsFigures,
  isByOutlet: true,
  describeSources,
  needsSources: (row) =>
    !row.has('treated') || !row.has('plantType') || (usesCod(row) && !(row.has('codIn') && row.has('codOut'))),
};

const AWAITED = finding('no-source', '本单位的水污染物记录尚未完成或疑似重复，无法引用。请先处理该记录。', {
  path: PATH,
});

function totalOf(records: readonly LinkedWorking[], key: Key): Quantity | undefined {
  const figures = drawFromAll(records, RESULTS[key]);
  if (!figures || key === 'codIn' || key === 'codOut') return figures && sum(figures, TONNE);
  // A tonne of water counts as a cubic metre.
  return convert(sum(figures, SEWAGE_VOLUME), 0, WATER);
}

/** A typed figure stands, and no longer follows the water record. */
function typedAgain(label: string, path: string, drawn: Quantity, isEqual: boolean): Finding {
  const fixes = [{ label: '改用水污染物记录的数据', set: [{ path: [path], value: undefined }] }];
  const message = isEqual
    ? `${quote(label)}已另行填报，不随水污染物记录更新。`
    : `${quote(label)}与水污染物记录的 ${formatWithUnit(drawn)}不一致，现按本记录填报的核算。请核实。`;
  return finding(isEqual ? 'note' : 'inconsistent', message, {
    path: [path],
    fixes,
    level: isEqual ? 'note' : 'warning',
  });
}

/** The plant's figures: each as typed, or else as its water records have it. */
export function withWaterRecord(work: Working, input: SludgeInput): SludgePlant {
  const { included, leftOut } = work.links;
  const { suspendedSolids, plantType, $: scope } = input;
  const own = { ...input, hasDischarged: input.discharged.given };
  if (!drawsFigures(scope) || included.length + leftOut === 0) return own;
  warnOfRepeatedVolumes(work, PATH);
  const section = work.section('data', '引用水污染物记录的数据');

  function figure(key: Key): Quantity {
    const typed = input[key];
    if (leftOut > 0) return typed.given ? typed : unknown(typed.unit, [AWAITED]);
    const drawn = totalOf(included, key);
    if (!drawn) return typed;
    const symbol = key === 'treated' ? 'Q' : undefined;
    if (!typed.given) return section.name({ id: `drawn.${key}`, label: LABELS[key], symbol }, drawn);
    work.report(typedAgain(LABELS[key], key, drawn, typed.compareTo(drawn) === 0));
    return typed;
  }
  const volumes = { treated: figure('treated'), discharged: figure('discharged') };
  const cod = usesCod(scope) ? { codIn: figure('codIn'), codOut: figure('codOut') } : {};

  const solids = leftOut === 0 && usesSolids(scope) ? measuredSolids(included) : undefined;
  if (solids && suspendedSolids.given) {
    const { value, label } = suspendedSolids;
    const isEqual = typeof value === 'object' && constant(value, MILLIGRAMS_PER_LITRE).compareTo(solids) === 0;
    work.report(typedAgain(label, 'suspendedSolids', solids, isEqual));
  }
  const naming = { id: 'drawn.suspendedSolids', label: suspendedSolids.label };
  const drawnSolids = solids && !suspendedSolids.given ? section.name(naming, solids) : undefined;

  const type = agreedType(included);
  if (type && !plantType.given) section.state(plantType.label, type, '水污染物记录');
  // The manual lets an industrial plant be accounted as a town's, and its 2021 type of town plant includes the others.
  if (type && type !== INDUSTRIAL && plantType.value === INDUSTRIAL) {
    const message = `“${plantType.label}”与水污染物记录的“${type}”不一致，现按本记录填报的核算。请核实。`;
    work.report(finding('inconsistent', message, { path: plantType.path, level: 'warning' }));
  }
  return { ...own, ...volumes, ...cod, hasDischarged: true, drawnSolids };
}
