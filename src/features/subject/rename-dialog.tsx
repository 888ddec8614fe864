import { useWatch } from 'react-hook-form';
import { z } from 'zod';
import type { Outlet } from '../../engine/aggregate';
import { NO_OUTLET } from '../../engine/calc';
import { type Assessment, outletKey, partName } from '../../engine/records';
import { renameOutlet } from '../../storage/records/decisions';
import { FormDialog, FormField, optionalText, useZodForm } from '../../ui/controls/form';
import { useFeedback } from '../../ui/use-feedback';

interface Props {
  readonly outlet: Outlet;
  readonly outlets: readonly Outlet[];
  /** All of the subject's. */
  readonly records: readonly Assessment[];
  readonly onClose: () => void;
}

const schema = z.object({
  name: optionalText.refine(
    (text) => !['', NO_OUTLET].includes(outletKey(text)),
    `请写明是哪个排放口，不能写“全厂”或“${NO_OUTLET}”。`,
  ),
});

/** Renames an outlet in all of its subject's records, or in none: under two names it would be counted twice. */
export function RenameDialog({ outlet, outlets, records, onClose }: Props) {
  const { attempt, offerUndo } = useFeedback();
  const { control, handleSubmit } = useZodForm(schema, { name: outlet.name });
  const typed = useWatch({ control, name: 'name' });
  const twin = outlets.find(({ name }) => name && name !== outlet.name && outletKey(name) === outletKey(typed));
  const locked = outlet.records.filter(({ finalised }) => finalised);
  const save = handleSubmit(({ name }) => {
    attempt(renameOutlet(records, outlet.name, twin?.name ?? name), (undo) => {
      offerUndo(`已把 ${outlet.name} 改为 ${twin?.name ?? name}`, () => attempt(undo()));
      onClose();
    });
  });
  return (
    <FormDialog
      title={`给排放口 ${outlet.name} 改名`}
      okText={twin ? '合为一个排放口' : '保存'}
      ok={{ disabled: locked.length > 0 }}
      onSubmit={save}
      onClose={onClose}
    >
      {locked.length > 0 && (
        <p className="finding-warning">
          {locked.map(partName).join('、')}已定稿，其中的名称无法修改，同一个排放口就会有两个名称。请先撤销其定稿。
        </p>
      )}
      <FormField
        control={control}
        name="name"
        label="新名称"
        disabled={locked.length > 0}
        help={twin ? `本单位已有 ${twin.name}，两个将合为一个。` : '本单位各条记录和各行中的该排放口均随之修改。'}
      />
    </FormDialog>
  );
}
