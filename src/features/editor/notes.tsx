import { CommentOutlined } from '@ant-design/icons';
import { Alert } from 'antd';
import { useCallback, useState } from 'react';
import { addNote, markRead, needsAttention, type Remark, type Thread, threadsOf } from '../../storage/records/notes';
import { useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { SignedDialog } from '../../ui/controls/signed-dialog';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { timeText } from '../../ui/time-text';
import { useFeedback } from '../../ui/use-feedback';

function useThreads(): readonly Thread[] {
  const { id } = useOpenRecord().assessment;
  const query = useCallback((): Promise<readonly Thread[]> => threadsOf(id), [id]);
  return useStored(query, NOTHING) ?? NOTHING;
}

function Said({ lead, remark }: { readonly lead: string; readonly remark: Remark }) {
  return (
    <div className="remark">
      <strong>{lead}</strong> {remark.text}{' '}
      <span className="muted">
        （{remark.author}，{timeText(remark.time)}）
      </span>
    </div>
  );
}

function Conversation({ thread }: { readonly thread: Thread }) {
  return (
    <>
      <Said lead="批注" remark={thread} />
      {thread.replies.map((reply) => (
        <Said key={reply.id} lead={reply.isSettled ? '已处理' : '答复'} remark={reply} />
      ))}
    </>
  );
}

/** Writes a note on the open record. Its dialog also lists those that have been dealt with. */
export function NotesButton() {
  const { assessment, isStored } = useOpenRecord();
  const settled = useThreads().filter(({ isSettled }) => isSettled);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button size="small" disabled={!isStored} onClick={() => setOpen(true)}>
        批注
      </Button>
      {isOpen && (
        <SignedDialog
          title="写批注"
          okText="保存批注"
          text={{ label: '批注内容', ifBlank: '请写下要对方核对或说明什么。' }}
          onSign={(signed) => addNote({ ...signed, recordId: assessment.id, isSettled: false })}
          onClose={() => setOpen(false)}
        >
          <p className="muted">批注不改动记录，也不印在核算表上。它随备份文件传给对方，保存后不能修改。</p>
          {settled.length > 0 && (
            <details className="dialog-list">
              <summary>已处理的批注（{settled.length} 条）</summary>
              {settled.map((thread) => (
                <Conversation key={thread.id} thread={thread} />
              ))}
            </details>
          )}
        </SignedDialog>
      )}
    </>
  );
}

/** The open record's notes that are not dealt with yet, or whose answer has not been read. */
export function NoteBanners() {
  const open = useThreads().filter(needsAttention);
  const { attempt } = useFeedback();
  const [answering, setAnswering] = useState<{ readonly thread: Thread; readonly isSettled: boolean }>();
  return (
    <>
      {open.length > 0 && (
        <section className="note-banners no-print" aria-label="待处理的批注">
          {open.map((thread) => (
            <Alert
              key={thread.id}
              banner
              role="note"
              type={thread.isSettled ? 'info' : 'warning'}
              icon={<CommentOutlined aria-hidden />}
              title={<Conversation thread={thread} />}
              action={
                thread.isSettled ? (
                  <Button size="small" onClick={() => attempt(markRead(thread))}>
                    标为已读
                  </Button>
                ) : (
                  <div className="button-row">
                    <Button size="small" onClick={() => setAnswering({ thread, isSettled: false })}>
                      答复
                    </Button>
                    <Button size="small" onClick={() => setAnswering({ thread, isSettled: true })}>
                      标为已处理
                    </Button>
                  </div>
                )
              }
            />
          ))}
        </section>
      )}
      {answering && (
        <SignedDialog
          title={answering.isSettled ? '标为已处理' : '答复批注'}
          okText="保存"
          text={answering.isSettled ? { label: '怎么处理的（选填）' } : { label: '答复内容', ifBlank: '请写下答复。' }}
          onSign={(signed) => {
            const { thread, isSettled } = answering;
            return addNote({ ...signed, recordId: thread.recordId, replyTo: thread.id, isSettled });
          }}
          onClose={() => setAnswering(undefined)}
        >
          <div className="dialog-list">
            <Conversation thread={answering.thread} />
          </div>
        </SignedDialog>
      )}
    </>
  );
}
