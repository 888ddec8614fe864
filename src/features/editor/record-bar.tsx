import { CloseCircleOutlined } from '@ant-design/icons';
import { useSyncExternalStore } from 'react';
import { Link, useLocation } from 'react-router';
import { editionTitle, findBlockingRecord } from '../../engine/aggregate';
import { isAreaRecord, shownName, projectName, recordName } from '../../engine/records';
import type { Draft } from '../../storage/records/draft';
import { useCanStore, useOpenRecord } from '../../ui/contexts';
import { rememberLayout } from '../../ui/data/use-layout';
import { formatTime } from '../../ui/format-time';
import { RecordLink } from '../../ui/record-link';
import { type Layout, routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import type { EditHistory } from './edit-history';
import { FinaliseButton } from './finalise';
import { NotesButton } from './notes';
import { ReviewedStateTag } from './review/year-comparison';
import { UndoButtons } from './undo-buttons';

function SaveStatus({ draft }: { readonly draft: Draft }) {
  // In the keystroke's own frame: 已保存 must never stand beside a figure that is not saved.
  const state = useSyncExternalStore(draft.subscribe, () => draft.state);
  const canStore = useCanStore();
  if (!canStore || state.kind === 'failed') {
    return (
      <strong className="finding-error">
        <CloseCircleOutlined aria-hidden /> 无法保存
      </strong>
    );
  }
  if (state.kind !== 'saved') return <span>{state.kind === 'new' ? '填写后自动保存' : '正在保存…'}</span>;
  return (
    <span className="saved" title={formatTime(state.at)}>
      已保存
    </span>
  );
}

interface Props {
  readonly title: string;
  readonly draft: Draft;
  readonly history: EditHistory;
}

/** Says which record is open and whether it is saved, and leads to its views. */
export function RecordBar({ title: pageTitle, draft, history }: Props) {
  const { assessment, subjectRecords, isStored } = useOpenRecord();
  const { id, context, topic, state } = assessment;
  const { pathname } = useLocation();
  const name = recordName(context);
  const isNamed = shownName(context.subject, context.record).trim() !== '';
  const isEditable = !assessment.finalised && pathname !== routes.sheet(id) && pathname !== routes.history(id);
  useTitle(pageTitle);

  const views: { title: string; to: string; isCurrent: boolean; layout?: Layout }[] = [
    { title: '分步填写', to: routes.steps(id), isCurrent: pathname.includes('/steps/'), layout: 'steps' as const },
    { title: '单页填写', to: routes.form(id), isCurrent: pathname === routes.form(id), layout: 'form' as const },
    { title: '核算表', to: routes.sheet(id), isCurrent: pathname === routes.sheet(id) },
    ...(isStored ? [{ title: '历史', to: routes.history(id), isCurrent: pathname === routes.history(id) }] : []),
  ].slice(assessment.finalised?.drift ? 2 : 0);
  return (
    <div className="record-bar no-print">
      <h1 title={name}>{isNamed ? name : topic.title}</h1>
      <span className="record-bar-context muted">
        {isNamed && !isAreaRecord(context.record) && `${topic.title} · `}
        {projectName(context.project)}
      </span>
      <ReviewedStateTag />
      {state !== 'incomplete' && findBlockingRecord(subjectRecords) && (
        <span className="tag tag-warnings">单位合计未完成</span>
      )}
      {context.record.forkOf && <span className="tag tag-warnings">冲突副本</span>}
      <span className="record-bar-status muted" data-testid="save-status">
        <span>
          <SaveStatus draft={draft} />
        </span>
      </span>
      {isEditable && <UndoButtons draft={draft} history={history} />}
      <NotesButton />
      <FinaliseButton />
      <nav className="tabs" aria-label="视图">
        {views.map(({ title, to, isCurrent, layout }) => (
          <RecordLink
            key={title}
            to={to}
            aria-current={isCurrent ? 'page' : undefined}
            onClick={(event) => {
              if (layout) rememberLayout(topic.id, layout);
              // Opening the open view again would move the cursor a moment later, perhaps under her next keys.
              if (to === pathname && !event.ctrlKey) event.preventDefault();
            }}
          >
            {title}
          </RecordLink>
        ))}
        {isStored && editionTitle(assessment.method) && <Link to={routes.subject(context.record)}>本单位</Link>}
      </nav>
    </div>
  );
}
