import { Button, Modal } from 'antd';
import { useState } from 'react';
import { Link, useNavigate } from 'react-router';
import {
  remarkOn,
  type Reporter,
  REPORTING_LABELS,
  type Township,
  townshipTitle,
} from '../../engine/aggregate/review/coverage';
import { topicTitle } from '../../engine/aggregate/summary';
import { censusVillage, findTopic, TOPICS } from '../../engine/methods';
import type { Subject } from '../../engine/records/entities';
import { isVillageName } from '../../files/spreadsheet/columns/identity';
import { startForUnit } from '../../storage/records/roster';
import { FilterSelect } from '../../ui/controls/filter-select';
import { Pager } from '../../ui/controls/pager';
import { TableHead } from '../../ui/controls/table-head';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';

const PAGE = 50;
const TAGS = { reported: 'tag tag-complete', missing: 'tag tag-warnings', unlisted: 'tag' };

interface StartProps {
  readonly projectId: string;
  readonly unit: Subject;
  readonly onClose: () => void;
}

function StartDialog({ projectId, unit, onClose }: StartProps) {
  const [topicId, setTopicId] = useState(isVillageName(unit.name) ? censusVillage.topics[0].id : '');
  const [isStarting, setStarting] = useState(false);
  const { attempt } = useFeedback();
  const navigate = useNavigate();
  const chosen = findTopic(topicId);
  const start = () => {
    if (!chosen) return;
    setStarting(true);
    const starting = startForUnit(projectId, unit, chosen.method, chosen.topic).finally(() => setStarting(false));
    attempt(starting, (id) => void navigate(routes.record(id)));
  };
  return (
    <Modal
      open
      title={`为“${unit.name}”新建记录`}
      okText="开始填写"
      okButtonProps={{ disabled: !chosen || isStarting }}
      onOk={start}
      onCancel={onClose}
    >
      <p>名称、地区、乡镇和代码按名录填好。它按哪一项核算？</p>
      <FilterSelect
        label="核算对象"
        all="请选择"
        options={TOPICS.map(({ topic }) => ({ value: topic.id, label: topic.title }))}
        value={topicId}
        onChange={setTopicId}
      />
      <p className="muted">{chosen?.topic.summary}</p>
    </Modal>
  );
}

function Records({
  reporter: { unit, records },
  onStart,
}: {
  readonly reporter: Reporter;
  readonly onStart: () => void;
}) {
  if (records.length === 0) {
    return (
      <Button type="link" size="small" aria-label={`为${unit.name}新建记录`} onClick={onStart}>
        新建记录
      </Button>
    );
  }
  return records.map((record) => (
    <Link
      key={record.id}
      to={routes.record(record.id)}
      aria-label={`打开${record.name}的记录：${topicTitle(record)}${record.outlet}`}
    >
      {[topicTitle(record), record.outlet].filter(Boolean).join(' · ')}
    </Link>
  ));
}

/** A township's units, those that have not reported first. */
export function Units({ projectId, township }: { readonly projectId: string; readonly township: Township }) {
  const [chosenPage, setPage] = useState(1);
  const [starting, setStarting] = useState<Subject>();
  const { units, region } = township;
  const page = Math.min(chosenPage, Math.ceil(units.length / PAGE));
  return (
    <>
      <table className="table roster-units" aria-label={`${townshipTitle(township)}的单位`}>
        <TableHead headers={['单位', '代码', '情况', '记录']} />
        <tbody>
          {units.slice((page - 1) * PAGE, page * PAGE).map((each, index) => (
            <tr key={index}>
              <th scope="row">{each.unit.name || '未命名'}</th>
              <td>{each.unit.censusCode || each.unit.creditCode}</td>
              <td>
                <span className={TAGS[each.status]}>{REPORTING_LABELS[each.status]}</span>{' '}
                <span className="muted">{remarkOn(each)}</span>
              </td>
              <td>
                <Records reporter={each} onStart={() => setStarting(each.unit)} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pager current={page} pageSize={PAGE} total={units.length} onChange={setPage} />
      {starting && (
        <StartDialog
          projectId={projectId}
          unit={{ ...starting, region: starting.region || region }}
          onClose={() => setStarting(undefined)}
        />
      )}
    </>
  );
}
