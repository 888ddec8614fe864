import { useCallback } from 'react';
import { useParams } from 'react-router';
import { isSameJson, type Project, projectName } from '../../engine/records';
import { loadProjectHistory, restoreProjectVersion } from '../../storage/log/history';
import { BLANK_CONTEXT } from '../../storage/records/load';
import { ButtonLink } from '../../ui/controls/button';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { useRestorePrompt, Versions } from './versions';

const CAUTION = '年度或全项目改用的系数变了，项目中未定稿记录的结果和汇总也随之更新。';

const ofProject = (project: Project) => ({ ...BLANK_CONTEXT, project });

/** What changed in a project's settings and overrides. */
export function ProjectHistory() {
  useTitle('项目的历史');
  const { id = '' } = useParams();
  const ask = useRestorePrompt(restoreProjectVersion);
  const query = useCallback(() => loadProjectHistory(id), [id]);
  const history = useStored(query, null);
  if (history === undefined) return null;
  return (
    <div className="page history">
      <div className="page-head">
        <h1>{history ? projectName(history.stored) : '未找到该项目'}</h1>
        <ButtonLink to={routes.projects}>返回项目</ButtonLink>
      </div>
      {history ? (
        <>
          <p className="muted">
            此处是项目的名称、年度、地区、工作任务等设置和全项目改用的系数。每条记录另有自己的历史。
          </p>
          <Versions
            title="项目的历史"
            versions={history.versions}
            toContext={ofProject}
            isStored={(body) => isSameJson(body, history.stored)}
            onRestore={(version) => ask(version, '项目', CAUTION)}
          />
        </>
      ) : (
        <p className="card empty">当前浏览器中没有它。请返回项目，从本机的项目中选一个。</p>
      )}
    </div>
  );
}
