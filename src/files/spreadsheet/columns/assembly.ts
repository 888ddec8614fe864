import type { Pack } from '../../../engine/calc/inputs/pack';
import { getIn, isList, type Raw } from '../../../engine/calc/raw';
import { quote, Refusal } from '../../../engine/calc/text';
import { EITHER_TIME, shiftBetween } from '../../../engine/calc/written-units';
import type { Method } from '../../../engine/methods/definition/method';
import { DOUBT, doubted, readFigure, refuseErrorCell } from '../read/cells';
import {
  type Draft,
  type Given,
  keptText,
  put,
  readAnswer,
  readFiled,
  rootScope,
  scopeShowing,
  unitOf,
} from './answers';
import { alternativesFor } from './hidden';
import { codeIn } from './identity';
import { fromPack, isCombination } from './pack-stages';
import { addressOf, type Fault } from './unit-read';

/** A no-break or a full-width space makes no other answer. */
const spaced = (text: string): string => text.replace(/\s+/g, ' ');

/** One unit's input, as it is built up from its cells. */
export class Assembly {
  input: Draft = {};
  readonly faults: Fault[] = [];
  readonly notes: Fault[] = [];
  /** The cells that can only be judged once all are in. */
  private pending: Given[] = [];
  /** Those that were at fault before then. */
  private readonly refused: Given[] = [];
  private seen: Map<string, Given> | undefined;

  fault(given: Given, message: string, kept = keptText(given)): void {
    const { field, isRequired } = given.binding.column;
    // Any text would pass for a name or a source. A blank is asked for, if it is needed.
    const passes = field?.kind === 'text' && !(field.parse(kept) instanceof Refusal);
    put(this.input, given.path, passes ? '' : kept);
    (passes && !isRequired ? this.notes : this.faults).push(remark(given, message));
  }

  add(given: Given, doubt?: string): void {
    const { text, path, binding } = given;
    const name = path.join('.');
    const earlier = (this.seen ??= new Map<string, Given>()).get(name);
    if (!earlier) {
      this.seen.set(name, given);
      const refusal = doubt ? new Refusal(doubt) : (refuseErrorCell(text) ?? this.store(given));
      if (refusal) this.fault(given, refusal.message);
      if (refusal) this.refused.push(given);
    } else if (spaced(earlier.text) !== spaced(text) || earlier.binding.unit !== binding.unit) {
      const message = `与 ${addressOf(earlier.binding.index, earlier.row)} 是同一项，却填了不同的内容：${quote(earlier.text)}和${quote(text)}。请只留一个。`;
      this.pending = this.pending.filter((each) => each !== earlier);
      this.refused.push(given);
      this.fault(given, message, doubted(`${earlier.text}；${text}`));
    }
  }

  private store(given: Given): Refusal | undefined {
    const { text, path, binding } = given;
    const { field, role, kind, unit, isConditional } = binding.column;
    if (role === 'filed') {
      const filed = readFiled(given);
      if (filed instanceof Refusal) return filed;
      put(this.input, path, filed.figure);
      put(this.input, ['reportedUnits', ...path.slice(1)], filed.unit);
      return undefined;
    }
    const isFixed = field?.kind === 'number' && typeof field.unit !== 'function';
    const typed = kind === 'code' ? codeIn(text) : text;
    const value = isFixed ? readFigure(text, binding.unit ?? unit, field.unit, field) : typed;
    if (value instanceof Refusal) return value;
    put(this.input, path, value);
    if (!isFixed || isConditional) this.pending.push({ ...given, text: typed });
    return undefined;
  }

  /** Reads what depends on other answers, and accounts for each answer that the others hide. */
  settle(method: Method, region: string, packs: readonly Pack[] = []): void {
    if (this.pending.length === 0 && this.refused.length === 0) return;
    this.copyPacks(method, packs);
    const scopeOf = (input: Raw) => rootScope(method, input, region);
    const isShown = ({ path }: Given) => scopeShowing(scopeOf(this.input), path) !== undefined;
    const hidden = [...this.pending, ...this.refused].filter(
      (given) =>
        given.binding.column.isConditional &&
        !isShown(given) &&
        !isCombination(given) &&
        getIn(this.input, given.path) !== '0',
    );
    for (const given of hidden) if (!isShown(given)) this.bringOut(given, this.pending.filter(isShown), scopeOf);

    for (const given of this.pending) {
      const { field, hasVaryingUnit } = given.binding.column;
      const at = scopeShowing(scopeOf(this.input), given.path);
      if (!field || (field.kind === 'number' && !hasVaryingUnit)) continue;
      if (!at) {
        // Its unit is not known yet, so it must not pass as it stands once it is shown.
        if (hasVaryingUnit) put(this.input, given.path, given.text.replace(/^([\d.,]+)$/, `$1 ${unitOf(given)}`));
        continue;
      }
      const value = readAnswer(at, field, given);
      if (value instanceof Refusal) this.fault(given, value.message);
      else put(this.input, given.path, value);
      if (hasVaryingUnit && method.settle) this.input = { ...method.settle(this.input, given.path, []) };
    }
    this.compareTimes(this.pending.filter(isShown));

    // What is hidden cannot keep a record incomplete, and does it no harm.
    const unused = this.refused.filter((given) => given.binding.column.isConditional && !isShown(given));
    const isHarmless = ({ path }: Fault) => unused.some((given) => given.path.join('.') === path);
    if (this.faults.every(isHarmless)) this.faults.length = 0;
  }

  private copyPacks(method: Method, packs: readonly Pack[]): void {
    const { stages } = this.input;
    for (const index of method.settle && isList(stages) ? stages.keys() : []) {
      const packed = fromPack(method, this.input, ['stages', index], this.pending, packs);
      if (!packed) continue;
      const { input, used, fault } = packed;
      this.input = { ...input };
      this.pending = this.pending.filter((given) => !used.includes(given));
      if (fault) this.faults.push({ ...remark(fault.given, fault.message), path: fault.path.join('.') });
    }
  }

  private bringOut(given: Given, shown: readonly Given[], scopeOf: Parameters<typeof alternativesFor>[3]): void {
    const paths = shown.map(({ path }) => path);
    const alternatives = alternativesFor(this.input, given.path, paths, scopeOf);
    const way = alternatives.find(({ isWay, hidesOthers }) => isWay && !hidesOthers);
    const rival = alternatives.find(({ isAnswered }) => isAnswered);
    if (way) put(this.input, way.path, way.option);
    else if (rival) {
      put(this.input, rival.path, DOUBT);
      const message = rival.isWay
        ? `这个数与同一行里的另一种给法重复，不知以哪个为准。请只留一种，或选定“${rival.label}”。`
        : `填了这一项，却没有填“${rival.label}”，它就不会参与核算。请补填“${rival.label}”，或删去这一项。`;
      this.faults.push({ ...remark(given, message), path: rival.path.join('.') });
    } else if (this.faults.length === this.refused.length) {
      this.notes.push(
        remark(given, `按这一行的其他各项，核算用不到${quote(given.text)}。请核对是否漏填或填错了别的项。`),
      );
    }
  }

  /** Two running times may be in hours or in days, but not one in each. */
  private compareTimes(shown: readonly Given[]): void {
    const times = shown.filter((each) => each.binding.column.unit === EITHER_TIME && unitOf(each) !== EITHER_TIME);
    const parentOf = ({ path }: Given) => path.slice(0, -1).join('.');
    for (const given of times) {
      const other = times.find((each) => parentOf(each) === parentOf(given)) ?? given;
      if (shiftBetween(unitOf(given), unitOf(other)) === 0) continue;
      this.fault(
        given,
        `以“${unitOf(given)}”计，而“${other.binding.column.title}”以“${unitOf(other)}”计。请换成同一种单位。`,
      );
    }
  }
}

const remark = ({ binding, row, path }: Given, message: string): Fault => ({
  cell: addressOf(binding.index, row),
  path: path.join('.'),
  message: `“${binding.column.title}”：${message}`,
});
