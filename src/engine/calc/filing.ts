import { parseAmount } from './amount';
import { type Finding, finding, NO_FINDINGS, type Path } from './finding';
import { Quantity } from './quantity';
import { getIn, isBlank, isRaw, getOwn, type Raw, textOf } from './raw';
import { quote, ValidationError } from './text';
import type { Unit } from './unit';

/**
 * The inputs that hold what a facility filed, each a map by result key. `reportedUnits` names a
 * figure's unit where that is not the result's. `reviewNotes` holds a decision's `reason`, and the
 * `figure` and the `range` that it was made on.
 */
export const FILING_KEYS = ['reported', 'reportedUnits', 'review', 'reviewNotes'] as const;

type Decision = 'keep' | 'replace';

export const DECISION_LABELS: Readonly<Record<Decision, string>> = { keep: '保留填报值', replace: '改用核算值' };

/** What the input says about one result. */
export interface FilingAnswers {
  /** The filed figure as an input, whether given or not. */
  readonly figure: Quantity;
  /** Identifies the figure, so that a decision expires when the figure changes. */
  readonly stamp: string;
  /** Identifies the check range, for the same purpose. */
  readonly range: string;
  readonly decision?: Decision;
  readonly reason: string;
  /** Whether a decision was made on a different figure or range. */
  readonly hasLapsed: boolean;
  /** Set if there is a decision that cannot be read, so that neither figure can be adopted. */
  readonly unreadableDecision?: Finding;
  readonly findings: readonly Finding[];
}

const isMalformed = (input: Raw, map: string): boolean => !isBlank(getOwn(input, map)) && !isRaw(getOwn(input, map));

function readFigure(input: Raw, key: string, label: string, units: readonly Unit[], fallback: Unit): Quantity {
  const path: Path = ['reported', key];
  const typed = getIn(input, path);
  const typedUnit = getIn(input, ['reportedUnits', key]);
  const unitLabel = textOf(typedUnit).trim();
  const unit = isBlank(typedUnit) ? fallback : units.find((each) => each.label === unitLabel);
  const node = { kind: 'input', path, label, given: isMalformed(input, 'reported') || !isBlank(typed) } as const;
  const invalid = (message: string, errorPath = path) =>
    new Quantity(undefined, unit ?? fallback, node, [finding('invalid', message, { path: errorPath })]);

  if (isMalformed(input, 'reported')) return invalid('填报值的格式有误。请按结果名称逐项给出。', ['reported']);
  if (!node.given) return new Quantity(undefined, unit ?? fallback, node, NO_FINDINGS);
  if (isMalformed(input, 'reportedUnits')) {
    return invalid('填报值单位的格式有误。请按结果名称逐项给出。', ['reportedUnits']);
  }
  if (!unit) {
    const allowed = units.map((each) => each.label).join('、');
    return invalid(`“${label}”不能以${quote(unitLabel)}为单位。请改用${allowed}。`);
  }
  const value = parseAmount(typed, unit);
  return value instanceof ValidationError
    ? invalid(`${label}：${value.message}`)
    : new Quantity(value, unit, node, NO_FINDINGS);
}

/** `scaling` is the factor, if any, applied to the figure before its check. A decision expires if it changes. */
export function readFiling(
  input: Raw,
  key: string,
  title: string,
  units: readonly Unit[],
  fallback: Unit,
  { scaling, range }: { readonly scaling: string; readonly range: string },
): FilingAnswers {
  const figure = readFigure(input, key, `${title}填报值`, units, fallback);
  const stamp = `${textOf(getIn(input, ['reported', key])).trim()} ${figure.unit.label}${scaling}`;
  const review = getIn(input, ['review', key]);
  const notes = getIn(input, ['reviewNotes', key]);
  const decidedOn = textOf(getOwn(notes, 'figure'));
  const reason = textOf(getOwn(notes, 'reason')).trim();

  const stated = review === 'keep' || review === 'replace' ? review : undefined;
  const decidedWithin = textOf(getOwn(notes, 'range'));
  const hasLapsed = stated !== undefined && ((decidedOn || stamp) !== stamp || (decidedWithin || range) !== range);
  const decision = hasLapsed || !figure.given ? undefined : stated;
  let unreadableDecision: Finding | undefined;
  if (isMalformed(input, 'review')) {
    unreadableDecision = finding('invalid', '核查结论的格式有误。请按结果名称逐项给出。', { path: ['review'] });
  } else if (!stated && !isBlank(review)) {
    const message = `${title}的核查结论无法识别。请重新选择保留或替换。`;
    unreadableDecision = finding('invalid', message, { path: ['review', key] });
  }
  const findings = unreadableDecision ? [unreadableDecision] : [];
  if (decision === 'keep' && isRaw(notes) && !reason) {
    findings.push(finding('missing', `请写明保留${title}填报值的理由。`, { path: ['reviewNotes', key, 'reason'] }));
  }
  return { figure, stamp, range, decision, reason, hasLapsed, unreadableDecision, findings };
}
