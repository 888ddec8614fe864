import { useCallback } from 'react';
import { useParams } from 'react-router';
import { getOwn, textOf } from '../../engine/calc';
import { isSameJson, type SourceRecord, type Subject } from '../../engine/records';
import {
  asRestored,
  loadRecordHistory,
  type RecordHistory,
  restoreVersion,
  type Version,
} from '../../storage/log/history';
import { BLANK_CONTEXT } from '../../storage/records/load';
import { useStored } from '../../ui/data/use-stored';
import { useRestorePrompt, Versions } from './versions';

const ofRecord = (record: SourceRecord) => ({ ...BLANK_CONTEXT, record });

function Lists({ id, history }: { readonly id: string; readonly history: RecordHistory }) {
  const { stored, isLocked } = history;
  const ask = useRestorePrompt((revision) => restoreVersion(id, revision));
  const method = textOf(getOwn(stored.record, 'method'));
  const ofSubject = useCallback(
    (subject: Subject) => ({ ...BLANK_CONTEXT, subject, record: { ...BLANK_CONTEXT.record, method } }),
    [method],
  );

  function restoreRecord(version: Version<SourceRecord>) {
    const { body } = version;
    const cautions = [
      body?.final && '这一版是定稿，恢复后记录仍是定稿。',
      body && asRestored(body, stored).subjectId !== body.subjectId && '记录仍属于当前的单位，名称和地区不变。',
    ];
    ask(version, '记录', cautions.filter(Boolean).join(''));
  }
  const restoreSubject = (version: Version<Subject>) =>
    ask(version, '单位信息', '该单位其他未定稿的记录，包括其他年度的，也随之更新。');
  return (
    <div className="page history">
      <p className="muted">
        每离开一次记录，或打印、定稿、删除，记下一版。先后按哪一版改自哪一版来排；时间取自各台电脑的时钟，可能不准。
        {isLocked && <strong>记录已定稿，要恢复以前的版本，请先撤销定稿。</strong>}
      </p>
      <Versions
        title="记录的历史"
        versions={history.record}
        toContext={ofRecord}
        isStored={(body) => isSameJson(asRestored(body, stored), stored.record)}
        onRestore={isLocked ? undefined : restoreRecord}
      />
      <Versions
        title="单位信息的历史"
        versions={history.subject}
        toContext={ofSubject}
        isStored={(body) => isSameJson(body, stored.subject)}
        onRestore={isLocked ? undefined : restoreSubject}
      />
    </div>
  );
}

/** What changed in a record and its subject. It reads only the log, so it opens for a record that nothing else can. */
export function History() {
  const { id = '' } = useParams();
  const query = useCallback(() => loadRecordHistory(id), [id]);
  const history = useStored(query, null);
  if (history === null) return <p className="empty">该记录尚未保存过，没有历史。填写后会自动保存。</p>;
  return history && <Lists id={id} history={history} />;
}
