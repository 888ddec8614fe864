import { columnName } from '../../../engine/calc/column-name';
import type { Path } from '../../../engine/calc/finding';
import { takesAnyCount } from '../../../engine/calc/inputs/layout';
import { shiftBetween } from '../../../engine/calc/written-units';
import type { Method } from '../../../engine/methods/definition/method';
import type { Subject } from '../../../engine/records/entities';
import { outsideAreaOf } from '../../../engine/reference/outside-codes';
import { regionName } from '../../../engine/reference/regions';
import { DOUBT, isCount, isDash } from '../read/cells';
import { type Draft, put } from './answers';
import { Assembly } from './assembly';
import { CENSUS_CODE, PLACES, REGION, TOWNSHIP, YEAR } from './heading-columns';
import { readIdentity } from './identity';
import { ListRows } from './list-rows';
import { addressOf, type Binding, type Fault, type Layout, type TableRow, type UnitRead } from './unit-read';

const isEmpty = (text: string, { column }: Binding): boolean =>
  text === '' || (column.kind === 'number' && text === '无') || (isDash(text) && !column.options.includes(text));

/** What a record starts with, where the table leaves it open. */
function withStart(method: Method, input: Draft): Draft {
  return method.linking && !input.source && !input.totals ? { ...method.topics[0].start, ...input } : input;
}

const isElsewhere = ({ region, censusCode }: Subject): boolean =>
  censusCode.length === 12 &&
  !censusCode.startsWith(region) &&
  !outsideAreaOf(censusCode) &&
  !censusCode.startsWith(region.replace(/(00)+$/, ''));

const REPEATED = '与上一行的这一项完全相同，可能是合并或复制出来的，会重复计算。请删去；确有两项的，请填不同的名称。';

/** Prepares to read units under one header. The function returned takes one unit's rows. */
export function unitReader(layout: Layout): (rows: readonly TableRow[]) => UnitRead {
  const { form, bindings, unplaced } = layout;
  const columns = Object.fromEntries(
    [...bindings].reverse().map(({ column, index }) => [column.key, columnName(index)]),
  );
  const places = { columns };
  const headings = new Map<string, Binding[]>();
  for (const each of bindings.filter(({ column }) => column.role === 'heading')) {
    headings.set(each.column.key, [...(headings.get(each.column.key) ?? []), each]);
  }
  const inputs = bindings
    .filter(({ column }) => column.role === 'input' || column.role === 'filed')
    .map((binding) => {
      const { field, unit, isConditional } = binding.column;
      const isAlone =
        form.lists.length === 0 && bindings.filter(({ column }) => column === binding.column).length === 1;
      const isAsOurs = shiftBetween(binding.unit ?? unit, unit) === 0;
      // Several stages may well share a rate or a running time.
      const isAmount = !binding.column.list || !/^(%|小时或天|天|)$/.test(unit);
      return {
        binding,
        index: binding.index,
        plainPath: binding.column.path,
        isAmount: isAmount && binding.column.kind === 'number',
        isPlain: isAlone && isAsOurs && !isConditional && field?.kind === 'number' && takesAnyCount(field),
      };
    });

  return (rows) => {
    const assembly = new Assembly();
    const first = rows[0]?.number ?? 0;
    const lists = form.lists.length > 0 ? new ListRows(layout) : undefined;
    for (const row of rows) {
      let repeated = lists?.enter(row);
      for (const { binding, index, plainPath, isPlain, isAmount } of inputs) {
        const text = row.cells[index] ?? '';
        let doubt = isAmount ? row.doubts?.get(index) : undefined;
        if (isPlain && !doubt && isCount(text)) put(assembly.input, plainPath, text);
        else if (!isEmpty(text, binding)) {
          const { column } = binding;
          if (column.kind === 'number' && repeated?.includes(column.list ?? '')) {
            doubt = REPEATED;
            repeated = repeated.filter((key) => key !== column.list);
          }
          const path: Path = lists?.pathOf(column) ?? column.path;
          assembly.add({ binding, path, text, row: row.number }, doubt);
        }
      }
    }
    for (const { key, path, title } of unplaced) {
      put(assembly.input, path, `缺列${DOUBT}`);
      const message = `表里找不到“${title}”这一列，又有没认出的列，不能当作 0。请指定它是哪一列，或把没认出的列设为不导入。`;
      assembly.faults.push({ cell: addressOf(undefined, first), path: key, message });
    }

    const text = (key: string) => {
      const given = headings.get(key);
      if (!given) return '';
      for (const binding of given) {
        for (const { cells } of rows) {
          const cell = cells[binding.index] ?? '';
          // 无 is how offices say that a unit has no such code.
          if (!isEmpty(cell, binding) && cell !== '无') return cell;
        }
      }
      return '';
    };
    const own: Fault[] = [];
    const { subject, outlet, isOwnCode } = readIdentity(layout, text, (path, message, key = path) => {
      const stands = [key, ...(key === REGION ? [CENSUS_CODE, ...PLACES] : [])].find((each) => headings.has(each));
      const cell = addressOf(headings.get(stands ?? '')?.[0]?.index, first);
      if (own.some((each) => each.cell === cell && each.message === message)) return;
      const stops = path.startsWith('@subject') && path !== TOWNSHIP;
      (stops ? own : assembly.notes).push({ cell, path, message });
    });
    if (form.subject === 'village' && own.length === 0 && isElsewhere(subject)) {
      const message = `代码 ${subject.censusCode} 的前 6 位与所在地区不符，现按${regionName(subject.region)}核算。请核对。`;
      assembly.notes.push({
        cell: addressOf(headings.get(CENSUS_CODE)?.[0]?.index, first),
        path: CENSUS_CODE,
        message,
      });
    }
    if (form.method) assembly.settle(form.method, subject.region, layout.packs);
    const ordinals = lists?.numbers;
    return {
      subject,
      outlet,
      input: form.method ? withStart(form.method, assembly.input) : assembly.input,
      faults: own.length > 0 ? [...own, ...assembly.faults] : assembly.faults,
      notes: assembly.notes,
      places: lists ? { columns, rows: lists.rows, ...(ordinals && { ordinals }) } : places,
      hasCodeFromRegion: isOwnCode,
      year: text(YEAR) || undefined,
    };
  };
}
