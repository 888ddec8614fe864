import { type Check, VERDICT_LABELS } from '../../engine/calc/checking';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { DECISION_LABELS } from '../../engine/calc/filing';
import { NO_FINDINGS } from '../../engine/calc/finding';
import { groupBy } from '../../engine/calc/group-by';
import { FLOWS } from '../../engine/calc/node';
import { Quantity } from '../../engine/calc/quantity';
import type { Unit } from '../../engine/calc/unit';
import { resultUnit } from '../../engine/calc/working';
import type { Method } from '../../engine/methods/definition/method';
import { STATE_LABELS } from '../../engine/records/assess';
import { findRegion } from '../../engine/reference/regions';
import { type Address, type Cell, reference, type Sheet } from '../spreadsheet/write/model';
import {
  type Entry,
  fullTitle,
  hasLists,
  headerFor,
  methodTitle,
  sheetTitle,
  SOUND,
  valueCell,
  valueOf,
  WHOSE,
} from './entry';
import { textLiteral } from './formula';
import type { Places } from './places';
import { Table, Tables, wrapped } from './table';

const VERDICT = WHOSE.length + 6;
const NONE = '—';
const STATE = ['状态', 12] as const;

/** Where a result stands, and its bare figure in the unit that it has there. */
export interface Shown {
  readonly address: Address;
  readonly quantity: Quantity;
}

export interface Placement {
  readonly results: ReadonlyMap<string, Shown>;
  readonly verdicts: ReadonlyMap<string, Address>;
}

const bare = ({ value, unit }: Quantity): Quantity => new Quantity(value, unit, { kind: 'constant' }, NO_FINDINGS);

/** A record's state, or what a change has made of it. */
function stateCell({ record, gate }: Entry, sheet: string): Cell {
  const value = STATE_LABELS[record.state];
  const place = gate && reference(sheet, gate);
  const formula = place && `IF(${place}=${textLiteral(SOUND)},${textLiteral(value)},${place})`;
  return { value, formula, look: record.state === 'incomplete' ? 'strong' : 'plain' };
}

/** A line of the working, shown again. */
function echo(line: Quantity, unit: Unit, sheet: string, places: Places | undefined): Cell {
  const converted = line.to(unit);
  const held = places?.find(line);
  if (!places || !held) return valueCell(converted);
  const place = reference(sheet, held.address);
  const formula = converted === line ? place : `IFERROR(${places.formula(converted, sheet)},${place})`;
  return { value: valueOf(converted), formula, look: 'figure' };
}

function verdictCell({ estimate, low, high, reported, verdict }: Check, sheet: string, places?: Places): Cell {
  if (!reported) return '未填报';
  const value = verdict ? VERDICT_LABELS[verdict] : NONE;
  const cells = [estimate, low, high, reported].flatMap((each) => places?.find(each)?.address ?? []);
  if (!places || cells.length < 4) return value;
  const [below, above] = [reported.below(low), reported.above(high)].map(({ truth }) => places.formula(truth, sheet));
  const words = [VERDICT_LABELS.below, VERDICT_LABELS.above, VERDICT_LABELS.within, NONE].map(textLiteral);
  const isKnown = `COUNT(${cells.map((each) => reference(sheet, each)).join(',')})=4`;
  return { value, formula: `IF(${isKnown},IF(${below},${words[0]},IF(${above},${words[1]},${words[2]})),${words[3]})` };
}

/** The results and their checks. `places` is given for a record whose formulas are alive. */
export class ResultSheets {
  private readonly bySubstance = new Table({
    name: '结果',
    title: '核算结果',
    note: '每种污染物一行。分项已含在它上面的总量里，不要再相加。“未完成”的记录不参与汇总。',
    columns: [
      ...WHOSE,
      STATE,
      ['污染物', 22],
      ['分项', 26],
      ...FLOWS.map((flow) => [FLOW_LABELS[flow], 18] as const),
      ['计量单位', 14],
    ],
    frozen: WHOSE.length,
  });
  private readonly byRecord = new Tables((method: Method) => ({
    name: sheetTitle('结果', method),
    title: `核算结果：${methodTitle(method)}`,
    note: '每条记录一行。括号里注明去向或分项的，已含在总量里，不要再相加。“未完成”的记录不参与汇总。',
    columns: [...WHOSE, ['地区', 16], ['所在乡镇', 14], STATE],
    frozen: WHOSE.length,
  }));
  private readonly checks = new Table({
    name: '校核',
    title: '校核',
    note: '填报值在下限和上限之间（含两端）为在范围内。“核查结论”是导出时的。',
    columns: [
      ...WHOSE,
      ['项目', 28],
      ['计量单位', 13],
      ...['核算值', '校核下限', '校核上限', '填报值'].map((header) => [header, 18] as const),
      ['校核结果', 12],
      ['采用值', 16],
      ['核查结论', 34],
    ],
    frozen: WHOSE.length,
  });

  get sheets(): Sheet[] {
    return [this.byRecord, this.bySubstance, this.checks].flatMap(({ sheets }) => sheets);
  }

  add(entry: Entry, places: Places | undefined): Placement {
    const checks = [...entry.record.work.checks];
    return {
      results: entry.isOneOfMany ? this.addRow(entry, places) : this.addRows(entry, places),
      verdicts: new Map(checks.map(([key, check]) => [key, this.addCheck(entry, check, places)])),
    };
  }

  private addRow(entry: Entry, places: Places | undefined): Map<string, Shown> {
    const { method, work, dossier } = entry.record;
    const table = this.byRecord.of(method);
    const { region, township = '' } = dossier.subject;
    const row = table.add([...entry.whose, findRegion(region)?.name ?? region, township, stateCell(entry, table.name)]);
    // A factory's unit follows the size of its figures, but a column has one.
    const varies = hasLists(method);
    const shown = new Map<string, Shown>();
    const results = [...work.results];
    const isShare = ([, { name }]: (typeof results)[number]) => name?.part !== undefined;
    for (const [key, result] of [...results.filter((each) => !isShare(each)), ...results.filter(isShare)]) {
      const unit = varies ? resultUnit(result) : result.unit;
      const title = fullTitle(result);
      const address = table.at(
        row,
        table.columnFor(`${key} ${title} ${unit.label}`, () => [headerFor(result, unit), 20]),
      );
      table.set(address, echo(result, unit, table.name, places));
      shown.set(key, { address, quantity: bare(result.to(unit)) });
    }
    return shown;
  }

  private addRows(entry: Entry, places: Places | undefined): Map<string, Shown> {
    const table = this.bySubstance;
    const opening = [...entry.whose, stateCell(entry, table.name)];
    const shown = new Map<string, Shown>();
    const results = [...entry.record.work.results];
    if (results.length === 0) table.add([...opening, '还没有结果']);
    for (const ofSubstance of groupBy(results, ([, { name }]) => name?.substance?.key).values()) {
      const parts = [...groupBy(ofSubstance, ([key, { name }]) => (name?.part ? key.replace(/^\w+/, '') : ''))];
      for (const [, group] of parts.sort(([a], [b]) => Number(a !== '') - Number(b !== ''))) {
        const { name, unit } = group[0]?.[1] ?? {};
        if (!name || !unit) continue;
        const texts = [wrapped(name.substance?.label ?? ''), wrapped(name.part ?? '总量')];
        const row = table.add([...opening, ...texts, '', '', '', unit.label]);
        for (const [key, result] of group) {
          const address = table.at(
            row,
            opening.length + texts.length + FLOWS.indexOf(result.name?.flow ?? 'generated'),
          );
          table.set(address, echo(result, unit, table.name, places));
          shown.set(key, { address, quantity: bare(result.to(unit)) });
        }
      }
    }
    return shown;
  }

  private addCheck({ whose }: Entry, check: Check, places: Places | undefined): Address {
    const { title, estimate, low, high, reported, adopted, filing } = check;
    const { name } = this.checks;
    const figure = (line: Quantity | undefined) => line && echo(line, estimate.unit, name, places);
    const decision = [filing.decision && DECISION_LABELS[filing.decision], filing.decision && filing.reason];
    const row = this.checks.add([
      ...whose,
      wrapped(title),
      estimate.unit.label,
      ...[estimate, low, high, reported].map(figure),
      verdictCell(check, name, places),
      figure(adopted),
      wrapped(decision.filter(Boolean).join('：')),
    ]);
    return this.checks.at(row, VERDICT);
  }
}
