import { Alert } from 'antd';
import { useCallback, useState } from 'react';
import { Link } from 'react-router';
import { formatCount, ValidationError } from '../../engine/calc';
import { type Project, projectName } from '../../engine/records';
import { SINGLE_FILE } from '../../files/handout/elements';
import { writeHandout } from '../../files/handout/handout-file';
import { type EntityRow, isLive } from '../../storage/db/database';
import { allPacks } from '../../storage/records/packs';
import { allProjects } from '../../storage/records/projects';
import { loadRosters } from '../../storage/records/roster';
import { Button } from '../../ui/controls/button';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { Select } from '../../ui/controls/select';
import { useJob } from '../../ui/data/use-job';
import { useStored } from '../../ui/data/use-stored';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { CANCELLED } from '../../worker/in-worker';
import { loadSingleFile } from './own-page';
import { PackChoices } from './pack-choices';
import './handout.css';

const FAILED = '未生成。请检查磁盘空间，然后重试。';

const loadLivePacks = async () => (await allPacks()).filter(isLive);
const loadLiveProjects = async () => (await allProjects()).filter(isLive);

function ProjectContents({ project: { id, body } }: { readonly project: EntityRow<Project> }) {
  const rosters = useStored(useCallback(() => loadRosters(id), [id]));
  if (!rosters) return null;
  const units = rosters.reduce((sum, roster) => sum + roster.body.units.length, 0);
  const overrides = Object.keys(body.overrides).length;
  return (
    <p className="muted">
      带上项目的名称、年度、地区、工作任务等设置{overrides > 0 && `、${formatCount(overrides)} 个改用值及其理由`}
      ，以及这些设置的修改历史。
      {units > 0
        ? `还有名录：其文件名，${formatCount(units)} 个单位的名称、地区、乡镇、普查代码和统一社会信用代码。文件不加密，取得文件的人员均可查看。`
        : '该项目没有名录。'}
    </p>
  );
}

function Instructions() {
  return (
    <section className="card" aria-labelledby="handout-how">
      <h2 id="handout-how">分发方法</h2>
      <ol>
        <li>文件名一律用 {SINGLE_FILE}。浏览器在名字后面加了“(1)”的，请去掉再发。</li>
        <li>普查员把它复制到电脑上一个固定的文件夹中，双击打开，无须导入。不要直接在 U 盘或聊天软件中打开。</li>
        <li>
          有更新时再生成一份，请各使用人用它覆盖原来的文件。火狐浏览器按文件的位置存记录，换了位置或名字就无法查看。
        </li>
      </ol>
      <p className="muted">
        普查员的记录，以及自己添加或改正的系数包，都不受影响。您导入后又删除的系数包和替换掉的名录，在对方那里也会撤下。
      </p>
    </section>
  );
}

export function MakeHandout() {
  useTitle('生成分发版');
  const [packs, projects] = [useStored(loadLivePacks), useStored(loadLiveProjects)];
  const [leftOut, setLeftOut] = useState<ReadonlySet<string>>(new Set());
  const [projectId, setProjectId] = useState('');
  const [outcome, setOutcome] = useState<string | ValidationError>();
  const { job, runTask } = useJob();
  if (!packs || !projects) return null;
  const project = projects.find(({ id }) => id === projectId);
  const packIds = packs.flatMap(({ id }) => (leftOut.has(id) ? [] : id));

  async function make() {
    setOutcome(undefined);
    const choice = { packIds, projectId: project?.id };
    if (packIds.length === 0 && !project) return setOutcome(new ValidationError('请至少选一个系数包或一个项目。'));
    const options = { writes: true, failure: FAILED };
    const [data, page] = await Promise.all([
      runTask('正在生成', (tasks) => tasks.makeHandoutData(choice), options),
      loadSingleFile(),
    ]);
    if (data instanceof ValidationError) return setOutcome(data === CANCELLED ? undefined : data);
    if (page instanceof ValidationError) return setOutcome(page);
    const file = new Blob([writeHandout(page, data)]);
    download(SINGLE_FILE, file, 'text/html');
    const contents = [
      packIds.length > 0 && ` ${formatCount(packIds.length)} 个系数包`,
      project && `项目“${projectName(project.body)}”`,
    ];
    return setOutcome(
      `已把“${SINGLE_FILE}”（${(file.size / 1e6).toFixed(1)} MB）交给浏览器下载，含${contents.filter(Boolean).join('和')}。`,
    );
  }

  return (
    <div className="page make-handout">
      <div className="page-head">
        <h1>生成分发版</h1>
        <span className="muted">
          一个文件，含本软件和所选的内容，双击即可使用。不含任何记录、批注、姓名和本机的设置。
        </span>
      </div>
      <section className="card" aria-label="内容">
        <h2>系数包</h2>
        {packs.length > 0 ? (
          <PackChoices packs={packs} leftOut={leftOut} onChange={setLeftOut} />
        ) : (
          <p className="muted">
            尚无系数包，可以先<Link to={routes.newPack()}>导入系数包</Link>。内置的系数表总会带上。
          </p>
        )}
        <h2>
          <label htmlFor="handout-project">项目和名录</label>
        </h2>
        <Select
          id="handout-project"
          options={projects.map(({ id, body }) => ({ value: id, label: projectName(body) }))}
          value={project?.id ?? ''}
          onChange={setProjectId}
        >
          <option value="">不带项目</option>
        </Select>
        {project && <ProjectContents key={project.id} project={project} />}
        <div className="handout-row handout-make">
          <Button variant="primary" disabled={Boolean(job)} onClick={() => void make()}>
            生成分发版
          </Button>
          {job && <ProgressBar {...job} />}
        </div>
        {outcome instanceof ValidationError ? (
          <Alert type="error" showIcon title={outcome.message} />
        ) : (
          outcome && <Alert type="success" showIcon title={outcome} />
        )}
      </section>
      <Instructions />
    </div>
  );
}
