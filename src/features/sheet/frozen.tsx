import type { ReactNode } from 'react';
import { type FormEntry, isModeSwitchEntry } from '../../engine/calc/inputs/entries';
import { hasContent } from '../../engine/calc/raw';
import { differencesOf } from '../../engine/records/differences';
import type { RecordContext, Final } from '../../engine/records/entities';
import { frozenText } from '../../engine/records/final-drift';
import { TableHead } from '../../ui/controls/table-head';

const HEADING = /^@subject\.|^@project\.year$/;

/** Where a record's unit or year is not the head's, since one of the two was finalised before a change. */
export function OwnHeading({ own, head }: { readonly own: RecordContext; readonly head: RecordContext }) {
  const differing = differencesOf({ ...head, record: own.record }, own).filter(({ path }) => HEADING.test(path));
  if (differing.length === 0) return null;
  return (
    <p>
      <strong>本部分与表头不同的信息：</strong>
      {differing.map(({ label, after }) => `${label}为${after ? `“${after}”` : '空'}`).join('；')}。
    </p>
  );
}

const figureCell = (value: string, key: number) => (
  <td key={key} className="number">
    {frozenText(value) || '—'}
  </td>
);

/** What a sheet prints in place of a working that this version would bring to other figures. */
export function frozenParts({ coefficients, checks }: Final): [title: string, body: ReactNode][] {
  const parts: [string, ReactNode][] = [];
  if (coefficients.length > 0) {
    parts.push([
      '所用系数（定稿时）',
      <table key="coefficients" className="table">
        <TableHead headers={['系数', '取值', '单位']} />
        <tbody>
          {coefficients.map(([id, title, value, unit]) => (
            <tr key={id}>
              <th scope="row">{title}</th>
              {figureCell(value, 0)}
              <td className="unit">{unit}</td>
            </tr>
          ))}
        </tbody>
      </table>,
    ]);
  }
  parts.push([
    '计算过程',
    <p key="working">
      本表的系数和结果是定稿时保存的。打印所用的软件版本算不出同样的数，所以不印计算过程，请见定稿时印出的核算表。
    </p>,
  ]);
  if (checks.length > 0) {
    parts.push([
      '校核（定稿时）',
      <table key="checks" className="table">
        <TableHead headers={['指标', '单位', '下限', '上限', '核算值', '填报值', '校核结果和处理']} />
        <tbody>
          {checks.map(([key, title, unit, low, high, estimate, reported, outcome]) => (
            <tr key={key}>
              <th scope="row">{title}</th>
              <td className="unit">{unit}</td>
              {[low, high, estimate, reported].map(figureCell)}
              <td className="text">{outcome}</td>
            </tr>
          ))}
        </tbody>
      </table>,
    ]);
  }
  return parts;
}

/** An answer of a record whose figures this version does not reach. A default may be the very thing that has changed. */
export const withoutDefault = (entry: FormEntry): FormEntry =>
  entry.kind === 'leaf' && entry.display && !isModeSwitchEntry(entry) && !hasContent(entry.stored)
    ? { ...entry, display: '未填，按定稿时的默认值', unit: '' }
    : entry;
