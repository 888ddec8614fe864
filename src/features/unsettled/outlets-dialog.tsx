import { z } from 'zod';
import { nameWithTopic, type LedgerEntry } from '../../engine/aggregate';
import { isAreaRecord, outletKey } from '../../engine/records';
import { nameOutlets } from '../../storage/records/decisions';
import { FormDialog, FormField, optionalText, useZodForm } from '../../ui/controls/form';
import { useDecide } from './use-decide';

interface Props {
  readonly entries: readonly LedgerEntry[];
  readonly onClose: () => void;
}

const FOR_SITES = {
  title: '写明排放口或设施名称',
  help: '名称不同的记录相加；同一排放口的记录，名称要写得一样。已定稿的记录要先撤销定稿才能改。',
  example: '如：DA001、1 号炉',
  required: '请写明是哪个排放口或设施，不能写“全厂”。',
};
const FOR_AREAS = {
  title: '填写分项名称',
  help: '分项名称不同的记录相加，各分项的范围不得重叠。已定稿的记录须先撤销定稿。',
  example: '如：开发区',
  required: '请填写本记录核算的是哪一部分。',
};

/** Names the outlet, the facility or the part of each record, so that they can be told apart. */
export function OutletsDialog({ entries, onClose }: Props) {
  const decide = useDecide();
  const texts = entries.every(({ record }) => isAreaRecord(record)) ? FOR_AREAS : FOR_SITES;
  const isFinal = (index: number) => Boolean(entries[index]?.record.fingerprint);
  const outletSchema = (index: number) =>
    optionalText.refine((text) => isFinal(index) || outletKey(text) !== '', texts.required);
  const schema = z.object(Object.fromEntries(entries.map((_, index) => [`outlet${index}`, outletSchema(index)])));
  const initial = Object.fromEntries(entries.map(({ record }, index) => [`outlet${index}`, record.outlet]));
  const { control, handleSubmit } = useZodForm(schema, initial);
  const save = handleSubmit((outlets) => {
    const changed = entries.flatMap(({ record }, index) => {
      const outlet = outlets[`outlet${index}`] ?? '';
      return outlet === record.outlet.trim() ? [] : [[record.id, outlet] as const];
    });
    decide(nameOutlets(new Map(changed)), `已${texts.title}`, onClose);
  });
  return (
    <FormDialog title={texts.title} okText="保存" onSubmit={save} onClose={onClose}>
      <p>{texts.help}</p>
      {entries.map(({ record }, index) => (
        <FormField
          key={record.id}
          control={control}
          name={`outlet${index}`}
          label={`${index + 1}. ${nameWithTopic(record)}`}
          placeholder={texts.example}
          disabled={isFinal(index)}
        />
      ))}
    </FormDialog>
  );
}
