import { Radio } from 'antd';
import { useState } from 'react';
import { z } from 'zod';
import { labelOf, parseAmount, type Quantity, tableCellOf, ValidationError } from '../../engine/calc';
import { clearOriginOverride, type Override, projectOverridesFor } from '../../engine/records';
import { describeCoefficient } from '../../engine/reference';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { Form, FormField, requiredText, useZodForm, textValidatedBy } from '../../ui/controls/form';

/** An `exception` is the record's own, while the project's stays in force for the others. */
type OverrideTarget = 'record' | 'project' | 'exception';

const TARGET_LABELS: Readonly<Record<OverrideTarget, string>> = {
  record: '仅本条记录',
  project: '本项目所有用到该系数的记录',
  exception: '这一条例外，其他记录仍用项目改用的数值',
};

const WITHDRAWAL_LABELS: Readonly<Record<OverrideTarget, string>> = {
  record: '取消改用',
  project: '取消改用（整个项目）',
  exception: '取消例外，用项目改用的数值',
};

const pathTo = (part: 'record' | 'project', id: string) => [`@${part}`, 'overrides', id];

const ONE_STAGE_HELP =
  '这几个工段用的是同一个系数。只改一个工段的，请取消，在那个工段自填一行，核算量的来源选“同本环节”。';

const schemaFor = ({ unit }: Quantity) =>
  z.object({
    value: textValidatedBy((text) => (text ? parseAmount(text, unit) : new ValidationError('请填写改用的数值。'))),
    reason: requiredText('请写明理由，如文件或监测报告的名称。'),
    target: requiredText(`请选择用于哪里。${ONE_STAGE_HELP}`),
  });

type Values = z.input<ReturnType<typeof schemaFor>>;

interface Props {
  readonly line: Quantity;
  readonly id: string;
}

/** The stages that use a table's cell, if several do. An override of the cell changes them all. */
function useSharingStages(id: string): string[] {
  const { sections, rows } = useOpenRecord().assessment.work;
  const using = rows.length > 0 ? sections.filter(({ lines }) => lines.some(({ name }) => name?.id === id)) : [];
  const stages = [...new Set(using.flatMap(({ scope }) => scope?.label ?? []))];
  return stages.length > 1 ? stages : [];
}

function Fields({ line, id, initial, onClose }: Props & { readonly initial: Values; readonly onClose: () => void }) {
  const stages = useSharingStages(id);
  const labels = stages.length > 0 ? { ...TARGET_LABELS, record: `本条记录的${stages.join('、')}` } : TARGET_LABELS;
  const { apply } = useActions();
  const { project, record } = useOpenRecord().assessment.context;
  const shared = project.overrides[id];
  // An override carried over from the record's original project would hide one that is set for this project.
  const origin = record.originOverrides ? [clearOriginOverride(id)] : [];
  const targets: readonly OverrideTarget[] = shared ? ['record', 'project', 'exception'] : ['record', 'project'];
  const { control, handleSubmit } = useZodForm(
    schemaFor(line),
    stages.length > 0 && !initial.value ? { ...initial, target: '' } : initial,
  );
  const save = handleSubmit(({ value, reason, target }) => {
    const override: Override = { value, reason, title: describeCoefficient(line), unit: line.unit.label };
    const own = { path: pathTo('record', id), value: target === 'project' ? undefined : override };
    if (target === 'project') apply([own, ...origin, { path: pathTo('project', id), value: override }]);
    else if (target === 'exception' || !shared) apply([own]);
    else apply([own, { path: pathTo('project', id), value: undefined }], '已改为只用于该记录，其他记录恢复原值');
    onClose();
  });

  return (
    <Form className="override" aria-label={`改用${labelOf(line)}`} onSubmit={save}>
      <FormField
        control={control}
        name="value"
        label="改用的数值"
        // oxlint-disable-next-line jsx-a11y/no-autofocus -- the user has just asked for this form
        autoFocus
        inputMode="decimal"
        suffix={line.unit.label}
      />
      <FormField control={control} name="reason" label="理由和依据" help="会和原值一起印在核算表上。" />
      {tableCellOf(line) && (
        <FormField control={control} name="target" label="用于" help={stages.length > 0 ? ONE_STAGE_HELP : undefined}>
          {(bound) => <Radio.Group {...bound} options={targets.map((value) => ({ value, label: labels[value] }))} />}
        </FormField>
      )}
      <div className="button-row">
        <Button variant="primary" type="submit">
          改用该数值
        </Button>
        <Button onClick={onClose}>取消</Button>
      </div>
    </Form>
  );
}

/** Replaces a coefficient (for this record or its project) or an open line (for this record), with a reason. */
export function OverrideForm({ line, id }: Props) {
  const { record, project } = useOpenRecord().assessment.context;
  const { apply } = useActions();
  const [isOpen, setOpen] = useState(false);
  const target: OverrideTarget =
    id in project.overrides ? (id in record.overrides ? 'exception' : 'project') : 'record';
  const current = record.overrides[id] ?? projectOverridesFor({ project, record })[id];
  const isFromOrigin = !(id in record.overrides) && record.originOverrides?.[id] !== undefined;
  if (isOpen) {
    const initial = { value: current?.value ?? '', reason: current?.reason ?? '', target };
    return <Fields line={line} id={id} initial={initial} onClose={() => setOpen(false)} />;
  }
  const withdraw = () =>
    apply([{ path: pathTo(target === 'project' ? 'project' : 'record', id), value: undefined }], '已取消改用');
  return (
    <div className="button-row override-buttons">
      <Button onClick={() => setOpen(true)}>
        {current ? '修改改用的数值' : line.value ? '改用其他数值' : '填入数值'}
      </Button>
      {current && !isFromOrigin && <Button onClick={withdraw}>{WITHDRAWAL_LABELS[target]}</Button>}
    </div>
  );
}
