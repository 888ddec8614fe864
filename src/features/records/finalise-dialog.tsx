import { Button, Modal } from 'antd';
import { useState } from 'react';
import { useForm } from 'react-hook-form';
import { Link } from 'react-router';
import { countText } from '../../engine/calc/format';
import { Refusal } from '../../engine/calc/text';
import { readSetting, writeSetting } from '../../storage/db/settings';
import type { Finalising } from '../../storage/records/final';
import { PagedTable } from '../../ui/controls/paged-table';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { SignerField } from '../../ui/controls/signer-field';
import { useJob } from '../../ui/data/use-job';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { CANCELLED } from '../../worker/in-worker';

interface Props {
  readonly ids: readonly string[];
  readonly onClose: () => void;
}

function Refused({
  outcome: { finalised, refused },
  onClose,
}: Pick<Props, 'onClose'> & { readonly outcome: Finalising }) {
  const title = `已定稿 ${countText(finalised.length)} 条，另有 ${countText(refused.length)} 条还不能定稿`;
  return (
    <Modal open title={title} width={760} footer={<Button onClick={onClose}>知道了</Button>} onCancel={onClose}>
      <PagedTable
        label="不能定稿的记录"
        headers={['记录', '原因']}
        rows={refused}
        cellsOf={({ id, name, findings: [first] }) => [
          <Link key={id} to={routes.record(id)} state={{ field: first?.path, id: first?.id }}>
            {name}
          </Link>,
          first?.message,
        ]}
      />
    </Modal>
  );
}

/** Finalises those of the chosen records that can be, and says what stands in the way of the others. */
export function FinaliseDialog({ ids, onClose }: Props) {
  const { say, refuse } = useFeedback();
  const { job, runTask } = useJob();
  const [outcome, setOutcome] = useState<Finalising>();
  const { control, handleSubmit } = useForm({ defaultValues: async () => ({ author: await readSetting('author') }) });
  const submit = handleSubmit(async (typed) => {
    const author = typed.author.trim();
    // If the disk takes nothing, finalising says so.
    await writeSetting('author', author).catch(() => undefined);
    const failure = '没有全部定稿，已定稿的不受影响。请检查磁盘空间，然后重试。';
    const result = await runTask('正在定稿', (tasks, progress) => tasks.finaliseAll(ids, author, progress), {
      writes: true,
      failure,
    });
    if (result === CANCELLED) say('已停止。停止之前定稿的记录，仍是定稿。');
    else if (result instanceof Refusal) return refuse(result.message);
    else if (result.outcome.refused.length > 0) return setOutcome(result.outcome);
    else say(`已定稿 ${countText(result.outcome.finalised.length)} 条记录`);
    return onClose();
  });

  if (outcome) return <Refused outcome={outcome} onClose={onClose} />;
  return (
    <Modal
      open
      title={`把选中的 ${countText(ids.length)} 条记录定稿？`}
      okText="定稿"
      okButtonProps={{ htmlType: 'submit', form: 'finalise-all' }}
      footer={job && null}
      mask={{ closable: false }}
      onCancel={onClose}
    >
      <p>
        定稿后，填的数、系数和结果都不再变动；要改，须逐条写明理由撤销定稿。有错误或校核未核查完的记录会略过，并列出原因。
      </p>
      {job ? (
        <ProgressBar {...job} />
      ) : (
        <form id="finalise-all" onSubmit={(event) => void submit(event)}>
          <SignerField control={control} name="author" />
        </form>
      )}
    </Modal>
  );
}
