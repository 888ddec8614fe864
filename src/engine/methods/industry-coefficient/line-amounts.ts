import { finding } from '../../calc/finding';
import { type Quantity, unknown } from '../../calc/quantity';
import { ValidationError } from '../../calc/text';
import { parseCoefficientUnit } from '../../reference/coefficient-unit';
import { unitChanged } from './amounts';
import type { Activity, StageContext } from './factor';
import { amountNameFor, AS_ABOVE, lineAmountName, OWN_AMOUNT } from './line-facts';
import type { OwnLine } from './line-inputs';

function ownAmount({ amount, amountUnit, unit, $: scope }: OwnLine): Activity {
  const amountName = lineAmountName(scope);
  const typedIn = { unit: amountUnit.value, path: amountUnit.path };
  const changed = unit.value && unitChanged(amount, typedIn, `${scope.where}“${amountName}”`, amount.path);
  return { amountName, amount: changed ?? amount };
}

function amountAbove({ amount, amountFrom, unit, $: scope }: OwnLine, above: Activity | undefined): Activity {
  const reject = (message: string): Quantity =>
    unknown(amount.unit, [finding('inconsistent', scope.where + message, { path: amountFrom.path })]);
  if (!above) return { amountName: amountNameFor(unit.value), amount: reject('上面没有自填的行。请填本行的数量。') };
  if (!unit.value || above.amount.unit.label === amount.unit.label) return above;
  const message = `上一行的数量按${above.amount.unit.label}计，本行的系数却按${amount.unit.label}计。请统一系数的单位，或另填本行的数量。`;
  return { ...above, amount: reject(message) };
}

function stageAmount({ amounts }: StageContext, { unit, amountFrom, $: scope }: OwnLine): Activity {
  const amount = amounts[unit.value?.basis ?? 'output'].needs(amountFrom);
  const amountName = amountNameFor(unit.value);
  // Only a unit that names the product or a material says which of the stage's amounts it is per.
  const whole = unit.value?.of === '' && parseCoefficientUnit(scope.text('unit'));
  if (!(whole instanceof ValidationError)) return { amountName, amount };
  const invalid = finding('invalid', `${scope.where}“${unit.label}”：${whole.message}`, { path: unit.path });
  return { amountName, amount: unknown(amount.unit, [invalid]) };
}

/** M of each typed line: its own amount, that of the line above, or its stage's. */
export function lineAmounts(context: StageContext, lines: readonly OwnLine[]): Activity[] {
  const activities: Activity[] = [];
  for (const line of lines) {
    const from = line.amountFrom.value;
    if (from === OWN_AMOUNT) activities.push(ownAmount(line));
    else if (from === AS_ABOVE) activities.push(amountAbove(line, activities[activities.length - 1]));
    else activities.push(stageAmount(context, line));
  }
  return activities;
}
