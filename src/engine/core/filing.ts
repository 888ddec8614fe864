import { type Finding, finding, type Path } from './finding';
import { parseAmount } from './inputs/schemas';
import { Quantity } from './quantity';
import { getIn, isBlank, isRaw, own, type Raw, textOf } from './raw';
import { quote, Refusal } from './text';
import type { Unit } from './unit';

/**
 * The inputs that hold what a facility filed, each a map by result key. `reportedUnits` names a
 * figure's unit where that is not the result's. `reviewNotes` holds a decision's `reason`, and the
 * `figure` that it was made on.
 */
export const FILING_KEYS = ['reported', 'reportedUnits', 'review', 'reviewNotes'] as const;

export type Decision = 'keep' | 'replace';

/** What the input says about one result. */
export interface Filing {
  /** The filed figure as an input, whether given or not. */
  readonly figure: Quantity;
  /** Identifies the figure, so that a decision lapses when the figure changes. */
  readonly stamp: string;
  readonly decision?: Decision;
  readonly reason: string;
  /** Whether there is a decision, but on another figure. */
  readonly hasLapsed: boolean;
  readonly faults: readonly Finding[];
}

function readFigure(input: Raw, key: string, label: string, units: readonly Unit[], fallback: Unit): Quantity {
  const path: Path = ['reported', key];
  const typed = getIn(input, path);
  const unitLabel = textOf(getIn(input, ['reportedUnits', key]));
  const unit = unitLabel ? units.find((each) => each.label === unitLabel) : fallback;
  const isMalformed = !isBlank(own(input, 'reported')) && !isRaw(own(input, 'reported'));
  const node = { kind: 'input', path, label, given: isMalformed || !isBlank(typed) } as const;
  const refused = (message: string, at = path) =>
    new Quantity(undefined, unit ?? fallback, node, [finding('invalid', message, { path: at })]);

  if (isMalformed) return refused('填报值的格式不对。应按结果名称逐项给出。', ['reported']);
  if (!node.given) return new Quantity(undefined, unit ?? fallback, node);
  if (!unit) {
    const allowed = units.map((each) => each.label).join('、');
    return refused(`“${label}”不能以${quote(unitLabel)}为单位。请改用${allowed}。`);
  }
  const value = parseAmount(typed, unit);
  return value instanceof Refusal ? refused(`${label}：${value.message}`) : new Quantity(value, unit, node);
}

export function readFiling(input: Raw, key: string, title: string, units: readonly Unit[], fallback: Unit): Filing {
  const figure = readFigure(input, key, `${title}填报值`, units, fallback);
  const stamp = `${textOf(getIn(input, ['reported', key])).trim()} ${figure.unit.label}`;
  const review = getIn(input, ['review', key]);
  const notes = getIn(input, ['reviewNotes', key]);
  const decidedOn = textOf(own(notes, 'figure'));
  const reason = textOf(own(notes, 'reason')).trim();

  const stated = review === 'keep' || review === 'replace' ? review : undefined;
  const hasLapsed = stated !== undefined && decidedOn !== '' && decidedOn !== stamp;
  const decision = hasLapsed || !figure.given ? undefined : stated;
  const faults: Finding[] = [];
  if (!stated && !isBlank(review)) {
    faults.push(finding('invalid', `${title}的核查结论无法识别。请重新选择保留或替换。`, { path: ['review', key] }));
  }
  if (decision === 'keep' && isRaw(notes) && !reason) {
    faults.push(finding('missing', `请写明保留${title}填报值的理由。`, { path: ['reviewNotes', key, 'reason'] }));
  }
  return { figure, stamp, decision, reason, hasLapsed, faults };
}
