import { Fragment, type ReactNode, useState } from 'react';
import { findBlockingRecord, subjectTotals } from '../../engine/aggregate';
import { leavesOf } from '../../engine/calc';
import { type Assessment, formQuestions, partName } from '../../engine/records';
import { citeManual } from '../../engine/reference';
import '../../ui/paper/sheet.css';
import './sheets.css';
import { Checksum } from '../../ui/controls/checksum';
import { formatDate } from '../../ui/format-time';
import { formatEntry } from '../../ui/paper/inputs';
import { SignatureLines } from '../../ui/paper/signature-lines';
import { SubjectTotalView } from '../../ui/working/subject-total';
import { RecordPart } from './record-part';

interface Props {
  /** The record whose subject and year head the sheet. */
  readonly assessment: Assessment;
  readonly records: readonly Assessment[];
  /** How many of the subject's records are not printed. */
  readonly omitted?: number;
}

function Checksums({ records }: Pick<Props, 'records'>) {
  if (!records.some(({ finalised }) => finalised)) return '未定稿';
  return records.map(({ id, finalised }, index) => (
    <div key={id}>
      {records.length > 1 && `第 ${index + 1} 部分 `}
      {finalised?.isIntact ? <Checksum of={finalised.final} /> : finalised ? '内容与校验码不符' : '未定稿'}
    </div>
  ));
}

function SheetHead({ assessment, records, isDraft }: Props & { readonly isDraft: boolean }) {
  const leaves = leavesOf(formQuestions(assessment).heading);
  const fieldCells = (name: string) => {
    const leaf = leaves.find((each) => each.name === name);
    return (
      <Fragment key={name}>
        <th scope="row">{leaf?.label}</th>
        <td>{leaf && (formatEntry(leaf, assessment.findings) ?? '—')}</td>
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
            <th scope="row">校验码</th>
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

function Signatures({ records, isDraft }: Pick<Props, 'records'> & { readonly isDraft: boolean }) {
  const finals = records.flatMap(({ finalised }) => (finalised?.isIntact ? finalised.final : []));
  const signers = new Set(finals.map(({ author, time }) => `${author}，${formatDate(time)}`));
  const [today] = useState(() => formatDate(Date.now()));
  return (
    <footer className="sheet-signatures">
      <p className="sheet-small">
        计算过程中不修约；表中所印的数按 GB/T 8170 修约，用它们复算，末位可能略有出入。打印日期：{today}。
      </p>
      {signers.size > 0 && (
        <p className="sheet-small">
          定稿：{[...signers].join('；')}
          。在软件的“核验”页输入校验码，可查本表与电子记录是否一致。校验码只用来发现改动，不是签名，不能代替签字盖章。
        </p>
      )}
      {isDraft && <p className="sheet-draft">草稿，请勿签字</p>}
      <SignatureLines maker="填表人" />
    </footer>
  );
}

function Totals({ records, end }: { readonly records: readonly Assessment[]; readonly end: ReactNode }) {
  const totals = subjectTotals(records);
  const summed = totals.flatMap((total) => total.records);
  const excluded = records.filter((record) => !summed.includes(record));
  return (
    <section className="unbroken">
      <h2>单位合计</h2>
      {totals.map((total) => (
        <SubjectTotalView key={total.edition} total={total} />
      ))}
      {excluded.length > 0 && <p>{excluded.map(partName).join('、')}与其他记录依据的手册或核算范围不同，不相加。</p>}
      {end}
    </section>
  );
}

const truncate = (name: string): string => Array.from(name).slice(0, 40).join('');

/** The text in each page's top margin. */
export function formatPageHeader({ assessment, records }: Props): string {
  const { subject, project } = assessment.context;
  if (findBlockingRecord(records)) return `【草稿】${truncate(subject.name)}　${project.year} 年度`;
  const final = records.length === 1 ? assessment.finalised?.final : undefined;
  return `${truncate(subject.name)}　${project.year} 年度${final ? `　校验码 ${final.fingerprint}` : ''}`;
}

/** A subject's records, laid out for printing and signing. */
export function SubjectSheet({ assessment, records, omitted = 0 }: Props) {
  const isDraft = findBlockingRecord(records) !== undefined;
  // They go inside the last section, which is kept whole: `break-before: avoid` may still leave them alone on a page.
  const signatures = <Signatures records={records} isDraft={isDraft} />;
  return (
    <article className="sheet">
      <SheetHead assessment={assessment} records={records} isDraft={isDraft} />
      {omitted > 0 && <p>本单位另有 {omitted} 条记录，没有印在本表里，也没有计入。</p>}
      {records.map((record, index) => (
        <RecordPart
          key={record.id}
          record={record}
          number={records.length > 1 ? index + 1 : undefined}
          head={assessment.context}
          end={records.length === 1 && signatures}
        />
      ))}
      {records.length > 1 && <Totals records={records} end={signatures} />}
    </article>
  );
}
