import { type ComponentType, useCallback, useMemo } from 'react';
import { Link, useParams } from 'react-router';
import {
  buildLedger,
  findSubjectClass,
  type Ledger,
  listOutlets,
  projectEdition,
  type Slice,
  sliceOf,
  subjectTotals,
  subjectTotalTable,
  takesDeclarations,
  topicTitle,
  WHOLE_COUNTRY,
} from '../../engine/aggregate';
import { shownName, projectName, type RecordContext } from '../../engine/records';
import { findRegion, fullRegionName } from '../../engine/reference';
import { assessSubject } from '../../storage/records/assess-subject';
import { AddRecordMenu } from '../../ui/controls/add-record-menu';
import { ButtonLink } from '../../ui/controls/button';
import { CopyFigures } from '../../ui/controls/copy-figures';
import { StateTag } from '../../ui/controls/state-tag';
import { useDeclarations } from '../../ui/data/use-deviations';
import { useStored } from '../../ui/data/use-stored';
import { useSubjectStates } from '../../ui/data/use-subject-states';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { DeclaredTable } from '../../ui/working/declared/declared-table';
import { SubjectTotalView } from '../../ui/working/subject-total';
import { OutletsTable } from './outlets-table';
import { RowsTable } from './rows-table';
import './subject.css';

interface Props {
  /** Lists what keeps a total partial, with the acts that settle it. */
  readonly questions: ComponentType<{ readonly ledger: Ledger; readonly slice: Slice }>;
}

type Loaded = Awaited<ReturnType<typeof assessSubject>>;

function describeSubject({ subject, project }: RecordContext): string {
  const region = findRegion(subject.region);
  const place = `${region ? fullRegionName(region) : ''}${subject.township ?? ''}`;
  return [place, subject.creditCode, subject.censusCode, projectName(project)].filter(Boolean).join(' · ');
}

function SubjectOverview(props: Props & Loaded & { readonly context: RecordContext }) {
  const { context, records, summaries, questions: Questions } = props;
  const { project } = context;
  const ledger = useMemo(() => buildLedger(summaries, projectEdition(project, summaries)), [summaries, project]);
  const slice = useMemo(() => sliceOf(ledger, { place: WHOLE_COUNTRY }), [ledger]);
  const totals = useMemo(() => subjectTotals(records, 1), [records]);
  const outlets = useMemo(() => listOutlets(records), [records]);
  const name = shownName(context.subject, context.record).trim() || '未命名';
  useTitle(name);
  const stateOf = useSubjectStates(context, summaries);
  const declarations = useDeclarations(context.record);

  const unitClass = findSubjectClass(slice.subtotals.flatMap(({ entries }) => entries));
  const start = { project: context.record.projectId, subject: context.record.subjectId, unitClass };
  return (
    <div className="page subject-page">
      <div className="page-head">
        <h1>{name}</h1>
        <span className="muted">{describeSubject(context)}</span>
        {totals.length > 0 && <AddRecordMenu methods={records.map(({ method }) => method)} start={start} />}
        {records[0] && (
          <ButtonLink variant="primary" to={routes.sheet(records[0].id)}>
            核算表
          </ButtonLink>
        )}
      </div>
      <ul className="subject-records" aria-label="本单位的记录">
        {summaries.map((record) => (
          <li key={record.id}>
            <Link to={routes.record(record.id)}>{[topicTitle(record), record.outlet].filter(Boolean).join(' · ')}</Link>{' '}
            {record.fingerprint ? (
              <span className={`tag tag-${stateOf(record)}`}>已定稿</span>
            ) : (
              <StateTag state={stateOf(record)} />
            )}
          </li>
        ))}
      </ul>
      <Questions ledger={ledger} slice={slice} />
      {totals.map((total) => (
        <section key={total.edition} className="card" aria-label="单位合计">
          <div className="copy-title">
            <h2>单位合计</h2>
            {total.lines.length > 0 && <CopyFigures size="small" getTables={() => [subjectTotalTable(total)]} />}
          </div>
          <SubjectTotalView total={{ ...total, questions: [] }} />
        </section>
      ))}
      {declarations && summaries.some(takesDeclarations) && (
        <section className="card">
          <h2>企业填报值</h2>
          <DeclaredTable records={records} declarations={declarations} />
        </section>
      )}
      <OutletsTable outlets={outlets} records={records} start={start} />
      <RowsTable records={records} />
    </div>
  );
}

/** One subject whole, in one project: its records, its open questions, its total, its outlets and its rows. */
export function SubjectPage({ questions }: Props) {
  const { project = '', subject = '' } = useParams();
  const loaded = useStored(useCallback(() => assessSubject(project, subject), [project, subject]));
  if (!loaded) return null;
  if (loaded.context) return <SubjectOverview {...loaded} context={loaded.context} questions={questions} />;
  return (
    <p className="page empty">
      该单位在本项目中没有记录，可能已删除或合并。<Link to={routes.records}>查看全部记录</Link>
    </p>
  );
}
