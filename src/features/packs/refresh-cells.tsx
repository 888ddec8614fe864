import { useMemo } from 'react';
import { Link } from 'react-router';
import { formatWithUnit, labelOf } from '../../engine/calc/describe';
import { type Difference, diffTexts } from '../../engine/calc/differences-text';
import type { Assessment } from '../../engine/records/assess';
import { DISPUTED } from '../../engine/records/pack-update';
import { tryAssess } from '../../storage/records/dossiers';
import type { Outdated } from '../../storage/records/refresh-packs';
import { routes } from '../../ui/routes';

function Changes({ differences }: { readonly differences: readonly Difference[] }) {
  return differences.map(({ label, before, after }, index) => (
    <div key={index}>
      {label}：<span className="refresh-figure">{before}</span> → <strong className="refresh-figure">{after}</strong>
    </div>
  ));
}

export function CoefficientChanges({ update: { changes } }: Outdated) {
  const titles = new Set(changes.map(({ from, to }) => (from === to ? to : `${from} → ${to}`)));
  return (
    <>
      <Changes differences={changes.flatMap(({ differences }) => differences)} />
      <div className="muted">{[...titles].join('；')}</div>
    </>
  );
}

function diffResults(before: Assessment, after: Assessment): Difference[] {
  const formatResult = ({ work }: Assessment, key: string) => {
    const result = work.results.get(key);
    return result?.value ? formatWithUnit(result) : '算不出';
  };
  return [...new Map([...before.work.results, ...after.work.results])].flatMap(([key, result]) =>
    result.name?.part ? [] : diffTexts(key, labelOf(result), formatResult(before, key), formatResult(after, key)),
  );
}

function previewRefresh({ stored, update: { input } }: Outdated) {
  if (!input) return undefined;
  const record = { ...stored.dossier.record, input, final: undefined };
  const [before, after] = [tryAssess(stored), tryAssess({ ...stored, dossier: { ...stored.dossier, record } })];
  if (!before || !after) return undefined;
  const known = new Set(before.findings.map(({ message }) => message));
  const findings = after.findings.filter(({ level, message }) => level !== 'note' && !known.has(message));
  return { differences: diffResults(before, after), findings };
}

/** What a refresh would do to a record's results, and the new findings that it would cause. */
export function ResultChanges({ stored, update }: Outdated) {
  const preview = useMemo(() => previewRefresh({ stored, update }), [stored, update]);
  if (update.isDisputed) return <Link to={routes.conflicts}>{DISPUTED}</Link>;
  if (!preview) return <span className="muted">无法自动更新。请打开记录，重新选择或填写系数。</span>;
  return (
    <>
      {preview.differences.length > 0 ? <Changes differences={preview.differences} /> : '结果不变'}
      {preview.findings.map(({ level, message }, index) => (
        <div key={index} className={`finding-${level}`}>
          更新后：{message}
        </div>
      ))}
    </>
  );
}
