import { type FormEntry, hasContent, isModeSwitchEntry } from '../../engine/calc';
import {
  type Assessment,
  diffRecords,
  type Final,
  formatFrozenValue,
  formQuestions,
  type RecordContext,
} from '../../engine/records';
import { TableHead } from '../../ui/controls/table-head';
import type { SheetSection } from './sections';

const HEADING = /^@subject\.|^@project\.year$/;

/** How a record's subject or year differs from the sheet's head, since one was finalised before a change. */
export function HeadingDifferences({ own, head }: { readonly own: RecordContext; readonly head: RecordContext }) {
  const differing = diffRecords({ ...head, record: own.record }, own).filter(({ path }) => HEADING.test(path));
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
    {formatFrozenValue(value) || '—'}
  </td>
);

const NO_WORKING = '本表的系数和结果是定稿时保存的。此处不印计算过程，请见定稿时印出的核算表。';

/** What was finalised, if this version of the app would calculate other figures. */
export const driftedFinal = ({ finalised }: Assessment): Final | undefined => finalised?.drift && finalised.final;

function FrozenChecks({ checks }: Pick<Final, 'checks'>) {
  return (
    <table className="table">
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
    </table>
  );
}

/** The checks that had a filed figure. */
export function FrozenVerdicts({ checks }: Pick<Final, 'checks'>) {
  const filed = checks.filter(([, , , , , , reported]) => reported);
  return filed.length > 0 ? <FrozenChecks checks={filed} /> : <p>各项都没有填报值，取核算值。</p>;
}

/** What is printed instead of the working if this version of the app would calculate other figures. */
export function frozenSections({ coefficients, checks }: Final): SheetSection[] {
  const coefficientTable = (
    <table className="table">
      <TableHead headers={['系数', '取值', '单位']} />
      <tbody>
        {coefficients.map(([id, title, value, unit]) => (
          <tr key={id}>
            <th scope="row">{title}</th>
            {figureCell(value, 0)}
            <td className="unit">{unit || '—'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
  return [
    ['所用系数（定稿时）', coefficients.length > 0 && coefficientTable],
    ['计算过程', <p key="working">{NO_WORKING}</p>],
    ['校核（定稿时）', checks.length > 0 && <FrozenChecks checks={checks} />],
  ];
}

/** Hides an input's default in a drifted record, since the default may be the very thing that changed. */
const withoutDefault = (entry: FormEntry): FormEntry =>
  entry.kind === 'leaf' && entry.display && !isModeSwitchEntry(entry) && !hasContent(entry.stored)
    ? { ...entry, display: '未填，按定稿时的默认值', unit: '' }
    : entry;

export function printedInputs(record: Assessment): readonly FormEntry[] {
  const { inputs } = formQuestions(record);
  return driftedFinal(record) ? inputs.map(withoutDefault) : inputs;
}
