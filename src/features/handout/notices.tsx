import { useState } from 'react';
import { Link } from 'react-router';
import { ValidationError } from '../../engine/calc';
import { SINGLE_FILE } from '../../files/handout/elements';
import { writeSetting } from '../../storage/db/settings';
import { currentProject } from '../../storage/records/projects';
import { hasOutdatedRecords } from '../../storage/records/refresh-packs';
import type { Arrival } from '../../storage/sync/handout/take';
import { answerProjectQuestion, loadProjectQuestion } from '../../storage/sync/handout/take-project';
import { Banner } from '../../ui/controls/banner';
import { Button } from '../../ui/controls/button';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useWrite } from '../../ui/use-write';
import { arrivalText } from './arrival-text';

const isTiedToPath = () => location.protocol === 'file:' && navigator.userAgent.includes('Firefox/');
const never = () => false;

function ArrivalNotice({ arrival, onClose }: { readonly arrival: Arrival; readonly onClose: () => void }) {
  const { changes, project, hasRecords } = arrival;
  const { error, attempt } = useWrite();
  const current = useStored(currentProject);
  const isOutdated = useStored(hasRecords && changes.length > 0 ? hasOutdatedRecords : never);
  const hasConflicts = changes.some(({ status }) => status === 'conflict');
  const isNew = changes.some(({ kind, status }) => kind === 'project' && status === 'added');
  return (
    <Banner level={hasConflicts || isOutdated ? 'warning' : 'note'}>
      <span>
        {arrivalText(arrival)}
        {hasConflicts && <Link to={routes.conflicts}>处理冲突</Link>}
        {isOutdated && (
          <span>
            有记录用的还是原来的系数，请<Link to={routes.refreshPacks}>对照后更新</Link>。
          </span>
        )}
        {!hasRecords && (
          <span className="banner-line">
            以前填过记录？可以<Link to={routes.backup}>从备份恢复</Link>。
            {isTiedToPath() && `火狐浏览器按文件的位置存记录：用本文件覆盖原来的 ${SINGLE_FILE} 再打开，记录就还在。`}
          </span>
        )}
        {error}
      </span>
      <span className="banner-actions">
        {isNew && project && current && current.id !== project.id && (
          <Button onClick={() => attempt(writeSetting('project', project.id))}>改用该项目</Button>
        )}
        <Button onClick={onClose}>知道了</Button>
      </span>
    </Banner>
  );
}

function ProjectQuestion() {
  const question = useStored(loadProjectQuestion);
  const { error, attempt } = useWrite();
  if (!question) return null;
  return (
    <Banner level="warning">
      <span>
        分发版改了项目“{question.name}”的设置。采用后，未定稿的记录会按新设置核算。
        {question.differences.map(({ label, here, file }, index) => (
          // oxlint-disable-next-line react/no-array-index-key -- two overrides may have one title
          <span key={index} className="banner-line">
            {label}：本机是 {here}，分发版是 {file}
          </span>
        ))}
        {error}
      </span>
      <span className="banner-actions">
        <Button onClick={() => attempt(answerProjectQuestion(true))}>采用分发版的</Button>
        <Button onClick={() => attempt(answerProjectQuestion(false))}>保持不变</Button>
      </span>
    </Banner>
  );
}

/** It stays closed when the home page opens again. */
let isClosed = false;

/** Says once what a hand-out has brought, and asks until it is answered what it may not decide. */
export function Notices({ outcome }: { readonly outcome?: Arrival | ValidationError }) {
  const [isOpen, setOpen] = useState(!isClosed);
  if (outcome instanceof ValidationError) return <Banner level="error">{outcome.message}</Banner>;
  const close = () => {
    isClosed = true;
    setOpen(false);
  };
  return (
    <>
      {outcome && isOpen && <ArrivalNotice arrival={outcome} onClose={close} />}
      <ProjectQuestion />
    </>
  );
}
