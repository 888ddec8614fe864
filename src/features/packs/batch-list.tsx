import { memo, useEffect, useRef, useState } from 'react';
import { formatCount } from '../../engine/calc';
import { Button } from '../../ui/controls/button';
import { useConfirm } from '../../ui/controls/dialog';
import { numberHeader, TableHead } from '../../ui/controls/table-head';
import { useFeedback } from '../../ui/use-feedback';
import type { Batch } from './batch';
import {
  indexedManual,
  isUnsaved,
  type ItemStatus,
  type ListedItem,
  type ManualItem,
  manualLabel,
  STATUS_LABELS,
} from './batch-item';
import { ManualSelect, NO_MANUAL } from './manual-select';

const TAGS: Readonly<Partial<Record<ItemStatus['status'], string>>> = {
  blocked: 'tag tag-refused',
  refused: 'tag tag-refused',
  doubtful: 'tag tag-warnings',
  tables: 'tag tag-warnings',
  saved: 'tag tag-complete',
};

const HEADERS = [
  '情况',
  '文件',
  '目录中的手册',
  ...['行数', '存疑的行', '未读入的表'].map((title) => numberHeader(title)),
  '操作',
];

/** Plain text until it is clicked: hundreds of selects would slow the list. */
function Match({ batch, item: { id, manual, fileName } }: { readonly batch: Batch; readonly item: ManualItem }) {
  const [isPicking, setPicking] = useState(false);
  const { attempt } = useFeedback();
  const indexed = indexedManual(manual);
  const label = `${fileName}对应的手册`;
  function pick(number: string): void {
    setPicking(false);
    attempt(batch.match(id, number));
  }
  return isPicking ? (
    <ManualSelect
      // oxlint-disable-next-line jsx-a11y/no-autofocus -- it takes the place of the button that was pressed
      autoFocus
      defaultOpen
      aria-label={label}
      value={manual}
      onChange={pick}
      onBlur={() => setPicking(false)}
    />
  ) : (
    <>
      <span className={indexed ? undefined : 'muted'}>{indexed ? manualLabel(indexed) : NO_MANUAL}</span>{' '}
      <Button variant="link" aria-label={`更改${label}`} onClick={() => setPicking(true)}>
        更改
      </Button>
    </>
  );
}

interface Actions {
  readonly batch: Batch;
  readonly onOpen: (id: number) => void;
}

type RowProps = Actions & ListedItem & { readonly wasOpen: boolean };

const warningCount = (count: number) => (
  <td className={count > 0 ? 'number finding-warning' : 'number muted'}>{formatCount(count)}</td>
);

const Row = memo(function Row({ batch, item, status, note, wasOpen, onOpen }: RowProps) {
  const { id, fileName } = item;
  const confirm = useConfirm();
  const open = useRef<HTMLButtonElement>(null);
  useEffect(() => (wasOpen ? open.current?.focus() : undefined), [wasOpen]);
  function remove(): void {
    const onOk = () => batch.remove(id);
    if (!isUnsaved(item) || item.corrections.size === 0) return onOk();
    const content = `已核对的 ${item.corrections.size} 格尚未保存，移除后不保留。`;
    return confirm({ title: `移除“${fileName}”？`, content, okText: '移除', cancelText: '不移除', onOk });
  }
  return (
    <tr>
      <td>
        <span className={TAGS[status] ?? 'tag'}>{STATUS_LABELS[status]}</span>
      </td>
      <th scope="row">{fileName}</th>
      {item.type === 'manual' ? (
        <>
          <td>
            {item.pdf && <Match batch={batch} item={item} />}
            {note && <small className={status === 'blocked' ? 'finding-error' : undefined}>{note}</small>}
          </td>
          <td className="number">{formatCount(item.counts.lines)}</td>
          {warningCount(item.counts.doubtful)}
          {warningCount(item.counts.losses)}
        </>
      ) : (
        <td colSpan={4}>{note}</td>
      )}
      <td>
        {'pdf' in item && (
          <Button ref={open} variant="link" aria-label={`核对${fileName}`} onClick={() => onOpen(id)}>
            核对
          </Button>
        )}
        <Button variant="link" aria-label={`移除${fileName}`} onClick={remove}>
          移除
        </Button>
      </td>
    </tr>
  );
});

interface Props extends Actions {
  readonly listed: readonly ListedItem[];
  /** The item that the user comes back from. */
  readonly lastOpen: number | undefined;
}

export function BatchList({ listed, lastOpen, ...actions }: Props) {
  return (
    <table className="table batch-list" aria-label="读到的文件">
      <TableHead headers={HEADERS} />
      <tbody>
        {listed.map((each) => (
          <Row key={each.item.id} {...each} {...actions} wasOpen={each.item.id === lastOpen} />
        ))}
      </tbody>
    </table>
  );
}
