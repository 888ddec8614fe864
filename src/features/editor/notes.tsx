import { CommentOutlined } from '@ant-design/icons';
import { useCallback, useState } from 'react';
import { REASON_LABEL } from '../../engine/aggregate';
import {
  addNote,
  markRead,
  needsAttention,
  type NoteMessage,
  type Thread,
  loadThreads,
} from '../../storage/records/notes';
import { useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { type Signed, SignedDialog } from '../../ui/controls/signed-dialog';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { formatTime } from '../../ui/format-time';
import { useFeedback } from '../../ui/use-feedback';
import { Notice } from './form/notice';

function useThreads(): readonly Thread[] {
  const { id } = useOpenRecord().assessment;
  const query = useCallback((): Promise<readonly Thread[]> => loadThreads(id), [id]);
  return useStored(query, NOTHING) ?? NOTHING;
}

function RemarkText({ label, remark }: { readonly label: string; readonly remark: NoteMessage }) {
  return (
    <div className="remark">
      <strong>{label}</strong> {remark.text}{' '}
      <span className="muted">
        （{remark.author}，{formatTime(remark.time)}）
      </span>
    </div>
  );
}

function Conversation({ thread }: { readonly thread: Thread }) {
  return (
    <>
      <RemarkText label={thread.explains ? REASON_LABEL : '批注'} remark={thread} />
      {thread.replies.map((reply) => (
        <RemarkText key={reply.id} label={reply.isSettled ? '已处理' : '答复'} remark={reply} />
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

type Reply = { readonly thread: Thread; readonly isSettled: boolean };

function ThreadBanner({ thread, onReply }: { readonly thread: Thread; readonly onReply: (reply: Reply) => void }) {
  const { attempt } = useFeedback();
  const buttons = thread.isSettled
    ? [{ label: '标为已读', onClick: () => attempt(markRead(thread)) }]
    : [
        { label: '答复', onClick: () => onReply({ thread, isSettled: false }) },
        { label: '标为已处理', onClick: () => onReply({ thread, isSettled: true }) },
      ];
  const icon = <CommentOutlined aria-hidden />;
  return (
    <Notice banner role="note" type={thread.isSettled ? 'info' : 'warning'} icon={icon} buttons={buttons}>
      <Conversation thread={thread} />
    </Notice>
  );
}

function ReplyDialog({ thread, isSettled, onClose }: Reply & { readonly onClose: () => void }) {
  const text = isSettled ? { label: '处理情况（选填）' } : { label: '答复内容', ifBlank: '请写下答复。' };
  const save = (signed: Signed) => addNote({ ...signed, recordId: thread.recordId, replyTo: thread.id, isSettled });
  return (
    <SignedDialog
      title={isSettled ? '标为已处理' : '答复批注'}
      okText="保存"
      text={text}
      onSign={save}
      onClose={onClose}
    >
      <div className="dialog-list">
        <Conversation thread={thread} />
      </div>
    </SignedDialog>
  );
}

/** The open record's notes that are not dealt with yet, or whose answer has not been read. */
export function NoteBanners() {
  const threads = useThreads().filter(needsAttention);
  const [reply, setReply] = useState<Reply>();
  return (
    <>
      {threads.length > 0 && (
        <section className="note-banners no-print" aria-label="待处理的批注">
          {threads.map((thread) => (
            <ThreadBanner key={thread.id} thread={thread} onReply={setReply} />
          ))}
        </section>
      )}
      {reply && <ReplyDialog {...reply} onClose={() => setReply(undefined)} />}
    </>
  );
}
