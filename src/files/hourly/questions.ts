import { quote } from '../../engine/calc/text';
import { FLOW, type MonitoredMedium, titleOf } from '../../engine/methods';
import { isVolume, SUBSTANCES } from '../../engine/reference/substances';
import type { Column } from './columns';
import { checkMasses } from './mass';
import type { SurveyedBlock } from './survey';

/** What must be answered about one block's columns. */
export function questionsAbout({ columns, table }: SurveyedBlock, isAlone: boolean): string[] {
  const values = columns.flatMap(({ role, heading }) => (role.kind === 'value' ? { ...role, heading } : []));
  const questions = values.flatMap(({ of, unit, heading }, at) => {
    if (!of) return `请写明${quote(heading)}是哪种污染物。`;
    if (SUBSTANCES.some((each) => each.key === of && isVolume(each)))
      return `${quote(heading)}不是浓度。请改选“流量”或“不用”。`;
    const twin = values.slice(0, at).find((other) => other.of === of);
    if (twin) return `${quote(twin.heading)}和${quote(heading)}都是${titleOf(of)}。请只留一列，其余选“不用”。`;
    return unit ? [] : `请选${quote(heading)}的单位，或者选“不用”。`;
  });
  for (const { role, heading } of columns) {
    if (role.kind === 'open') questions.push(`请选${quote(heading)}的用途，或者选“不用”。`);
    if (role.kind === 'flag' && !role.of) questions.push(`请选${quote(heading)}是哪一项的标记。`);
  }
  if (!columns.some(({ role }) => role.kind === 'time'))
    questions.push(`请指出${isAlone ? '' : `${table.name} 的`}哪一列是时间。`);
  return questions;
}

/** What all the files together still lack. `held` is what the record has figures of already. */
export function questionsAboutAll(columns: readonly Column[], held: ReadonlySet<string>, medium: MonitoredMedium) {
  const measured = [...held, ...columns.flatMap(({ role }) => (role.kind === 'value' ? role.of : []))];
  return [
    ...(measured.every((of) => of === FLOW) ? ['请指出哪些列是污染物的实测浓度，或者再加上浓度的文件。'] : []),
    ...(medium === '废气' && !measured.includes(FLOW) ? ['请指出哪一列是标干流量，或者再加上流量的文件。'] : []),
  ];
}

/** Says how the figures as read differ from the file's own masses, if they do. */
export function mismatchIn(blocks: readonly SurveyedBlock[], medium: MonitoredMedium): string | undefined {
  const [check] = blocks
    .flatMap(({ columns, lines }) => checkMasses(columns, lines, medium))
    .filter(({ agrees }) => !agrees);
  return check && `浓度乘以流量，约是文件中${quote(check.heading)}的 ${Number(check.ratio.toPrecision(2))} 倍。`;
}
