import type { Path } from '../../../engine/calc/finding';
import { formEntriesOf, leavesOf } from '../../../engine/calc/inputs/entries';
import type { Field, Fields, ListField } from '../../../engine/calc/inputs/fields';
import { Scope } from '../../../engine/calc/inputs/scope';
import { getIn, hasContent, isList, isRaw, getOwn, type Raw, setIn, textOf } from '../../../engine/calc/raw';
import { stageOrdinals } from '../../../engine/records/source';
import { findVisibleScope } from '../../spreadsheet/columns/answers';
import { UNVERIFIED } from '../../spreadsheet/read/cells';
import type { ExistingRecord, IncomingRow, InputVersion } from './incoming';
import { isSameValue, pairItems } from './list-items';
import { withSharedAmounts } from './shared-amounts';

// Applies a row's values to a stored input. What the row leaves blank, or cannot be read, stays unchanged.

/** A pack's rows, and the technologies that one cell names, are replaced as a whole. */
const REPLACED_WHOLE = ['copied', 'treatments'];

/** These switch to another figure, not to another way of giving the same, so only a table's own word changes them. */
const NEVER_IMPLIED: readonly unknown[] = ['amountFrom', 'outputUnit'];

/** What an import last put at a path. */
function importedAt(history: readonly InputVersion[], path: Path) {
  const valueAt = (index: number) => getIn(history[index]?.input, path);
  const isChange = (index: number) => index === 0 || !isSameValue(valueAt(index), valueAt(index - 1));
  const last = history.filter(({ file }, index) => file !== undefined && isChange(index)).pop();
  return last && { value: getIn(last.input, path), file: last.file };
}

/** Deletes the other rows as the form would. */
function keepRows({ withoutRow }: ListField, rows: readonly unknown[], kept: readonly number[]): unknown[] {
  if (!withoutRow) return kept.map((index) => rows[index]);
  const dropped = [...rows.keys()].filter((index) => !kept.includes(index));
  return [...dropped.reduceRight((rest, index) => withoutRow(rest, index), rows)];
}

export class Overlay {
  readonly input: Raw;
  /** The stored answers whose cells the row leaves blank. */
  blanks: Path[] = [];
  /** These two hold paths in the row. */
  readonly unread: string[] = [];
  readonly corrected: string[] = [];
  /** Set if a file of another name would revert a correction that was made in the app. */
  undoesCorrection = false;
  /** Set if a list item may be either a new one or a stored one. */
  hasUnsureItems = false;
  /** The row of each item, by its path in `input`. */
  readonly rows: Record<string, number> = {};
  ordinals: readonly string[] | undefined;
  private readonly stated: Path[] = [];

  constructor(
    private readonly fields: Fields,
    private readonly stored: ExistingRecord,
    private readonly row: IncomingRow,
  ) {
    const { input } = stored.context.record;
    this.ordinals = stageOrdinals(stored.context.record);
    this.input = hasContent(row.input)
      ? this.withModes(input, this.mergeObject(fields, input, row.input, [], []))
      : input;
    // A stage's 工段 is now its name, unless a pack needs it.
    this.blanks = this.blanks.filter(
      (path) => path[2] !== 'section' || findVisibleScope(this.scopeOf(this.input), path),
    );
    // A herd's basis may have come from a pack, and a table need not repeat it.
    this.blanks = this.blanks.filter((path) => path[2] !== 'basis');
  }

  private scopeOf(input: Raw): Scope {
    return new Scope(this.fields, { ...input, region: this.stored.context.subject.region });
  }

  /** Whether the record has a valid answer there, or a blank to which the user has corrected an imported one. */
  private hasValidValue(path: Path): boolean {
    const leaves = leavesOf(formEntriesOf(this.scopeOf(this.stored.context.record.input)));
    const leaf = leaves.find(({ name }) => name === path.join('.'));
    if (hasContent(getIn(this.stored.context.record.input, path))) return leaf?.isValid ?? true;
    return hasContent(importedAt(this.stored.history ?? [], path)?.value);
  }

  /** `from` is the path in the row, and `to` that in the record. */
  private mergeObject(fields: Fields, old: unknown, given: unknown, from: Path, to: Path): Raw {
    const merged: Record<string, unknown> = { ...(isRaw(old) && old) };
    for (const key of new Set([...Object.keys(merged), ...Object.keys(isRaw(given) ? given : {})])) {
      // A filed figure's unit goes with the figure.
      if (key === 'reportedUnits') continue;
      const field = getOwn(fields, key) ? fields[key] : undefined;
      const value = this.mergeValue(field, getOwn(old, key), getOwn(given, key), [...from, key], [...to, key]);
      if (value !== undefined) merged[key] = value;
    }
    const units = getOwn(given, 'reportedUnits');
    return Object.entries(isRaw(units) ? units : {}).reduce<Raw>(
      (input, [key, unit]) =>
        getIn(input, ['reported', key]) === getIn(given, ['reported', key])
          ? setIn(input, ['reportedUnits', key], unit)
          : input,
      merged,
    );
  }

  private mergeValue(field: Field | undefined, old: unknown, given: unknown, from: Path, to: Path): unknown {
    const key = String(to[to.length - 1]);
    const hasUnreadableCell = Object.keys(this.row.rowContext?.unreadable ?? {}).some((path) =>
      path.startsWith(`${from.join('.')}.`),
    );
    const isByRow = Object.keys(this.row.source.rows ?? {}).some((path) => path.startsWith(`${from.join('.')}.`));
    if (REPLACED_WHOLE.includes(key) && !isByRow) return hasUnreadableCell ? (old ?? given) : (given ?? old);
    // What the app keeps beside an answer, such as the unit that it was typed in.
    if (field?.kind === 'data') return isRaw(old) && isRaw(given) ? { ...old, ...given } : (given ?? old);
    if (field?.kind === 'list')
      return isList(given) ? this.mergeList(field, isList(old) ? old : [], given.filter(isRaw), from, to) : old;
    if (isRaw(given) || (isRaw(old) && given === undefined)) {
      const merged = this.mergeObject(field?.kind === 'group' ? field.fields : {}, old, given, from, to);
      return old === undefined && !hasContent(merged) ? old : merged;
    }
    return this.mergeLeaf(old, given, from, to);
  }

  private mergeLeaf(old: unknown, given: unknown, from: Path, to: Path): unknown {
    const { rowContext, source, answers } = this.row;
    const name = from.join('.');
    if (given !== undefined && (getOwn(rowContext?.unreadable, name) === given || textOf(given).endsWith(UNVERIFIED))) {
      // The bare mark asks for an answer that the row lacks, and that the record may well have.
      if (given !== UNVERIFIED && !this.hasValidValue(to)) return hasContent(given) ? given : old;
      this.unread.push(name);
      return old;
    }
    const isStated = hasContent(given);
    if (!isStated && (!hasContent(old) || !getOwn(source.columns, name.replace(/\.\d+(?=\.)/g, '.*')))) return old;
    if (!isSameValue(old, given) && !answers?.overwrite) {
      const imported = importedAt(this.stored.history ?? [], to);
      if (imported && isSameValue(imported.value, given)) {
        if (isStated) this.corrected.push(name);
        this.undoesCorrection ||= isStated && imported.file !== source.file;
        return old;
      }
    }
    if (!isStated) {
      this.blanks.push(to);
      return old;
    }
    this.stated.push(to);
    return given;
  }

  private mergeList(field: ListField, old: readonly unknown[], given: readonly Raw[], from: Path, to: Path): unknown[] {
    const { source, answers } = this.row;
    const isNumbered = to.join() === 'stages';
    const numbering = isNumbered ? { given: source.ordinals ?? [], stored: this.ordinals } : undefined;
    const pairs = pairItems(field, old, given, { numbering, isInner: to.length > 1 });
    const isUnsure = pairs.some((pair) => pair.isUnsure);
    this.hasUnsureItems ||= isUnsure && !answers?.items;
    const replaces = answers?.items === 'replace';
    const dropsRest = replaces && pairs.some((pair) => pair.isUnsure && pair.index === undefined);
    const staying = [...old.keys()].filter((index) => !dropsRest || pairs.some((pair) => pair.index === index));
    const items = keepRows(field, old, staying);
    const places: number[] = [];
    const numbers = staying.map((index) => this.ordinals?.[index] ?? String(index + 1));

    for (const [nth, item] of given.entries()) {
      const { index, isUnsure: isOpen } = pairs[nth] ?? {};
      const place = index === undefined || (isOpen && !replaces) ? items.length : staying.indexOf(index);
      places.push(place);
      const isMerged = place < items.length && !isOpen;
      items[place] = isMerged
        ? this.mergeObject(field.fields, items[place], item, [...from, nth], [...to, place])
        : item;
      const number = source.ordinals?.[nth] ?? '';
      numbers[place] ??= numbers.includes(number) ? '' : number;
      const row = source.rows?.[[...from, nth].join('.')];
      if (row !== undefined) this.rows[[...to, place].join('.')] = row;
    }
    if (isNumbered && (source.ordinals ?? this.ordinals)) this.ordinals = numbers;
    return withSharedAmounts(items, given, places);
  }

  /** A figure given in another mode, such as running times for a stored k, replaces the stored mode's inputs. */
  private withModes(before: Raw, merged: Raw): Raw {
    const isShown = (input: Raw, path: Path) => findVisibleScope(this.scopeOf(input), path) !== undefined;
    const isStated = (path: Path) => this.stated.some((each) => each.join() === path.join());
    const modeSwitches = (input: Raw) =>
      leavesOf(formEntriesOf(this.scopeOf(input))).filter(
        ({ field }) => field.kind === 'choice' && (field.isModeSwitch ?? typeof field.default === 'function'),
      );
    const changed = this.stated.filter((path) => !isSameValue(getIn(before, path), getIn(merged, path)));
    if (changed.length === 0) return merged;

    let input = merged;
    for (const path of changed) {
      if (isShown(input, path)) continue;
      const current = input;
      const shown = this.stated.filter((each) => isShown(current, each));
      const switched = modeSwitches(current)
        .filter((mode) => !isStated(mode.path) && !NEVER_IMPLIED.includes(mode.path[mode.path.length - 1]))
        .flatMap((mode) => mode.options.map(({ value }) => setIn(current, mode.path, value)))
        .filter((each) => [path, ...shown].every((other) => isShown(each, other)));
      // Of two modes that show it, choose the one that shows more of the row.
      const count = (each: Raw) => this.stated.filter((other) => isShown(each, other)).length;
      input = switched.sort((a, b) => count(b) - count(a))[0] ?? input;
    }

    const was = new Map(modeSwitches(before).map(({ name, display }) => [name, display]));
    if (modeSwitches(input).every(({ name, display }) => (was.get(name) ?? display) === display)) return input;
    const result = input;
    return leavesOf(formEntriesOf(this.scopeOf(before)))
      .filter(({ path, stored }) => hasContent(stored) && isSameValue(stored, getIn(result, path)))
      .filter(({ path }) => !isStated(path) && !isShown(result, path))
      .reduce((raw, { path }) => setIn(raw, path, undefined), result);
  }
}
