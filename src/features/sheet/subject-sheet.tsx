import type { ReactNode } from 'react';
import { unitTotals, unfinishedAmong } from '../../engine/aggregate/unit-total';
import type { Assessment } from '../../engine/records/assess';
import { partName } from '../../engine/records/outlets';
import { UnitTotalView } from '../../ui/working/unit-total';
import { RecordPart } from './record-part';
import { SheetHead, Signatures } from './sheet-frame';
import '../../ui/paper/sheet.css';
import './sheets.css';

function Totals({ records, end }: { readonly records: readonly Assessment[]; readonly end: ReactNode }) {
  const totals = unitTotals(records);
  const summed = totals.flatMap((total) => total.records);
  const excluded = records.filter((record) => !summed.includes(record));
  return (
    <section className="unbroken">
      <h2>单位合计</h2>
      {totals.map((total) => (
        <UnitTotalView key={total.edition} total={total} />
      ))}
      {excluded.length > 0 && <p>{excluded.map(partName).join('、')}与其他记录依据的手册或核算范围不同，不相加。</p>}
      {end}
    </section>
  );
}

interface Props {
  /** The record whose subject and year head the sheet. */
  readonly assessment: Assessment;
  readonly records: readonly Assessment[];
  /** How many of the subject's records are not printed. */
  readonly omitted?: number;
}

const truncate = (name: string): string => Array.from(name).slice(0, 40).join('');

/** The text in each page's top margin. */
export function formatPageHeader({ assessment, records }: Props): string {
  const { subject, project } = assessment.dossier;
  if (unfinishedAmong(records)) return `【草稿】${truncate(subject.name)}　${project.year} 年度`;
  const final = records.length === 1 ? assessment.finalised?.final : undefined;
  return `${truncate(subject.name)}　${project.year} 年度${final ? `　定稿指纹 ${final.fingerprint}` : ''}`;
}

/** A subject's records, laid out for printing and signing. */
export function SubjectSheet({ assessment, records, omitted = 0 }: Props) {
  const isDraft = unfinishedAmong(records) !== undefined;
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
          head={assessment.dossier}
          end={records.length === 1 && signatures}
        />
      ))}
      {records.length > 1 && <Totals records={records} end={signatures} />}
    </article>
  );
}
