import { columnName } from '../../../engine/calc/column-name';
import type { Path } from '../../../engine/calc/finding';
import { groupBy } from '../../../engine/calc/group-by';
import { acceptsAnyCount } from '../../../engine/calc/inputs/prepared-fields';
import { shiftBetween } from '../../../engine/calc/written-units';
import type { Method } from '../../../engine/methods/definition/method';
import type { Subject } from '../../../engine/records/entities';
import { outsideAreaOf } from '../../../engine/reference/outside-codes';
import { regionName } from '../../../engine/reference/regions';
import { UNVERIFIED, isPlainInteger, isDash } from '../read/cells';
import { type BoundCell, type MutableInput, setInPlace } from './answers';
import { CENSUS_CODE, PLACES, REGION, TOWNSHIP, YEAR } from './heading-columns';
import { readIdentity } from './identity';
import { InputBuilder } from './input-builder';
import { ListRows, REPEATED } from './list-rows';
import {
  formatAddress,
  type ColumnBinding,
  type CellProblem,
  type ColumnLayout,
  type TableRow,
  type ParsedSubject,
} from './parsed-subject';
import { hasStages } from './stage-cells';
import { addStages } from './stage-reader';

const isEmpty = (text: string, { column }: ColumnBinding): boolean =>
  text === '' ||
  (text === '无' && (column.kind === 'number' || column.unit !== '')) ||
  (isDash(text) && !column.options.includes(text));

/** Adds the topic's starting answers, unless the table has chosen otherwise. */
function withStartingAnswers(method: Method, input: MutableInput): MutableInput {
  return method.linking?.isVillageSum && !input.source && !input.totals
    ? { ...method.topics[0].start, ...input }
    : input;
}

const hasCodeOfOtherRegion = ({ region, censusCode }: Subject): boolean =>
  censusCode.length === 12 &&
  !censusCode.startsWith(region) &&
  !outsideAreaOf(censusCode) &&
  !censusCode.startsWith(region.replace(/(00)+$/, ''));

/** Creates a reader for the rows under one header. The reader takes the rows of one subject. */
export function createSubjectReader(layout: ColumnLayout): (rows: readonly TableRow[]) => ParsedSubject {
  const { form, bindings, unplaced } = layout;
  const columns = Object.fromEntries(
    [...bindings].reverse().map(({ column, index }) => [column.key, columnName(index)]),
  );
  // A cell of efficiency may hold a whole series.
  const efficiency = columns['stages.*.lines.*.efficiency'];
  if (efficiency) columns['stages.*.lines.*.laterEfficiencies'] = efficiency;
  const places = { columns };
  const headings = groupBy(
    bindings.filter(({ column }) => column.role === 'heading'),
    ({ column }) => column.key,
  );
  const inputs = bindings
    .filter(({ column }) => column.role !== 'heading')
    .map((binding) => {
      const { field, unit, isConditional } = binding.column;
      const isOnlyBinding =
        form.lists.length === 0 && bindings.filter(({ column }) => column === binding.column).length === 1;
      const isInFormUnit = shiftBetween(binding.unit ?? unit, unit) === 0;
      // Several stages may well share a rate or a running time.
      const isAmount = !binding.column.list || !/^(%|小时|天|)$/.test(unit);
      return {
        binding,
        index: binding.index,
        plainPath: binding.column.path,
        isAmount: isAmount && binding.column.kind === 'number',
        isPlain: isOnlyBinding && isInFormUnit && !isConditional && field?.kind === 'number' && acceptsAnyCount(field),
      };
    });

  function addRows(builder: InputBuilder, rows: readonly TableRow[]): undefined {
    const lists = form.lists.length > 0 ? new ListRows(layout, builder.rows) : undefined;
    for (const row of rows) {
      let repeated = lists?.enter(row);
      for (const { binding, index, plainPath, isPlain, isAmount } of inputs) {
        const text = row.cells[index] ?? '';
        let problem = isAmount ? row.cellQuestions?.get(index) : undefined;
        if (isPlain && !problem && isPlainInteger(text)) setInPlace(builder.input, plainPath, text);
        else if (!isEmpty(text, binding)) {
          const { column } = binding;
          if (column.kind === 'number' && repeated?.includes(column.list ?? '')) {
            problem = REPEATED;
            repeated = repeated.filter((key) => key !== column.list);
          }
          const path: Path = lists?.pathOf(column) ?? column.path;
          builder.add({ binding, path, text, row: row.number, problem });
          if (binding.basis) builder.imply([...path.slice(0, -1), 'basis'], binding.basis);
        }
      }
    }
  }

  function addStageRows(builder: InputBuilder, rows: readonly TableRow[]): string[] | undefined {
    const filled = rows.map(({ number, cells, cellQuestions, repeats }, at) => ({
      number,
      cells: inputs.flatMap(({ binding, index, plainPath: path, isAmount }): BoundCell | [] => {
        const text = cells[index] ?? '';
        const isRepeat = repeats?.includes(index) && rows[at - 1]?.cells[index] === text;
        const problem = isAmount ? cellQuestions?.get(index) : undefined;
        return isEmpty(text, binding) ? [] : { binding, path, text, row: number, problem, isRepeat };
      }),
    }));
    for (const cell of filled.flatMap(({ cells }) => cells)) if (!cell.binding.column.list) builder.add(cell);
    return addStages(builder, layout, filled);
  }

  const add = hasStages(form) ? addStageRows : addRows;
  return (rows) => {
    const builder = new InputBuilder();
    const first = rows[0]?.number ?? 0;
    const ordinals = add(builder, rows);
    for (const { key, path, title } of unplaced) {
      setInPlace(builder.input, path, `缺列${UNVERIFIED}`);
      const message = `表中未找到“${title}”一列，又有未识别的列，不能当作 0。请指定它是哪一列，或把未识别的列设为不导入。`;
      builder.problems.push({ cell: formatAddress(undefined, first), path: key, message });
    }

    const text = (key: string) => {
      for (const binding of headings.get(key) ?? []) {
        for (const { cells } of rows) {
          const cell = cells[binding.index] ?? '';
          // Offices write 无 when a subject has no such code.
          if (!isEmpty(cell, binding) && cell !== '无') return cell;
        }
      }
      return '';
    };
    const identityProblems: CellProblem[] = [];
    const { subject, outlet, hasCodeFromRegion } = readIdentity(layout, text, (path, message, key = path) => {
      const presentKey = [key, ...(key === REGION ? [CENSUS_CODE, ...PLACES] : [])].find((each) => headings.has(each));
      const cell = formatAddress(headings.get(presentKey ?? '')?.[0]?.index, first);
      if (identityProblems.some((each) => each.cell === cell && each.message === message)) return;
      const isBlocking = path.startsWith('@subject') && path !== TOWNSHIP;
      (isBlocking ? identityProblems : builder.notes).push({ cell, path, message });
    });
    if (form.subject === 'village' && identityProblems.length === 0 && hasCodeOfOtherRegion(subject)) {
      const message = `代码 ${subject.censusCode} 的前 6 位与所在地区不符，现按${regionName(subject.region)}核算。请核对。`;
      const cell = formatAddress(headings.get(CENSUS_CODE)?.[0]?.index, first);
      builder.notes.push({ cell, path: CENSUS_CODE, message });
    }
    if (form.method) builder.settle(form.method, subject.region, layout.packs);
    return {
      subject,
      outlet,
      input: form.method ? withStartingAnswers(form.method, builder.input) : builder.input,
      cellProblems: identityProblems.length > 0 ? [...identityProblems, ...builder.problems] : builder.problems,
      notes: builder.notes,
      places: form.lists.length > 0 ? { columns, rows: builder.rows, ...(ordinals && { ordinals }) } : places,
      hasCodeFromRegion,
      year: text(YEAR) || undefined,
    };
  };
}
