import { useId } from 'react';
import { Link } from 'react-router';
import { z } from 'zod';
import { normalizeCode, ownCensusCode, recordName } from '../../../engine/records';
import { regionName } from '../../../engine/reference';
import type { LoadedRecord } from '../../../storage/records/load';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button, ButtonLink } from '../../../ui/controls/button';
import { Dialog } from '../../../ui/controls/dialog';
import { Form, FormField, optionalText, useZodForm } from '../../../ui/controls/form';
import { TableHead } from '../../../ui/controls/table-head';
import { formatTime } from '../../../ui/format-time';
import { routes } from '../../../ui/routes';

interface Props {
  readonly namesakes: readonly LoadedRecord[];
  /** Called once the user has said that this is another subject. */
  readonly onDistinct?: () => void;
  readonly onClose: () => void;
}

function NamesakeTable({ namesakes }: Pick<Props, 'namesakes'>) {
  return (
    <table className="table namesakes" aria-label="已有的记录">
      <TableHead headers={['已有的记录', '所在地区和乡镇', '普查代码', '最后修改']} />
      <tbody>
        {namesakes.map(({ id, context, updatedAt }) => (
          <tr key={id}>
            <th scope="row">
              <Link to={routes.record(id)}>{recordName(context)}</Link>
            </th>
            <td>
              {regionName(context.subject.region)} {context.subject.township}
            </td>
            <td>{context.subject.censusCode || '—'}</td>
            <td>{formatTime(updatedAt)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Asks whether the project already has this subject, while the respondent is still there to ask. */
export function NamesakeDialog({ namesakes, onDistinct, onClose }: Props) {
  const { context, method } = useOpenRecord().assessment;
  const { subject } = context;
  const { apply } = useActions();
  const id = useId();
  const noun = method.isVillage ? '村' : '单位';

  const takenCodes = namesakes.map((each) => ownCensusCode(each.context.subject.censusCode)).filter(Boolean);
  const schema = z.object({
    township: optionalText,
    censusCode: optionalText
      .refine(
        (code) => !code || /^[0-9A-Z]{9,24}$/.test(normalizeCode(code)),
        '应是 9 到 24 位数字或字母。请核对，或留空。',
      )
      .refine(
        (code) => !takenCodes.includes(ownCensusCode(code)),
        `已有的记录用的就是该代码。是另一个${noun}，请改正代码，或留空。`,
      ),
  });
  const initial = { township: subject.township ?? '', censusCode: subject.censusCode };
  const { control, handleSubmit } = useZodForm(schema, initial);
  const submit = handleSubmit((typed) => {
    const others = namesakes.map((each) => each.context.record.subjectId);
    const distinctFrom = [...new Set([...(subject.distinctFrom ?? []), ...others])];
    const details = { ...typed, distinctFrom };
    const changes = Object.entries(details).map(([key, value]) => ({ path: ['@subject', key], value }));
    apply(changes, `已记为另一个${noun}`);
    onClose();
    onDistinct?.();
  });

  const title = `是否为已录入的${noun}？`;
  const footer = (
    <>
      <Button onClick={onClose}>取消</Button>
      <ButtonLink to={routes.unsettledIn({ project: context.record.projectId })}>是同一个{noun}，去合并</ButtonLink>
      <Button type="submit" form={id}>
        是另一个{noun}
      </Button>
    </>
  );
  return (
    <Dialog title={title} width={640} mask={{ closable: false }} footer={footer} onClose={onClose}>
      <p>本项目已有名称或代码相同的记录，点击名称可以打开。分清之前，汇总是不完整的。</p>
      <NamesakeTable namesakes={namesakes} />
      <p>是另一个{noun}的，建议填写乡镇或代码，以后导入和对照名录时才能区分。</p>
      <Form id={id} className="namesake-form" onSubmit={submit}>
        <FormField control={control} name="township" label="所在乡镇（选填）" />
        <FormField control={control} name="censusCode" label="普查代码（选填）" />
      </Form>
    </Dialog>
  );
}
