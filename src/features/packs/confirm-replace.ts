import { findOrigin } from '../../engine/reference';
import { findPackKind } from '../../files/import/packs/kinds';
import { findPack } from '../../storage/records/packs';
import { useConfirm } from '../../ui/controls/dialog';
import { useFeedback } from '../../ui/use-feedback';

/** Returns a function that asks before a pack with corrections is replaced, or with `always`, before any is. */
export function useConfirmReplace(): (title: string, onOk: () => void, always?: boolean) => void {
  const confirm = useConfirm();
  const { attempt } = useFeedback();
  return (title, onOk, always) =>
    attempt(findPack(title), (pack) => {
      const width = findPackKind(pack?.kind ?? '')?.headers.length ?? 0;
      const corrected = pack?.rows.filter((row) => findOrigin(row, width)?.correction).length ?? 0;
      if (!pack || (corrected === 0 && !always)) return onOk();
      const loss = corrected > 0 ? `其中 ${corrected} 行经过人工更正，替换后以这一次的为准。` : '';
      return confirm({
        title: `替换系数包“${title}”？`,
        content: `原来的有 ${pack.rows.length} 行，来源：${pack.source}。${loss}需同时保留的，请改版本或名称。`,
        okText: '替换',
        okVariant: 'danger',
        cancelText: '不替换',
        onOk,
      });
    });
}
