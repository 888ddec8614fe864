import { Fragment, useState } from 'react';
import { leavesOf } from '../../engine/calc/inputs/entries';
import type { Assessment } from '../../engine/records/assess';
import { partName } from '../../engine/records/outlets';
import { questionsOf } from '../../engine/records/steps';
import { citeManual } from '../../engine/reference/manuals';
import { Fingerprint } from '../../ui/controls/fingerprint';
import { answerText } from '../../ui/paper/inputs';
import { SignatureLines } from '../../ui/paper/signature-lines';
import { dateText } from '../../ui/time-text';

interface Props {
  readonly assessment: Assessment;
  readonly records: readonly Assessment[];
  readonly isDraft: boolean;
}

function Checksums({ records }: Pick<Props, 'records'>) {
  if (!records.some(({ finalised }) => finalised)) return '未定稿';
  return records.map(({ id, finalised }, index) => (
    <div key={id}>
      {records.length > 1 && `第 ${index + 1} 部分 `}
      {finalised?.isIntact ? <Fingerprint of={finalised.final} /> : finalised ? '内容与指纹不符' : '未定稿'}
    </div>
  ));
}

export function SheetHead({ assessment, records, isDraft }: Props) {
  const leaves = leavesOf(questionsOf(assessment).heading);
  const fieldCells = (name: string) => {
    const leaf = leaves.find((each) => each.name === name);
    return (
      <Fragment key={name}>
        <th scope="row">{leaf?.label}</th>
        <td>{leaf && (answerText(leaf, assessment.findings) ?? '—')}</td>
      </Fragment>
    );
  };
  const sources = new Set(records.map(({ topic }) => citeManual(topic.manual) + (topic.part ?? '')));
  return (
    <header>
      <h1>污染物产生量和排放量核算表</h1>
      {isDraft && <p className="sheet-draft">草稿：数据不完整，不能签字上报</p>}
      <table className="table sheet-head">
        <tbody>
          <tr>{['@subject.name', '@project.year'].map(fieldCells)}</tr>
          <tr>{['@subject.region', '@subject.censusCode'].map(fieldCells)}</tr>
          <tr>{['@subject.township', '@subject.creditCode'].map(fieldCells)}</tr>
          <tr>
            <th scope="row">核算对象</th>
            <td>{records.map(partName).join('、')}</td>
            <th scope="row">定稿指纹</th>
            <td>
              <Checksums records={records} />
            </td>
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

export function Signatures({ records, isDraft }: Omit<Props, 'assessment'>) {
  const finals = records.flatMap(({ finalised }) => (finalised?.isIntact ? finalised.final : []));
  const signers = new Set(finals.map(({ author, time }) => `${author}，${dateText(time)}`));
  const [today] = useState(() => dateText(Date.now()));
  return (
    <footer className="sheet-signatures">
      <p className="sheet-small">
        计算过程中不修约；表中所印的数按 GB/T 8170 修约，用它们复算，末位可能略有出入。打印日期：{today}。
      </p>
      {signers.size > 0 && (
        <p className="sheet-small">
          定稿：{[...signers].join('；')}
          。在软件的“核对指纹”页输入定稿指纹，可查本表与电子记录是否一致。指纹只用来发现改动，不是签名，不能代替签字盖章。
        </p>
      )}
      {isDraft && <p className="sheet-draft">草稿，请勿签字</p>}
      <SignatureLines maker="填表人" />
    </footer>
  );
}
