import { useCallback, useMemo, useState } from 'react';
import { Link, useMatch } from 'react-router';
import {
  changesFor,
  listOutlets,
  type OutletQuestion,
  type OutletReply,
  subjectTotals,
  topicTitle,
} from '../../engine/aggregate';
import { ValidationError } from '../../engine/calc';
import { partName, trimmedOutlet } from '../../engine/records';
import { assessRecordsSubject } from '../../storage/records/assess-subject';
import { changeInputs } from '../../storage/records/decisions';
import { Button } from '../../ui/controls/button';
import { TableHead } from '../../ui/controls/table-head';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { OutletReplyFields } from './outlet-reply';
import { OutletsDialog } from './outlets-dialog';
import type { ItemProps } from './simple-items';
import { useDecide } from './use-decide';

function questionTitle({ record, rows: [row] }: OutletQuestion): string {
  return row ? [trimmedOutlet(record), row.stage.title].filter(Boolean).join('：') : partName(record);
}

/** What the user must do in the record itself, if she cannot answer here. */
function findObstacle({ kind, record: { finalised } }: OutletQuestion): string | undefined {
  if (kind === 'mixed') {
    return finalised?.drift
      ? '定稿数与本版本算得的不同，无法区分经该排放口的部分。请打开记录，撤销定稿后重算。'
      : '排放量或其分项改用了其他数值，无法区分经该排放口的部分。请打开记录，取消改用，改为调整那一行的系数或效率。';
  }
  return finalised && kind !== 'heading' ? '该记录已定稿。请先打开它，撤销定稿。' : undefined;
}

/** Asks where each row of a measured substance is discharged, and writes the replies into the rows. */
export function OutletItem({ entries }: ItemProps) {
  const decide = useDecide();
  const [replies, setReplies] = useState<ReadonlyMap<string, OutletReply>>(new Map());
  const [isNaming, setNaming] = useState(false);
  const query = useCallback(() => assessRecordsSubject(entries[0]?.record.id ?? ''), [entries]);
  const records = useStored(query)?.records;
  const questions = useMemo(() => subjectTotals(records ?? []).flatMap((total) => total.outletQuestions), [records]);
  const outlets = useMemo(() => listOutlets(records ?? []), [records]);
  const owner = records?.[0]?.context.record;
  const isOnSubjectPage = useMatch(routes.subject({ projectId: ':project', subjectId: ':subject' })) !== null;
  if (!owner) return null;

  const answerable = questions.filter((question) => question.kind !== 'heading' && !findObstacle(question));
  const changesOf = (question: OutletQuestion) => changesFor(question, replies.get(question.id) ?? {});
  const edits = answerable.flatMap((question) => {
    const changes = changesOf(question);
    return Array.isArray(changes) ? { recordId: question.record.id, changes } : [];
  });
  const save = () => decide(changeInputs(edits), '已记下排放去向', () => setReplies(new Map()));

  function renderReply(question: OutletQuestion) {
    if (!answerable.includes(question)) {
      return (
        findObstacle(question) ?? (
          <Button size="small" onClick={() => setNaming(true)}>
            写明排放口
          </Button>
        )
      );
    }
    const error = changesOf(question);
    return (
      <>
        <OutletReplyFields
          question={question}
          title={`${questionTitle(question)}的${question.substances.join('、')}`}
          outlets={outlets}
          reply={replies.get(question.id) ?? {}}
          onChange={(reply) => setReplies(new Map(replies).set(question.id, reply))}
        />
        {error instanceof ValidationError && <div className="finding-error">{error.message}</div>}
      </>
    );
  }
  return (
    <>
      {!isOnSubjectPage && (
        <h3>
          <Link to={routes.subject(owner)}>{entries[0]?.record.name}</Link>
        </h3>
      )}
      <table className="table outlet-questions">
        <TableHead headers={['系数法或物料衡算', '污染物', '监测', '请说明']} />
        <tbody>
          {questions.map((question) => (
            <tr key={question.id}>
              <td>
                <Link to={routes.record(question.record.id)}>{questionTitle(question)}</Link>
                {question.rows[0] && <small>{question.rows[0].amountName}</small>}
              </td>
              <td>{question.substances.join('、')}</td>
              <td>
                {question.monitors.map(({ record }) => (
                  <div key={record.id}>
                    <Link to={routes.record(record.id)}>
                      {record.outlet.trim() || '未命名的排放口'}（{topicTitle(record)}）
                    </Link>
                  </div>
                ))}
              </td>
              <td>{renderReply(question)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {answerable.length > 0 && (
        <div className="button-row">
          <Button disabled={edits.length < answerable.length} onClick={save}>
            确定
          </Button>
          <span className="muted">排放口和收集效率会填进记录的那一行。填了收集效率，那一行按它重算。</span>
        </div>
      )}
      {isNaming && <OutletsDialog entries={entries} onClose={() => setNaming(false)} />}
    </>
  );
}
