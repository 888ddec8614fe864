import { App } from 'antd';
import { useNavigate } from 'react-router';
import { recordName } from '../../engine/records/entities';
import { findRegion } from '../../engine/tables/regions';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { type Layout, routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';

interface Props {
  readonly layout: Layout;
  /** Called if she stays to deal with the record's findings. */
  readonly onStay?: () => void;
}

/** Saves, and starts another record of the same kind in the same region. */
export function NextRecord({ layout, onStay }: Props) {
  const { assessment, isStored } = useOpenRecord();
  const { dossier, topic, findings, state } = assessment;
  const { seal } = useActions();
  const { say, refuse } = useFeedback();
  const { modal } = App.useApp();
  const navigate = useNavigate();

  async function goOn() {
    if (!(await seal())) return refuse('这条记录没有保存成功。请先按页面上方的提示处理。');
    say(`已保存“${recordName(dossier)}”`);
    const region = findRegion(dossier.subject.region)?.code;
    return navigate(routes.start(topic.id, layout, { project: dossier.record.projectId, region }));
  }

  function onClick() {
    // On one page she may not have seen them yet, and her source is about to leave the room.
    const [first, ...others] = onStay ? findings.filter(({ level, path }) => level !== 'note' && path) : [];
    if (!first) {
      void goOn();
      return;
    }
    modal.confirm({
      title: state === 'incomplete' ? '这条记录还没有填完整' : '这条记录有提醒',
      content: `${first.message}${others.length > 0 ? `另有 ${others.length} 处。` : ''}`,
      okText: '先存着，录入下一个',
      cancelText: '回去核对',
      focusable: { autoFocusButton: 'cancel', focusTriggerAfterClose: false },
      onOk: () => void goOn(),
      onCancel: onStay,
    });
  }

  return (
    <button
      type="button"
      className={onStay ? 'button button-primary' : 'button'}
      data-next={onStay && true}
      disabled={!isStored}
      onClick={onClick}
    >
      保存并录入下一个
    </button>
  );
}
