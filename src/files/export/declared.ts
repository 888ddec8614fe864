import type { ComparableTotal } from '../../engine/aggregate/comparable-total';
import {
  formatDeclared,
  formatOpinion,
  inUnit,
  itemTitle,
  unitOf,
  verdictWithSlip,
} from '../../engine/aggregate/deviation-text';
import type { Deviation } from '../../engine/aggregate/deviations';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { type Exact, round, toNumber } from '../../engine/calc/exact';
import {
  compareItems,
  DECLARED_FLOWS,
  type DeclaredItem,
  declaredUnits,
  itemKey,
} from '../../engine/records/declarations';
import type { Subject } from '../../engine/records/entities';
import { writePlainWorkbook } from './plain-workbook';

// The workbooks of declared figures: the template to fill in, and the list of deviations.

const FIRM_HEADER = ['单位名称', '所在乡镇', '统一社会信用代码', '普查代码'];
const firmCells = ({ name, township, creditCode, censusCode }: Subject) => [name, township, creditCode, censusCode];

/** A row for each unit, and a column for each figure that any of them has. */
export function writeDeclaredTemplate(title: string, firms: readonly { record: Subject; total: ComparableTotal }[]) {
  const own = firms.flatMap(({ total }) =>
    total.substances
      .flatMap((substance) => DECLARED_FLOWS.map((flow) => ({ flow, substance })))
      .filter((item) => total.figure(item) !== 'checked'),
  );
  const items = [...new Map(own.map((item) => [itemKey(item), item])).values()].sort(compareItems);
  const headerOf = (item: DeclaredItem) => {
    const { label, medium } = item.substance;
    const hasTwin = items.some(({ substance }) => substance.label.startsWith(`${label}（`));
    const named =
      hasTwin && medium ? { ...item, substance: { ...item.substance, label: `${label}（${medium}）` } } : item;
    return `${itemTitle(named)}（${declaredUnits(item.substance)[0]}）`;
  };
  const rows = [[title], [...FIRM_HEADER, ...items.map(headerOf)], ...firms.map(({ record }) => firmCells(record))];
  return writePlainWorkbook([{ name: '企业填报值', rows, headerRows: 2, textColumns: [2, 3] }]);
}

export function writeDeviations(title: string, deviations: readonly Deviation[]) {
  const header = [
    ...FIRM_HEADER,
    '类别',
    '污染物',
    '指标',
    '计量单位',
    '核算值',
    '企业填报值',
    '偏差（%）',
    '比较结果',
    '审核意见',
  ];
  const rows = deviations.map((each) => {
    const { record, substance, flow, ours, declared, percent } = each;
    const unit = unitOf(each);
    const figure = (value: Exact | undefined) => value && toNumber(inUnit(value, unit, each));
    return [
      ...firmCells(record),
      substance.medium,
      substance.label,
      FLOW_LABELS[flow],
      unit,
      figure(ours),
      figure(declared) ?? formatDeclared(each),
      percent && toNumber(round(percent, 4)),
      verdictWithSlip(each),
      formatOpinion(each),
    ];
  });
  return writePlainWorkbook([{ name: '填报值审核', rows: [[title], header, ...rows], headerRows: 2 }]);
}
