import { Fragment, type ReactNode, useMemo, useState } from 'react';
import {
  compareRecords,
  findBlockingRecord,
  type SubjectTotal,
  subjectTotals,
  withoutBlanks,
} from '../../engine/aggregate';
import { groupBy, leavesOf, restateIn } from '../../engine/calc';
import {
  listUnasked,
  shownName,
  type Assessment,
  formQuestions,
  partName,
  type StoredDeclaration,
} from '../../engine/records';
import { citeManual } from '../../engine/reference';
import '../../ui/paper/sheet.css';
import './sheets.css';
import { Checksum } from '../../ui/controls/checksum';
import { formatDate } from '../../ui/format-time';
import { formatEntry } from '../../ui/paper/inputs';
import { SignatureLines } from '../../ui/paper/signature-lines';
import { SubjectTotalView } from '../../ui/working/subject-total';
import { Annex, needsAnnex } from './annex';
import { Declared, DeclaredAnnex } from './declared';
import { useFittingDetail } from './fit';
import type { SheetLayout } from './layout';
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

type HeadItem = readonly [label: string, value: ReactNode];

function SheetHead({ assessment, records, isDraft }: Props & { readonly isDraft: boolean }) {
  const unasked = listUnasked(assessment.context);
  const leaves = leavesOf(formQuestions(assessment).heading).filter(({ name }) => !unasked.includes(name));
  const answer = (name: string): HeadItem[] => {
    const leaf = leaves.find((each) => each.name === name);
    const text = leaf && formatEntry(leaf, assessment.findings);
    return leaf && text ? [[leaf.label, text]] : [];
  };
  const [name, year, region] = [answer('@subject.name'), answer('@project.year'), answer('@subject.region')];
  const items: HeadItem[] = [
    ...(name.length > 0 ? [...name, ...year, ...region] : [...region, ...year]),
    ...['@subject.censusCode', '@subject.township', '@subject.creditCode'].flatMap(answer),
    ['核算对象', records.map(partName).join('、')],
    ['校验码', <Checksums key="" records={records} />],
  ];
  const pairs = items.flatMap((_, index) => (index % 2 === 0 ? [items.slice(index, index + 2)] : []));
  const sources = [...groupBy(records, ({ topic }) => citeManual(topic.manual))].map(
    ([manual, own]) => manual + [...new Set(own.flatMap(({ topic }) => topic.part ?? []))].join('、'),
  );
  return (
    <header>
      <h1>污染物产生量和排放量核算表</h1>
      {isDraft && <p className="sheet-draft">草稿：数据不完整，不能签字上报</p>}
      <table className="table sheet-head">
        <tbody>
          {[...pairs, [['核算依据', sources.join('；')] as const]].map((pair, row) => (
            <tr key={row}>
              {pair.map(([label, value]) => (
                <Fragment key={label}>
                  <th scope="row">{label}</th>
                  <td colSpan={pair.length > 1 ? undefined : 3}>{value}</td>
                </Fragment>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </header>
  );
}

function Signatures({ records, isDraft, hasAnnex }: Pick<Props, 'records'> & Record<'isDraft' | 'hasAnnex', boolean>) {
  const finals = records.flatMap(({ finalised }) => (finalised?.isIntact ? finalised.final : []));
  const signers = new Set(finals.map(({ author, time }) => `${author}，${formatDate(time)}`));
  const [today] = useState(() => formatDate(Date.now()));
  return (
    <footer className="sheet-signatures">
      <p className="sheet-small">
        {hasAnnex && <strong>后有附页：系数和计算过程。</strong>}
        计算中不修约，所印的数按 GB/T 8170 修约，复算时末位可能略有出入。打印日期：{today}。
      </p>
      {signers.size > 0 && (
        <p className="sheet-small">
          定稿：{[...signers].join('；')}
          。在软件的“核验”页输入校验码，可查本表与电子记录是否一致。校验码只用于发现改动，不是签名，不能代替签字盖章。
        </p>
      )}
      {isDraft && <p className="sheet-draft">草稿，请勿签字</p>}
      <SignatureLines maker="填表人" />
    </footer>
  );
}

interface TotalsProps {
  readonly totals: readonly SubjectTotal[];
  /** The records that are in no total. */
  readonly excluded: readonly Assessment[];
  readonly end: ReactNode;
}

function Totals({ totals, excluded, end }: TotalsProps) {
  // Records of different media, as a sewage plant's water and sludge are, have nothing to add up.
  const media = new Set(excluded.flatMap(({ topic }) => topic.medium ?? []));
  if (totals.length === 0 && media.size === excluded.length) return <section className="unbroken">{end}</section>;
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
  const { subject, project, record } = assessment.context;
  const name = truncate(shownName(subject, record));
  if (findBlockingRecord(records)) return `【草稿】${name}　${project.year} 年度`;
  const final = records.length === 1 ? assessment.finalised?.final : undefined;
  return `${name}　${project.year} 年度${final ? `　校验码 ${final.fingerprint}` : ''}`;
}

/** Each substance takes the unit of its first result, a total's before a record's. */
function restaterOf(totals: readonly SubjectTotal[], records: readonly Assessment[]): SheetLayout['restate'] {
  const amounts = [
    ...totals.flatMap(({ lines }) => lines),
    ...records.flatMap(({ work }) => work.resultLines.map(({ name, unit }) => ({ substance: name?.substance, unit }))),
  ];
  const units = new Map(amounts.reverse().map(({ substance, unit }) => [substance?.key ?? '', unit]));
  // A total counts 非甲烷总烃 as VOCs.
  const nmhc = amounts.find(({ substance }) => substance?.label === '非甲烷总烃')?.substance;
  const vocsUnit = units.get('vocs');
  if (nmhc && vocsUnit) units.set(nmhc.key, vocsUnit);
  return restateIn(units);
}

/** A subject's records, laid out for printing: the part that is signed, on one page if it can be, and the annex. */
export function SubjectSheet({
  assessment,
  records,
  omitted = 0,
  wantsAnnex,
  declarations,
}: Props & { readonly wantsAnnex: boolean; readonly declarations: readonly StoredDeclaration[] }) {
  // Declared figures are the whole unit's, so a sheet of only some of its records has none.
  const content = useMemo(() => {
    const isCompared = omitted === 0 && declarations.length > 0;
    return { records, deviations: isCompared ? withoutBlanks(compareRecords(records, declarations)) : [] };
  }, [records, declarations, omitted]);
  const [detail, ref] = useFittingDetail(content);
  const { isDraft, totals, restate } = useMemo(() => {
    const own = subjectTotals(records);
    return { isDraft: findBlockingRecord(records) !== undefined, totals: own, restate: restaterOf(own, records) };
  }, [records]);
  const hasAnnex = wantsAnnex && records.some((record) => needsAnnex(record, { detail, restate }));
  const layout = { detail, hasAnnex, restate };
  const excluded = records.filter((record) => !totals.some((total) => total.records.includes(record)));
  // They go inside the last block, which is kept whole: `break-before: avoid` may still leave them alone on a page.
  const signatures = (
    <>
      <Declared deviations={content.deviations} layout={layout} />
      <Signatures records={records} isDraft={isDraft} hasAnnex={hasAnnex} />
    </>
  );
  return (
    <article className="sheet">
      <div ref={ref} className={detail.isCompact ? 'sheet-signed sheet-compact' : 'sheet-signed'}>
        <SheetHead assessment={assessment} records={records} isDraft={isDraft} />
        {omitted > 0 && <p>本单位另有 {omitted} 条记录，没有印在本表中，也未计入。</p>}
        {records.map((record, index) => (
          <RecordPart
            key={record.id}
            record={record}
            layout={layout}
            number={records.length > 1 ? index + 1 : undefined}
            isSummed={!excluded.includes(record)}
            head={assessment.context}
            end={signatures}
          />
        ))}
        {records.length > 1 && <Totals totals={totals} excluded={excluded} end={signatures} />}
      </div>
      {hasAnnex && <Annex records={records} layout={layout} />}
      {hasAnnex && <DeclaredAnnex deviations={content.deviations} layout={layout} />}
    </article>
  );
}
