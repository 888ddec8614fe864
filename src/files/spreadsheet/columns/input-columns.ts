import type { Field, Fields, LeafField } from '../../../engine/calc/inputs/fields';
import { Scope } from '../../../engine/calc/inputs/scope';
import type { Raw } from '../../../engine/calc/raw';
import { UNSTATED_TIME_UNIT } from '../../../engine/calc/written-units';
import type { Method } from '../../../engine/methods/definition/method';
import { evaluate } from '../../../engine/methods/evaluate';
import { ASKED_IN_HEADING } from '../../../engine/records/resolve';
import { ANY_INDEX, defineColumn, type TableColumn, type TableForm } from './column';

interface Position {
  readonly path: readonly string[];
  readonly groups: readonly string[];
  readonly list?: string;
  readonly isConditional: boolean;
  readonly isOptional: boolean;
}

function optionsOf(at: Scope, field: LeafField): readonly string[] {
  if (field.kind === 'flag') return ['是', '否'];
  return field.kind === 'choice' || field.kind === 'choices' ? at.resolve(field.options) : [];
}

function unitSwitchOf(at: Scope, name: string | undefined) {
  for (const [key, field] of Object.entries(at.fields)) {
    if (field.kind !== 'choice' || !field.unitOf?.some((each) => each === name)) continue;
    const options = at.resolve(field.options);
    return { unitSwitch: { key, options }, otherUnits: [...options, UNSTATED_TIME_UNIT] };
  }
  return undefined;
}

function leafColumn(at: Scope, field: LeafField, { isOptional, ...position }: Position, aliases: readonly string[]) {
  const label = at.resolve(field.label);
  const textUnit = field.kind === 'text' ? at.resolve(field.unit ?? '') : '';
  // Offices shorten 直排入农田的户数 to 直排入农田, and lengthen 其他 to 其他户数.
  const variants = label.endsWith('户数') || label === '其他' ? householdNames(label) : [];
  return defineColumn({
    ...position,
    role: 'input',
    kind: field.kind,
    label,
    aliases: [...aliases, ...variants, ...(field.formerLabel ? [field.formerLabel] : [])],
    item: at.resolve(field.item),
    unit: field.kind === 'number' ? at.resolve(field.unit).label : textUnit,
    hasVaryingUnit: field.kind === 'number' && typeof field.unit === 'function',
    ...unitSwitchOf(at, position.path[position.path.length - 1]),
    options: optionsOf(at, field),
    help: at.resolve(field.help),
    isRequired: !isOptional && !position.isConditional && !('default' in field),
    field,
  });
}

const householdNames = (label: string): string[] =>
  ['', '户数', '的户数'].map((ending) => label.replace(/的?户数$/, '') + ending);

/** A column for each leaf of a method's inputs, and its lists. */
export function inputColumns(method: Method) {
  const { without = [], samples = {}, aliases = {}, first = [] } = method.template ?? {};
  const columns: TableColumn[] = [];
  const lists: TableForm['lists'][number][] = [];

  function visit(at: Scope, name: string, field: Field, outer: Position): void {
    const path = [...outer.path, name];
    const key = path.join('.');
    if (field.kind === 'data' || without.includes(key) || ASKED_IN_HEADING.has(key)) return;
    if (field.kind === 'choice' && field.unitOf) return;
    const position = {
      ...outer,
      path,
      isConditional: outer.isConditional || field.when !== undefined,
      isOptional: outer.isOptional || at.resolve(field.optional ?? false),
    };
    const groups = [...outer.groups, at.resolve(field.label)];
    if (field.kind === 'group') walk(field.fields, {}, at, { ...position, groups });
    else if (field.kind === 'map') {
      // A map's keys depend on other answers, and none of them is required.
      walk(field.entries(at), {}, at, { ...position, groups, isConditional: true });
    } else if (field.kind === 'list') {
      lists.push({ key, rowLabel: field.rowLabel });
      if (Object.values(field.fields).some(({ kind }) => kind === 'list')) {
        const help = `一个${field.rowLabel}占几行的，这几行填同一个序号；${field.rowLabel}本身的数据只填在头一行。`;
        const label = `${field.rowLabel}序号`;
        columns.push(
          defineColumn({ path: [...path, ANY_INDEX, '#'], role: 'ordinal', kind: 'text', label, help, list: key }),
        );
      }
      walk(field.fields, samples[key] ?? {}, at, { ...position, groups, path: [...path, ANY_INDEX], list: key });
    } else columns.push({ ...leafColumn(at, field, position, aliases[key] ?? []), ...method.template?.columns?.[key] });
  }

  function walk(fields: Fields, sample: Raw, parent: Scope | undefined, position: Position): void {
    const at = new Scope(fields, sample, position.path, parent);
    for (const [name, field] of Object.entries(fields)) visit(at, name, field, position);
  }

  walk(method.fields, {}, undefined, { path: [], groups: [], isConditional: false, isOptional: false });
  const leading = first.flatMap((key) => columns.filter((each) => each.key === key));
  const [outer, inner] = [columns.filter(({ list }) => !list), columns.filter(({ list }) => list)];
  return { columns: first.length > 0 ? [...new Set([...outer, ...leading, ...inner])] : columns, lists };
}

/** A column for each figure that a facility may have filed. The checks depend on choices, so each option is tried. */
export function filedColumns(method: Method): TableColumn[] {
  if (!method.steps.some(({ shows }) => shows === 'checks')) return [];
  const at = new Scope(method.fields, {});
  const inputs = Object.entries(method.fields).flatMap(([key, field]) =>
    field.kind === 'choice' ? at.resolve(field.options).map((option) => ({ [key]: option })) : [],
  );
  const columns = new Map<string, TableColumn>();
  for (const input of [{}, ...inputs]) {
    for (const { key, title, units } of evaluate({ method: method.id, input }).work.checks.values()) {
      if (columns.has(key)) continue;
      const [unit = '', ...otherUnits] = units.map(({ label }) => label);
      const others = otherUnits.length > 0 ? `按${otherUnits.join('或')}填报的，把单位写在数字后面。` : '';
      const spec = { label: `${title}填报值`, aliases: [title], help: `没有填报的留空。${others}`, unit, otherUnits };
      columns.set(key, defineColumn({ path: ['reported', key], role: 'filed', kind: 'number', ...spec }));
    }
  }
  return [...columns.values()];
}
