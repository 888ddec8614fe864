import { useState } from 'react';
import { useWatch } from 'react-hook-form';
import { Link, useNavigate } from 'react-router';
import { z } from 'zod';
import {
  describeStatus,
  type Reporter,
  REPORTING_LABELS,
  topicTitle,
  type TownshipCoverage,
  townshipTitle,
} from '../../engine/aggregate';
import { ValidationError } from '../../engine/calc';
import { censusVillage, findMethod, findTopic, listedTitle, TOPICS } from '../../engine/methods';
import type { Subject } from '../../engine/records';
import { isVillageName } from '../../files/spreadsheet/columns/identity';
import { startForSubject } from '../../storage/records/roster';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { FormDialog, FormField, textParsedBy, useZodForm } from '../../ui/controls/form';
import { JobOptions } from '../../ui/controls/job-options';
import { Select } from '../../ui/controls/select';
import { useEdition } from '../../ui/data/use-edition';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';

const STATUS_CLASSES = { reported: 'tag tag-complete', missing: 'tag tag-warnings', unlisted: 'tag' };
const TOPIC_OPTIONS = TOPICS.map(({ method, topic }) => ({ value: topic.id, label: listedTitle(topic), method }));

interface StartProps {
  readonly projectId: string;
  readonly subject: Subject;
  readonly onClose: () => void;
}

const startSchema = z.object({
  topic: textParsedBy((id) => findTopic(id) ?? new ValidationError('请选一个核算对象。')),
});

function StartDialog({ projectId, subject, onClose }: StartProps) {
  const { attempt } = useFeedback();
  const navigate = useNavigate();
  const { control, handleSubmit, formState } = useZodForm(startSchema, {
    topic: isVillageName(subject.name) ? censusVillage.topics[0].id : '',
  });
  const job = useEdition(projectId) ?? '2021';
  const chosen = findTopic(useWatch({ control, name: 'topic' }));
  const start = handleSubmit(async ({ topic: { method, topic } }) => {
    const starting = startForSubject(projectId, subject, method, topic).then((id) => navigate(routes.record(id)));
    attempt(starting);
    await Promise.allSettled([starting]);
  });
  return (
    <FormDialog
      title={`为“${subject.name}”新建记录`}
      okText="开始填写"
      ok={{ disabled: !chosen || formState.isSubmitting }}
      onSubmit={start}
      onClose={onClose}
    >
      <p>名称、地区、乡镇和代码按名录填写。它按哪一项核算？</p>
      <FormField control={control} name="topic" label="核算对象" help={chosen?.topic.summary}>
        {({ id, value, onChange }) => (
          <Select id={id} value={value} onChange={onChange}>
            <option value="">请选择</option>
            <JobOptions job={job} options={TOPIC_OPTIONS} />
          </Select>
        )}
      </FormField>
    </FormDialog>
  );
}

function RecordLinks(props: Reporter & Pick<StartProps, 'projectId'> & { readonly onStart: () => void }) {
  const { projectId, subject, records, onStart } = props;
  if (records.length === 0) {
    return (
      <Button variant="link" aria-label={`为${subject.name}新建记录`} onClick={onStart}>
        新建记录
      </Button>
    );
  }
  const site = records.find(({ method }) => findMethod(method)?.precedence);
  const links = records.map((record) => (
    <Link
      key={record.id}
      to={routes.record(record.id)}
      aria-label={`打开${record.name}的记录：${topicTitle(record)}${record.outlet}`}
    >
      {[topicTitle(record), record.outlet].filter(Boolean).join(' · ')}
    </Link>
  ));
  return (
    <>
      {links}
      {site && (
        <Link to={routes.subject({ projectId, subjectId: site.subjectId })} aria-label={`${site.name}的单位合计`}>
          单位合计
        </Link>
      )}
    </>
  );
}

/** A township's subjects, starting with those that have not reported. */
export function TownshipSubjects({
  projectId,
  township,
}: {
  readonly projectId: string;
  readonly township: TownshipCoverage;
}) {
  const [starting, setStarting] = useState<Subject>();
  const subject = starting && { ...starting, region: starting.region || township.region };
  return (
    <>
      <DataTable
        label={`${townshipTitle(township)}的单位`}
        rows={township.reporters}
        columns={[
          { title: '单位', isRowHeader: true, value: ({ subject }) => subject.name || '未命名' },
          { title: '代码', value: ({ subject }) => subject.censusCode || subject.creditCode },
          {
            title: '情况',
            value: ({ status }) => status,
            cell: (each) => (
              <>
                <span className={STATUS_CLASSES[each.status]}>{REPORTING_LABELS[each.status]}</span>{' '}
                <span className="muted">{describeStatus(each)}</span>
              </>
            ),
          },
          {
            title: '记录',
            cell: (each) => <RecordLinks {...each} projectId={projectId} onStart={() => setStarting(each.subject)} />,
          },
        ]}
      />
      {subject && <StartDialog projectId={projectId} subject={subject} onClose={() => setStarting(undefined)} />}
    </>
  );
}
