import { DownOutlined } from '@ant-design/icons';
import { Dropdown } from 'antd';
import { useCallback } from 'react';
import { useNavigate } from 'react-router';
import { findUnusedMonitoring } from '../../../engine/aggregate';
import { compareNames, groupBy } from '../../../engine/calc';
import { facilitySludge, type Method, sewagePlant } from '../../../engine/methods';
import { type Assessment, resultAmounts } from '../../../engine/records';
import { loadOutlinesByMethod } from '../../../storage/records/load';
import { moveToSubject } from '../../../storage/records/record-edits';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button, ButtonLink } from '../../../ui/controls/button';
import { useStored } from '../../../ui/data/use-stored';
import { routes } from '../../../ui/routes';
import { useFeedback } from '../../../ui/use-feedback';
import { Notice } from '../form/notice';

// A sewage plant is one unit, with a record of its water and one of its sludge.

function counterpartOf(method: Method): { readonly method: Method; readonly noun: string } | undefined {
  if (method === sewagePlant) return { method: facilitySludge, noun: '污泥' };
  return method === facilitySludge ? { method: sewagePlant, noun: '水污染物' } : undefined;
}

/** Leads from a plant's water to its sludge, or back, and starts that record if there is none. */
export function PlantCounterpart() {
  const { assessment, subjectRecords, isStored } = useOpenRecord();
  const other = counterpartOf(assessment.method);
  if (!other || !isStored) return null;
  const { projectId: project, subjectId: subject } = assessment.context.record;
  const existing = subjectRecords.find(({ method }) => method === other.method);
  const start = routes.start(other.method.topics[0].id, { project, subject, skip: 'heading' });
  return (
    <ButtonLink to={existing ? routes.record(existing.id) : start}>
      {existing ? '查看' : '填报'}本厂{other.noun}
    </ButtonLink>
  );
}

/** The plants that have a record of `has`, and none of `lacks`. */
async function loadPlants(projectId: string, has: Method, lacks: Method) {
  const [having = [], done = []] = await Promise.all([has, lacks].map(({ id }) => loadOutlinesByMethod(projectId, id)));
  const taken = new Set(done.map(({ context }) => context.record.subjectId));
  const open = having.filter(({ context: { record } }) => !record.waiting && !taken.has(record.subjectId));
  return [...groupBy(open, ({ context }) => context.record.subjectId)]
    .map(([subjectId, [first]]) => ({ subjectId, name: first?.context.subject.name.trim() || '未命名' }))
    .sort((a, b) => compareNames(a.name, b.name));
}

/** Offers the project's plants to a record that was started on its own. */
export function ExistingPlants() {
  const { assessment, subjectRecords, isStored } = useOpenRecord();
  const { id, method, topic, state, context } = assessment;
  const { seal } = useActions();
  const { attempt } = useFeedback();
  const navigate = useNavigate();
  const { projectId: project } = context.record;
  const isAlone = subjectRecords.length < 2 && state === 'incomplete';
  const query = useCallback(() => {
    const other = counterpartOf(method);
    return other && isAlone ? loadPlants(project, other.method, method) : undefined;
  }, [project, method, isAlone]);
  const plants = useStored(query);
  if (!isAlone || !plants?.length) return null;
  const items = plants.map(({ subjectId: subject, name }) => {
    if (isStored)
      return { key: subject, label: name, onClick: () => attempt(seal().then(() => moveToSubject(id, subject))) };
    return {
      key: subject,
      label: name,
      onClick: () => void navigate(routes.start(topic.id, { project, subject }), { replace: true }),
    };
  });
  const action = (
    <Dropdown menu={{ items, style: { maxHeight: '50vh', overflowY: 'auto' } }} trigger={['click']}>
      <Button size="small">
        选择已有的厂 <DownOutlined aria-hidden />
      </Button>
    </Dropdown>
  );
  return (
    <Notice type="info" className="namesake" action={action}>
      本项目有 {plants.length} 个厂已填报{counterpartOf(method)?.noun}，可直接选用。
    </Notice>
  );
}

const toPlantRecord = ({ method, context, work }: Assessment) => ({
  method: method.id,
  outlet: context.record.outlet,
  results: resultAmounts(work),
});

/** Offers a plant's water record the concentrations that its monitoring records give. */
export function MonitoredConcentrations() {
  const { assessment, subjectRecords } = useOpenRecord();
  const { apply } = useActions();
  if (assessment.method !== sewagePlant || subjectRecords.length < 2) return null;
  const unused = findUnusedMonitoring(toPlantRecord(assessment), subjectRecords.map(toPlantRecord));
  if (unused.length === 0) return null;
  const changes = unused.map(({ key, value }) => {
    const [flow, substance = ''] = key.split('.');
    return { path: [flow === 'generated' ? 'influent' : 'effluent', substance], value };
  });
  const button = { label: '采用监测结果', onClick: () => apply(changes, '已采用监测结果') };
  return (
    <Notice
      type={unused.some(({ isContradicted }) => isContradicted) ? 'warning' : 'info'}
      className="namesake"
      buttons={[button]}
    >
      本单位的监测记录得出：{unused.map(({ label, value }) => `${label} ${value}`).join('，')}
      （毫克/升）。手册规定优先采用监测数据。
    </Notice>
  );
}
