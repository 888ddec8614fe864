import { type Check, CHECK_VERDICT_LABELS } from '../calc/checking';
import { tableCellOf, replacementOf } from '../calc/describe';
import type { Exact } from '../calc/exact';
import { DECISION_LABELS } from '../calc/filing';
import type { Quantity } from '../calc/quantity';
import type { Working } from '../calc/working';
import { describeCoefficient } from '../reference/lookup';
import type { Final, FinalCheck, FinalResult } from './entities';

// A working's figures as a finalised record stores them: exact, and with their labels and units.

export type FinalFigures = Pick<Final, 'coefficients' | 'checks' | 'results'>;

export function serializeFraction(value: Exact | undefined): string {
  if (!value) return '';
  let [divisor, rest] = [value.d, value.n < 0n ? -value.n : value.n];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return value.d === divisor ? `${value.n / divisor}` : `${value.n / divisor}/${value.d / divisor}`;
}

export function parseFraction(text: string): Exact | undefined {
  const [n, d = '1'] = text.split('/');
  return n ? { n: BigInt(n), d: BigInt(d) } : undefined;
}

export function formatDecision({ filing, verdict }: Check): string {
  if (!filing.figure.given) return '取核算值';
  if (filing.decision) return DECISION_LABELS[filing.decision];
  return verdict && verdict !== 'within' ? '待核查' : '取填报值';
}

function freezeCheck(check: Check): FinalCheck {
  const { key, title, low, high, estimate, reported, verdict, filing } = check;
  const text = (figure?: Quantity) => serializeFraction(figure?.to(estimate.unit).value);
  const reason = filing.decision && filing.reason ? `。理由：${filing.reason}` : '';
  const outcome = `${verdict ? `${CHECK_VERDICT_LABELS[verdict]}，` : ''}${formatDecision(check)}${reason}`;
  return [key, title, estimate.unit.label, text(low), text(high), text(estimate), text(reported), outcome];
}

function freezeResult([key, { value, unit, name }]: readonly [string, Quantity]): FinalResult {
  const { substance, label = '', part = '', item = '' } = name ?? {};
  const fraction = serializeFraction(value);
  return [key, fraction, unit.label, substance?.label ?? '', substance?.medium ?? '', label, part, item];
}

export function freezeFigures(work: Working): FinalFigures {
  return {
    coefficients: [...work.named]
      .filter(([, line]) => tableCellOf(line) ?? replacementOf(line))
      .map(([id, line]) => [id, describeCoefficient(line), serializeFraction(line.value), line.unit.label]),
    checks: [...work.checks.values()].map(freezeCheck),
    results: [...work.results].map(freezeResult),
  };
}
