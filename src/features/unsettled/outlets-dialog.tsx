import { Input, Modal } from 'antd';
import { Controller, useForm } from 'react-hook-form';
import type { Entry } from '../../engine/aggregate/entry';
import { listedName, topicTitle } from '../../engine/aggregate/summary';
import { outletKey } from '../../engine/records/outlets';
import { nameOutlets } from '../../storage/records/decisions';
import { useDecide } from './use-decide';

interface Props {
  readonly entries: readonly Entry[];
  readonly onClose: () => void;
}

/** Names the outlet or the facility of each record, so that they can be told apart. */
export function OutletsDialog({ entries, onClose }: Props) {
  const decide = useDecide();
  const { control, handleSubmit } = useForm({ defaultValues: { outlets: entries.map(({ record }) => record.outlet) } });
  const save = handleSubmit(({ outlets }) => {
    const changed = entries.flatMap(({ record }, at) => {
      const outlet = outlets[at]?.trim() ?? '';
      return outlet === record.outlet.trim() ? [] : [[record.id, outlet] as const];
    });
    decide(nameOutlets(new Map(changed)), '已写明排放口或设施名称', onClose);
  });
  return (
    <Modal open title="写明排放口或设施名称" okText="保存" onOk={() => void save()} onCancel={onClose}>
      <p>名称不同的记录相加；同一排放口的记录，名称要写得一样。已定稿的记录要先撤销定稿才能改。</p>
      {entries.map(({ record }, at) => (
        <Controller
          key={record.id}
          control={control}
          name={`outlets.${at}`}
          rules={{ validate: (text) => Boolean(record.fingerprint) || outletKey(text.trim()) !== '' }}
          render={({ field, fieldState: { invalid } }) => (
            <label className="outlet-field">
              <span>
                {at + 1}. {listedName(record)}（{topicTitle(record)}）
              </span>
              <Input
                {...field}
                placeholder="如：DA001、1 号炉"
                disabled={Boolean(record.fingerprint)}
                status={invalid ? 'error' : undefined}
                onPressEnter={({ nativeEvent }) => nativeEvent.isComposing || void save()}
              />
              {invalid && <span className="finding-error">请写明是哪个排放口或设施，不能写“全厂”。</span>}
            </label>
          )}
        />
      ))}
    </Modal>
  );
}
