import { getIn, isList, type ListEntry } from '../../../engine/calc';
import { useActions, useOpenRecord } from '../../../ui/contexts';

/** Adds and removes a list's rows. */
export function useRows({ path, field, titleOf }: ListEntry) {
  const { context, topic } = useOpenRecord().assessment;
  const { apply } = useActions();
  const stored = getIn(context.record.input, path);
  const rows = isList(stored) ? stored : [];
  // A topic's further stages start as its first did.
  const add = () => apply([{ path, value: [...rows, (path.length === 1 && getIn(topic.start, [...path, 0])) || {}] }]);
  function remove(index: number): void {
    const value = field.withoutRow?.(rows, index) ?? rows.filter((_, position) => position !== index);
    apply([{ path, value }], `已删除${titleOf(index)}`);
  }
  return { rows, add, remove };
}
