import { quote } from '../../engine/calc/text';
import { FLOW_CHANNEL, type MonitoredMedium, channelLabel } from '../../engine/methods';
import { isVolume, SUBSTANCES } from '../../engine/reference/substances';
import type { AnalysedBlock } from './analyse-sheet';
import type { HourlyColumn } from './columns';
import { checkMasses } from './mass-check';

export function listColumnQuestions({ columns, table }: AnalysedBlock, isOnlySheet: boolean): string[] {
  const values = columns.flatMap(({ role, heading }) => (role.kind === 'value' ? { ...role, heading } : []));
  const questions = values.flatMap(({ of, unit, heading }, at) => {
    if (!of) return `请写明${quote(heading)}是哪种污染物。`;
    if (SUBSTANCES.some((each) => each.key === of && isVolume(each)))
      return `${quote(heading)}不是浓度。请改选“流量”或“不用”。`;
    const duplicate = values.slice(0, at).find((other) => other.of === of);
    if (duplicate)
      return `${quote(duplicate.heading)}和${quote(heading)}都是${channelLabel(of)}。请只保留一列，其余选“不用”。`;
    return unit ? [] : `请选${quote(heading)}的单位，或者选“不用”。`;
  });
  for (const { role, heading } of columns) {
    if (role.kind === 'open') questions.push(`请选${quote(heading)}的用途，或者选“不用”。`);
    if (role.kind === 'flag' && !role.of) questions.push(`请选${quote(heading)}是哪一项的标记。`);
  }
  if (!columns.some(({ role }) => role.kind === 'time'))
    questions.push(`请指出${isOnlySheet ? '' : `${table.name} 的`}哪一列是时间。`);
  return questions;
}

/** Asks for what no file gives. `existing` names the values that the record already has. */
export function listMissingColumns(
  columns: readonly HourlyColumn[],
  existing: ReadonlySet<string>,
  medium: MonitoredMedium,
) {
  const measured = [...existing, ...columns.flatMap(({ role }) => (role.kind === 'value' ? role.of : []))];
  return [
    ...(measured.every((of) => of === FLOW_CHANNEL) ? ['请指出哪些列是污染物的实测浓度，或者再加上浓度的文件。'] : []),
    ...(medium === '废气' && !measured.includes(FLOW_CHANNEL)
      ? ['请指出哪一列是标干流量，或者再加上流量的文件。']
      : []),
  ];
}

/** Describes how concentration times flow differs from the file's mass columns, if it does. */
export function findMassMismatch(blocks: readonly AnalysedBlock[], medium: MonitoredMedium): string | undefined {
  const [check] = blocks
    .flatMap(({ columns, lines }) => checkMasses(columns, lines, medium))
    .filter(({ agrees }) => !agrees);
  return check && `浓度乘以流量，约是文件中${quote(check.heading)}的 ${Number(check.ratio.toPrecision(2))} 倍。`;
}
