import { Link } from 'react-router';
import { type FormEntry, leavesOf, type Pack, Scope } from '../../../engine/calc';
import { fillFromPack } from '../../../engine/records';
import {
  abridgeCitations,
  findRegion,
  fullRegionName,
  INDUSTRY_KIND,
  packTitle,
  SOURCE_MANUALS,
} from '../../../engine/reference';
import { writeCsv } from '../../../files/spreadsheet/write/write-csv';
import { useActions, useCanStore, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { routes } from '../../../ui/routes';
import { useFeedback } from '../../../ui/use-feedback';
import { ImportLink, useLackingManual } from '../form/import-link';

/** Fills in the coefficients among these entries from a pack by province or city. */
export function PackFill({ entries }: { readonly entries: readonly FormEntry[] }) {
  const { assessment, packs } = useOpenRecord();
  const { apply } = useActions();
  const { showError } = useFeedback();
  const canStore = useCanStore();
  const { packForm } = assessment.method;
  if (!packForm || !canStore) return null;
  const leaves = leavesOf(entries).filter(({ field }) => field.kind === 'number' && field.slot);
  const matching = packs.filter(({ kind }) => kind === packForm.kind);
  if (leaves.length === 0) return null;
  const sources = [...new Set(leaves.flatMap(({ pack }) => pack ?? []))];

  function fill(pack: Pack) {
    const region = findRegion(assessment.context.subject.region);
    if (!region) return showError('系数包按地区取值。请先在“基本信息”中选定所在地区。');
    const { changes, filled, missing } = fillFromPack(pack, region, leaves);
    if (filled === 0)
      return showError(`该系数包中没有${fullRegionName(region)}的这些系数。请核对地区，以及本页的类型是否已选定。`);
    return apply(changes, `已填入 ${filled} 项${missing > 0 ? `；另有 ${missing} 项系数包中没有，未改动` : ''}`);
  }

  return (
    <div className="pack-tools">
      {matching.map((pack) => (
        <Button
          key={packTitle(pack)}
          size="small"
          variant={sources.length === 0 ? 'primary' : undefined}
          onClick={() => fill(pack)}
        >
          从“{packTitle(pack)}”填入
        </Button>
      ))}
      {matching.length === 0 && (
        <span>系数在《{packForm.manual}》中。导入其 PDF 后可以一键填入，也可按手册直接填写。</span>
      )}
      <ImportLink kind={packForm.kind}>{matching.length === 0 ? '导入手册 PDF' : '导入系数包'}</ImportLink>
      {sources.length > 0 && (
        <span className="help">标有“系数包”或“包”的数值取自{abridgeCitations(sources).join('；')}</span>
      )}
    </div>
  );
}

/** Says which manual a waste plant needs. It has no industry, whose help says so for a factory. */
export function PlantManual() {
  const manual = useLackingManual(['stages', 0]);
  if (manual !== SOURCE_MANUALS.facilities) return null;
  return (
    <p className="pack-tools">
      系数在《{manual}》中。导入其 PDF 后可以选用，也可以按手册自填。
      <ImportLink kind={INDUSTRY_KIND}>导入手册 PDF</ImportLink>
    </p>
  );
}

/** Offers to save the typed coefficients as a pack, for the next subject and for colleagues. */
export function SaveAsPack() {
  const { method, context } = useOpenRecord().assessment;
  const table = method.asPack?.(new Scope(method.fields, context.record.input)) ?? [];
  if (!useCanStore() || table.length === 0) return null;
  return (
    <p className="pack-tools">
      需要重复使用这些自填系数的，可
      <Link to={routes.newPack()} state={{ table: writeCsv(table) }}>
        存为系数包
      </Link>
    </p>
  );
}
