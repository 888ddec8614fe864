import { groupBy, inScope, type Quantity } from '../../engine/calc';
import { type Assessment, recordName } from '../../engine/records';
import { LINK_REASONS } from '../../ui/link-reasons';
import { Matrix } from '../../ui/working/matrix';
import { substanceLabel } from '../../ui/working/pivot';
import type { SheetLayout } from './layout';

/** The signed part names no more linked records of one status than this. */
export const MAX_NAMED_LINKS = 20;

const scopeName = ({ name }: Quantity): string => name?.scope ?? '';

/** The linked records that are and are not counted. */
export function Links({ links = [], max = Infinity }: Pick<Assessment, 'links'> & { readonly max?: number }) {
  const concerned = links.filter(({ status }) => status !== 'elsewhere');
  return [...groupBy(concerned, ({ status }) => status)].map(([status, each]) => (
    <p key={status}>
      <strong>
        {LINK_REASONS[status]}（{each.length} 条）：
      </strong>
      {each
        .slice(0, max)
        .map(({ record }) => recordName(record.context))
        .join('、')}
      {each.length > max && '等'}
    </p>
  ));
}

export function LinkedResults({ work, restate }: Pick<Assessment, 'work'> & Pick<SheetLayout, 'restate'>) {
  const lines = work.links.included.flatMap((each, index) =>
    [...each.work.results.values()].flatMap((result) =>
      result.name?.part ? [] : inScope(`${index + 1}. ${each.name}`, restate(result)),
    ),
  );
  return (
    <div className="sheet-long">
      <Matrix lines={lines} caption="各条记录的产生量" corner="名称" rowOf={scopeName} columnOf={substanceLabel} />
    </div>
  );
}
