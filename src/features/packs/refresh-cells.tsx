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

export function Coefficients({ update: { changes } }: Outdated) {
  const titles = new Set(changes.map(({ from, to }) => (from === to ? to : `${from} → ${to}`)));
  return (
    <>
      <Changes differences={changes.flatMap(({ differences }) => differences)} />
      <div className="muted">{[...titles].join('；')}</div>
    </>
  );
}

function resultChanges(before: Assessment, after: Assessment): Difference[] {
  const textOf = ({ work }: Assessment, key: string) => {
    const result = work.results.get(key);
    return result?.value ? formatWithUnit(result) : '算不出';
  };
  return [...new Map([...before.work.results, ...after.work.results])].flatMap(([key, result]) =>
    result.name?.part ? [] : diffTexts(key, labelOf(result), textOf(before, key), textOf(after, key)),
  );
}

function outlookOf({ stored, update: { input } }: Outdated) {
  if (!input) return undefined;
  const record = { ...stored.dossier.record, input, final: undefined };
  const [before, after] = [tryAssess(stored), tryAssess({ ...stored, dossier: { ...stored.dossier, record } })];
  if (!before || !after) return undefined;
  const known = new Set(before.findings.map(({ message }) => message));
  const findings = after.findings.filter(({ level, message }) => level !== 'note' && !known.has(message));
  return { differences: resultChanges(before, after), findings };
}

/** What a refresh would do to a record's results, and what it would leave to be mended. */
export function Results({ stored, update }: Outdated) {
  const outlook = useMemo(() => outlookOf({ stored, update }), [stored, update]);
  if (update.isDisputed) return <Link to={routes.conflicts}>{DISPUTED}</Link>;
  if (!outlook) return <span className="muted">无法自动更新。请打开记录，重新选择或填写系数。</span>;
  return (
    <>
      {outlook.differences.length > 0 ? <Changes differences={outlook.differences} /> : '结果不变'}
      {outlook.findings.map(({ level, message }, index) => (
        <div key={index} className={`finding-${level}`}>
          更新后：{message}
        </div>
      ))}
    </>
  );
}
