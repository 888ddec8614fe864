import { useState } from 'react';
import { leavesOf } from '../../engine/core/inputs/entries';
import type { Assessment } from '../../engine/records/assess';
import { partName } from '../../engine/records/site-totals';
import { questionsOf } from '../../engine/records/steps';
import { citeManual } from '../../engine/tables/manuals';
import { dateText } from '../../ui/time-text';
import { answerText } from '../../ui/paper/inputs';

interface Props {
  readonly assessment: Assessment;
  readonly records: readonly Assessment[];
  readonly isDraft: boolean;
}

export function SheetHead({ assessment, records, isDraft }: Props) {
  const leaves = leavesOf(questionsOf(assessment).heading);
  const pair = (name: string) => {
    const leaf = leaves.find((each) => each.name === name);
    return (
      <>
        <th scope="row">{leaf?.label}</th>
        <td>{leaf && (answerText(leaf, assessment.findings) ?? '—')}</td>
      </>
    );
  };
  const sources = new Set(records.map(({ topic }) => citeManual(topic.manual) + (topic.part ?? '')));
  return (
    <header>
      <h1>污染物产生量和排放量核算表</h1>
      {isDraft && <p className="sheet-draft">草稿：数据不完整，不能签字上报</p>}
      <table className="table sheet-head">
        <tbody>
          <tr>
            {pair('@subject.name')}
            {pair('@project.year')}
          </tr>
          <tr>
            {pair('@subject.region')}
            {pair('@subject.censusCode')}
          </tr>
          <tr>
            <th scope="row">核算对象</th>
            <td>{records.map(partName).join('、')}</td>
            {pair('@subject.creditCode')}
          </tr>
          <tr>
            <th scope="row">核算依据</th>
            <td colSpan={3}>
              {[...sources].map((source) => (
                <div key={source}>{source}</div>
              ))}
            </td>
          </tr>
        </tbody>
      </table>
    </header>
  );
}

export function Signatures({ isDraft }: Pick<Props, 'isDraft'>) {
  const [today] = useState(() => dateText(Date.now()));
  return (
    <footer className="sheet-signatures">
      <p className="sheet-small">
        计算过程中不修约；表中所印的数按 GB/T 8170 修约，用它们复算，末位可能略有出入。打印日期：{today}。
      </p>
      {isDraft && <p className="sheet-draft">草稿，请勿签字</p>}
      <div>
        <span>填表人：</span>
        <span>审核人：</span>
        <span className="sheet-date">日期：　　　年　　月　　日</span>
        <span className="sheet-seal">单位（盖章）</span>
      </div>
    </footer>
  );
}
