import { z } from 'zod';
import { nameWithTopic, type LedgerEntry } from '../../engine/aggregate';
import { outletKey } from '../../engine/records';
import { nameOutlets } from '../../storage/records/decisions';
import { FormDialog, FormField, optionalText, useZodForm } from '../../ui/controls/form';
import { useDecide } from './use-decide';

interface Props {
  readonly entries: readonly LedgerEntry[];
  readonly onClose: () => void;
}

/** Names the outlet or the facility of each record, so that they can be told apart. */
export function OutletsDialog({ entries, onClose }: Props) {
  const decide = useDecide();
  const isFinal = (index: number) => Boolean(entries[index]?.record.fingerprint);
  const outletSchema = (index: number) =>
    optionalText.refine((text) => isFinal(index) || outletKey(text) !== '', '请写明是哪个排放口或设施，不能写“全厂”。');
  const schema = z.object(Object.fromEntries(entries.map((_, index) => [`outlet${index}`, outletSchema(index)])));
  const initial = Object.fromEntries(entries.map(({ record }, index) => [`outlet${index}`, record.outlet]));
  const { control, handleSubmit } = useZodForm(schema, initial);
  const save = handleSubmit((outlets) => {
    const changed = entries.flatMap(({ record }, index) => {
      const outlet = outlets[`outlet${index}`] ?? '';
      return outlet === record.outlet.trim() ? [] : [[record.id, outlet] as const];
    });
    decide(nameOutlets(new Map(changed)), '已写明排放口或设施名称', onClose);
  });
  return (
    <FormDialog title="写明排放口或设施名称" okText="保存" onSubmit={save} onClose={onClose}>
      <p>名称不同的记录相加；同一排放口的记录，名称要写得一样。已定稿的记录要先撤销定稿才能改。</p>
      {entries.map(({ record }, index) => (
        <FormField
          key={record.id}
          control={control}
          name={`outlet${index}`}
          label={`${index + 1}. ${nameWithTopic(record)}`}
          placeholder="如：DA001、1 号炉"
          disabled={isFinal(index)}
        />
      ))}
    </FormDialog>
  );
}
