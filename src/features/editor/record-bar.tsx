import { CheckOutlined, CloseCircleOutlined } from '@ant-design/icons';
import { useLocation } from 'react-router';
import { projectName, recordName } from '../../engine/records/entities';
import { unfinishedAmong } from '../../engine/records/site-totals';
import type { SaveState } from '../../storage/draft';
import { useCanStore, useOpenRecord } from '../../ui/contexts';
import { RecordLink } from '../../ui/record-link';
import { routes } from '../../ui/routes';
import { StateTag } from '../../ui/state-tag';
import { timeText } from '../../ui/time-text';
import { useTitle } from '../../ui/use-title';

function SaveStatus({ state }: { readonly state: SaveState }) {
  const canStore = useCanStore();
  if (!canStore || state.kind === 'failed') {
    return (
      <strong className="finding-error">
        <CloseCircleOutlined aria-hidden /> 无法保存
      </strong>
    );
  }
  if (state.kind !== 'saved') return state.kind === 'new' ? '填写后自动保存' : '正在保存…';
  return (
    <span title={timeText(state.at)}>
      <CheckOutlined aria-hidden /> 已保存
    </span>
  );
}

/** Says which record is open and whether it is saved, and leads to its three views. */
export function RecordBar({ saveState }: { readonly saveState: SaveState }) {
  const { assessment, site } = useOpenRecord();
  const { id, dossier, topic, state } = assessment;
  const { pathname } = useLocation();
  const name = recordName(dossier);
  useTitle(`${name} ${dossier.project.year}`);

  const views = [
    { title: '分步填写', to: routes.record(id), isCurrent: pathname.includes('/steps/') },
    { title: '单页填写', to: routes.form(id), isCurrent: pathname === routes.form(id) },
    { title: '核算表', to: routes.sheet(id), isCurrent: pathname === routes.sheet(id) },
  ];
  return (
    <div className="record-bar no-print">
      <h1 title={name}>{dossier.subject.name.trim() ? name : topic.title}</h1>
      <span className="record-bar-context muted">
        {dossier.subject.name.trim() && `${topic.title} · `}
        {projectName(dossier.project)}
      </span>
      <StateTag state={state} />
      {state !== 'incomplete' && unfinishedAmong(site) && <span className="tag tag-warnings">单位合计未完成</span>}
      {dossier.record.forkOf && <span className="tag tag-warnings">冲突副本</span>}
      <span className="record-bar-status muted" data-testid="save-status">
        <SaveStatus state={saveState} />
      </span>
      <nav aria-label="视图">
        {views.map(({ title, to, isCurrent }) => (
          <RecordLink key={title} to={to} aria-current={isCurrent ? 'page' : undefined}>
            {title}
          </RecordLink>
        ))}
      </nav>
    </div>
  );
}
