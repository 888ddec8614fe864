import { formatNameTitle } from '../calc/describe';
import type { Difference } from '../calc/differences-text';
import type { Finding } from '../calc/finding';
import { formatInFull, formatRounded } from '../calc/format';
import { hashOf } from '../calc/hash';
import type { Working } from '../calc/working';
import type { Final } from './entities';
import { type FinalFigures, freezeFigures, parseFraction } from './final-figures';

/** How this version's calculation of a finalised record differs from the frozen one. */
export interface Drift {
  /** Each figure that differs: `before` is the frozen one, and `after` this version's. */
  readonly differences: readonly Difference[];
  /** The errors that this version's calculation gives. */
  readonly errors: readonly string[];
  /** Identifies this version's figures, so that declining them does not also decline a later version's. */
  readonly hash: string;
}

type FrozenFigure = readonly [label: string, value: string, unit: string];

const CHECK_LABELS = ['校核下限', '校核上限', '核算值', '折算后的填报值'];

function figuresByPath({ results, coefficients, checks }: FinalFigures): Map<string, FrozenFigure> {
  const figures = new Map<string, FrozenFigure>();
  for (const [key, value, unit, substance, , label, part] of results) {
    figures.set(`results.${key}`, [formatNameTitle({ label: substance + label, part }), value, unit]);
  }
  for (const [id, ...figure] of coefficients) figures.set(`coefficients.${id}`, figure);
  for (const [key, title, unit, ...values] of checks) {
    CHECK_LABELS.forEach((label, index) =>
      figures.set(`checks.${key}.${index}`, [`${title}的${label}`, values[index] ?? '', unit]),
    );
  }
  return figures;
}

/** A frozen value as a sheet prints it. Empty if it was unknown. */
export function formatFrozenValue(fraction: string, unit = '', isInFull = false): string {
  const value = parseFraction(fraction);
  return value ? `${isInFull ? formatInFull(value) : formatRounded(value, 6)} ${unit}`.trim().replace(' %', '%') : '';
}

function toDifference(path: string, frozen?: FrozenFigure, today?: FrozenFigure): Difference {
  const text = (figure: FrozenFigure | undefined, isInFull = false) =>
    formatFrozenValue(figure?.[1] ?? '', figure?.[2], isInFull);
  const isSlight = text(frozen) === text(today);
  const label = (frozen ?? today)?.[0] ?? '';
  return { path, label, before: text(frozen, isSlight), after: text(today, isSlight) || '无法计算，或不再用到' };
}

/**
 * Undefined if this version gives every frozen figure exactly: an added result, coefficient or finding contradicts
 * nothing that was signed. `today` is undefined if evaluating the record threw.
 */
export function findDrift(final: Final, today?: { work: Working; findings: readonly Finding[] }): Drift | undefined {
  const errorFindings = today?.findings.filter(({ level }) => level === 'error');
  const errors = errorFindings?.map(({ message }) => message) ?? ['本版本无法核算该记录。'];
  const frozen = figuresByPath(final);
  const now = today ? figuresByPath(freezeFigures(today.work)) : new Map<string, FrozenFigure>();
  const paths = [...frozen].flatMap(([path, [, value, unit]]) => {
    const [, valueNow, unitNow] = now.get(path) ?? [];
    return value && (value !== valueNow || unit !== unitNow) ? path : [];
  });
  if (today && paths.length === 0) return undefined;
  const differences = paths.map((path) => toDifference(path, frozen.get(path), now.get(path)));
  const hash = hashOf([paths.map((path) => [path, now.get(path)?.[1]]), errors.length > 0]).slice(0, 12);
  return { differences, errors, hash };
}
