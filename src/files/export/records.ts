import { describeLocalEstimate, resultsTitle } from '../../engine/aggregate/local-estimate';
import { LEVEL_LABELS } from '../../engine/calc/finding';
import { STATE_LABELS } from '../../engine/records/assess';
import { regionName } from '../../engine/reference/regions';
import { type SheetAddress, cellReference, type OutputCell, rangeReferences } from '../spreadsheet/write/model';
import { type ExportedRecord, STATUS_INVALID, STATUS_OK, STATUS_STALE } from './exported-record';
import { textLiteral } from './formula';
import type { InputRows, LiveContext } from './inputs';
import { ID_COLUMNS, recordLayout, SheetTable, wrapped } from './sheet-table';

const [ok, invalid, stale] = [STATUS_OK, STATUS_INVALID, STATUS_STALE].map(textLiteral);

/** The list of records, with each record's gate, and the sheets of preconditions and findings. */
export class RecordSheets {
  readonly list = new SheetTable({
    name: '记录',
    title: '记录一览',
    note: '“状态”是导出时的。“改动检查”不是“正常”的，该记录的各项结果都不再显示数字。',
    ...recordLayout(
      { 改动检查: 12, 状态: 10, 核算对象: 20, 地区: 38, 所在乡镇: 14, 代码: 22, 查表依据: 44 },
      ['校验码', 18, true],
      ['导出方式', 30],
    ),
  });
  readonly preconditions = new SheetTable({
    name: '适用条件',
    title: '公式的适用条件',
    note: '这些数决定了用表中的哪一行，或哪一个结论。工作簿不能另行查表，条件不再成立时显示“需重算”。',
    columns: [...ID_COLUMNS, ['条件', 90], ['改动检查', 12]],
  });
  readonly findings = new SheetTable({
    name: '问题',
    title: '问题和说明',
    note: '这是导出时的情况，不随工作簿中的改动而变。有“错误”的记录是未完成的。',
    ...recordLayout({ 类别: 8, 内容: 120 }),
  });

  /** `coefficients` is the cell that says whether all coefficients are still numbers. */
  constructor(private readonly coefficients: SheetAddress) {}

  /** The gate of the record that is added next. */
  get nextGate(): SheetAddress {
    return this.list.address(this.list.nextRow, ID_COLUMNS.length);
  }

  /** `mode` says whether the record is exported as formulas or as values. */
  add(exported: ExportedRecord, mode: string, gate: OutputCell = '—'): void {
    const { context, state, work, findings, finalised } = exported.record;
    const { region, township = '', censusCode, creditCode } = context.subject;
    const statements = work.sections.flatMap((each) => each.statements.map(({ label, text }) => `${label}：${text}`));
    const estimate = describeLocalEstimate(exported.record);
    this.list.add([
      ...exported.idCells,
      gate,
      { value: STATE_LABELS[state], style: state === 'incomplete' ? 'strong' : 'plain' },
      wrapped(resultsTitle(exported.record)),
      wrapped(regionName(region)),
      township,
      censusCode || creditCode,
      wrapped([...new Set(statements)].join('；')),
      finalised?.final.fingerprint ?? '',
      wrapped(mode),
    ]);
    if (estimate) this.findings.add([...exported.idCells, LEVEL_LABELS.note, wrapped(estimate)]);
    for (const { level, message } of findings)
      this.findings.add([...exported.idCells, LEVEL_LABELS[level], wrapped(message)]);
  }

  /** Builds the gate: the cell on which all of a record's formulas depend. */
  gate({ idCells }: ExportedRecord, inputRows: InputRows, { dependencies, locator }: LiveContext): OutputCell {
    const conditionCells = dependencies.preconditions.map(({ truth, text }) => {
      const formula = `IFERROR(IF(${locator.formula(truth, this.preconditions.name, true)},${ok},${stale}),${stale})`;
      const row = this.preconditions.add([...idCells, wrapped(text), { value: STATUS_OK, formula }]);
      return this.preconditions.address(row, ID_COLUMNS.length + 1);
    });
    const checks = [...inputRows.checks, ...conditionCells];
    const { numbers } = inputRows;
    const count = (cells: readonly SheetAddress[], wanted: string | number | undefined) =>
      rangeReferences(this.list.name, cells)
        .map((range) => `COUNTIF(${range},${wanted})`)
        .join('+') || '0';
    const isInvalid = `OR(${cellReference(this.list.name, this.coefficients)}<>${ok},${count(inputRows.checks, invalid)}>0)`;
    const isOk = `${count(checks, ok)}+${count(numbers, idCells[0].value)}=${checks.length + numbers.length}`;
    const formula = `IFERROR(IF(${isInvalid},${invalid},IF(${isOk},${ok},${stale})),${stale})`;
    return { value: STATUS_OK, formula };
  }
}
