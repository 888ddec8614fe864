import { finding } from '../../calc/finding';
import { type Quantity, unknown } from '../../calc/quantity';
import { ValidationError } from '../../calc/text';
import { type CoefficientUnit, parseCoefficientUnit } from '../../reference/coefficient-unit';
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

/** Whether two coefficients are per different things. 原料 may stand for any material. */
const areOfOtherThings = ({ of: a }: CoefficientUnit, { of: b }: CoefficientUnit): boolean =>
  a !== b && a !== '' && b !== '' && ([a, b].includes('产品') || ![a, b].includes('原料'));

/** `first` is the unit of the line that has the amount. */
function amountAbove(line: OwnLine, above: Activity | undefined, first: CoefficientUnit | undefined): Activity {
  const { amount, amountFrom, unit, $: scope } = line;
  const reject = (message: string): Quantity =>
    unknown(amount.unit, [finding('inconsistent', scope.where + message, { path: amountFrom.path })]);
  if (!above) return { amountName: amountNameFor(unit.value), amount: reject('上面没有自填的行。请填写本行的数量。') };
  if (!unit.value) return above;
  if (above.amount.unit.label !== amount.unit.label) {
    const message = `上一行的数量按${above.amount.unit.label}计，本行的系数却按${amount.unit.label}计。请统一系数的单位，或另填本行的数量。`;
    return { ...above, amount: reject(message) };
  }
  if (!first || !areOfOtherThings(first, unit.value)) return above;
  const message = `${scope.where}系数按${unit.value.of}计，乘的却是上面${first.of}的数量。数量不同的，请另填本行的数量。`;
  return { ...above, amount: above.amount.flag(finding('shared-material', message, { path: amountFrom.path })) };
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
  let first: CoefficientUnit | undefined;
  for (const line of lines) {
    const from = line.amountFrom.value;
    if (from !== AS_ABOVE) first = line.unit.value;
    if (from === OWN_AMOUNT) activities.push(ownAmount(line));
    else if (from === AS_ABOVE) activities.push(amountAbove(line, activities[activities.length - 1], first));
    else activities.push(stageAmount(context, line));
  }
  return activities;
}
