import { LEVEL_LABELS } from '../../engine/calc/finding';
import { STATE_LABELS } from '../../engine/records/assess';
import { regionName } from '../../engine/reference/regions';
import { type Address, type Cell, ranges, reference } from '../spreadsheet/write/model';
import { type Entry, MISTYPED, SOUND, STALE, WHOSE } from './entry';
import { textLiteral } from './formula';
import type { Entered } from './inputs';
import type { Places } from './places';
import type { Premise } from './survey';
import { Table, wrapped } from './table';

const [sound, mistyped, stale] = [SOUND, MISTYPED, STALE].map(textLiteral);

/** The list of records, in which each has its gate, and the sheets of what is said about them. */
export class RecordSheets {
  readonly list = new Table({
    name: '记录',
    title: '记录一览',
    note: '“状态”是导出时的。“改动检查”不是“正常”的，这条记录的各项结果都不再显示数字。',
    columns: [
      ...WHOSE,
      ['改动检查', 12],
      ['状态', 10],
      ['核算对象', 20],
      ['地区', 38],
      ['所在乡镇', 14],
      ['代码', 22],
      ['查表依据', 44],
      ['定稿指纹', 18, true],
      ['导出方式', 30],
    ],
    frozen: WHOSE.length,
  });
  readonly premises = new Table({
    name: '适用条件',
    title: '公式的适用条件',
    note: '这些数决定了用表中的哪一行，或哪一个结论。工作簿不能另行查表，条件不再成立时显示“需重算”。',
    columns: [...WHOSE, ['条件', 90], ['改动检查', 12]],
  });
  readonly findings = new Table({
    name: '问题',
    title: '问题和说明',
    note: '这是导出时的情况，不随工作簿里的改动而变。有“错误”的记录是未完成的。',
    columns: [...WHOSE, ['类别', 8], ['内容', 120]],
    frozen: WHOSE.length,
  });

  /** `coefficients` is the cell that says whether those are all still numbers. */
  constructor(private readonly coefficients: Address) {}

  /** The gate of the record that is added next. */
  get nextGate(): Address {
    return this.list.at(this.list.nextRow, WHOSE.length);
  }

  /** `manner` says how it goes out. */
  add(entry: Entry, manner: string, gate: Cell = '—'): void {
    const { dossier, topic, state, work, findings, finalised } = entry.record;
    const { region, township = '', censusCode, creditCode } = dossier.subject;
    const statements = work.sections.flatMap((each) => each.statements.map(({ label, text }) => `${label}：${text}`));
    this.list.add([
      ...entry.whose,
      gate,
      { value: STATE_LABELS[state], look: state === 'incomplete' ? 'strong' : 'plain' },
      wrapped(topic.title),
      wrapped(regionName(region)),
      township,
      censusCode || creditCode,
      wrapped([...new Set(statements)].join('；')),
      finalised?.final.fingerprint ?? '',
      wrapped(manner),
    ]);
    for (const { level, message } of findings)
      this.findings.add([...entry.whose, LEVEL_LABELS[level], wrapped(message)]);
  }

  /** The cell that all of a record's formulas wait on. */
  gate({ whose }: Entry, number: number, entered: Entered, premises: readonly Premise[], places: Places): Cell {
    const held = premises.map(({ truth, text }) => {
      const formula = `IFERROR(IF(${places.formula(truth, this.premises.name, true)},${sound},${stale}),${stale})`;
      return this.premises.at(
        this.premises.add([...whose, wrapped(text), { value: SOUND, formula }]),
        WHOSE.length + 1,
      );
    });
    const checks = [...entered.checks, ...held];
    const count = (cells: readonly Address[], wanted: string | number | undefined) =>
      ranges(this.list.name, cells)
        .map((range) => `COUNTIF(${range},${wanted})`)
        .join('+') || '0';
    const isMistyped = `OR(${reference(this.list.name, this.coefficients)}<>${sound},${count(entered.checks, mistyped)}>0)`;
    const isSound = `${count(checks, sound)}+${count(entered.numbers, number)}=${checks.length + entered.numbers.length}`;
    return {
      value: SOUND,
      formula: `IFERROR(IF(${isMistyped},${mistyped},IF(${isSound},${sound},${stale})),${stale})`,
    };
  }
}
