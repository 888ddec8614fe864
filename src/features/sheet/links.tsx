import { Fragment } from 'react';
import { Link } from 'react-router';
import { groupBy, inScope, labelOf, type Quantity } from '../../engine/calc';
import { type Assessment, drawnFigures, drawsOnLinks, recordName } from '../../engine/records';
import { linkReason } from '../../ui/link-reasons';
import { routes } from '../../ui/routes';
import { Matrix } from '../../ui/working/matrix';
import { substanceLabel } from '../../ui/working/pivot';
import type { SheetLayout } from './layout';

/** The signed part names no more linked records of one status than this. */
export const MAX_NAMED_LINKS = 20;

const scopeName = ({ name }: Quantity): string => name?.scope ?? '';

/** The linked records that a sheet names. None if the record only compares its own figures with them. */
export const printedLinks = (record: Assessment) =>
  ((drawsOnLinks(record) && record.links) || []).filter(
    ({ status }) => status !== 'elsewhere' && status !== 'sameUnit',
  );

/** The linked records that are and are not counted. */
export function Links({ record, max = Infinity }: { readonly record: Assessment; readonly max?: number }) {
  const { label, isVillageSum } = record.method.linking ?? {};
  return [...groupBy(printedLinks(record), linkReason)].map(([reason, each]) => (
    <p key={reason} className="sheet-links">
      <strong>
        {!isVillageSum && `${label}记录，`}
        {reason}（{each.length} 条）：
      </strong>
      {each.slice(0, max).map(({ record: { id, context } }, index) => (
        <Fragment key={id}>
          {index > 0 && '、'}
          <Link to={routes.record(id)}>{recordName(context)}</Link>
        </Fragment>
      ))}
      {each.length > max && '等'}
    </p>
  ));
}

function DrawnFigures({ record }: { readonly record: Assessment }) {
  const lines = [...drawnFigures(record).values()].flatMap((figures, index) =>
    figures.map((figure) => inScope(`${index + 1}. ${scopeName(figure)}`, figure, figure.name?.linkedId)),
  );
  return (
    <div className="sheet-long">
      <Matrix lines={lines} caption="引用的数据" corner="名称" rowOf={scopeName} columnOf={labelOf} />
    </div>
  );
}

export function LinkedResults({ record, restate }: { readonly record: Assessment } & Pick<SheetLayout, 'restate'>) {
  const { work, method } = record;
  if (!drawsOnLinks(record)) return null;
  if (!method.linking?.isVillageSum) return <DrawnFigures record={record} />;
  const lines = work.links.included.flatMap((each, index) =>
    [...each.work.results.values()].flatMap((result) =>
      result.name?.part ? [] : inScope(`${index + 1}. ${each.name}`, restate(result), each.id),
    ),
  );
  return (
    <div className="sheet-long">
      <Matrix lines={lines} caption="各条记录的产生量" corner="名称" rowOf={scopeName} columnOf={substanceLabel} />
    </div>
  );
}
