import { regionName } from '../reference/regions';
import type { Subject, SubjectField } from './entities';

const FIELDS: readonly (readonly [SubjectField, string])[] = [
  ['name', '名称'],
  ['region', '所在地区'],
  ['township', '乡镇'],
  ['censusCode', '普查代码'],
  ['creditCode', '统一社会信用代码'],
];

export function describeSubjectChanges(before: Subject, after: Subject): string[] {
  return FIELDS.flatMap(([field, label]) => {
    const [was = '', is = ''] = [before[field], after[field]];
    const shown = (text: string) => `“${(field === 'region' ? regionName(text) : text) || '空白'}”`;
    return was === is ? [] : `${label}由${shown(was)}改为${shown(is)}`;
  });
}
