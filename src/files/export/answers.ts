import { isItemNumber } from '../../engine/calc/describe';
import { formEntriesOf, type FormEntry, isModeSwitchEntry, type LeafEntry } from '../../engine/calc/inputs/entries';
import { Scope } from '../../engine/calc/inputs/scope';
import { getIn, hasContent, textOf } from '../../engine/calc/raw';
import type { Assessment } from '../../engine/records/assess';
import type { TypedInput } from './input-cells';

/** An input that applies to a record, filled in or not. */
export interface ExportedAnswer extends TypedInput {
  /** The labels of the enclosing groups and rows. */
  readonly groupLabel: string;
  readonly label: string;
  readonly unit: string;
  /** Whether the input is listed even if no formula uses it. */
  readonly isAlwaysListed: boolean;
  readonly pack?: string;
}

function toAnswer(leaf: LeafEntry, groupLabel: string, isMissing: boolean): ExportedAnswer {
  const { name: path, field, stored, display, unit, item, pack } = leaf;
  const isFigure = field.kind === 'number';
  return {
    path,
    groupLabel,
    unit,
    pack,
    label: `${isItemNumber(item) ? `${item} ` : ''}${leaf.label}`,
    text: isFigure ? textOf(stored).trim() : display,
    number: isFigure ? { unit, field } : undefined,
    isAlwaysListed: !isModeSwitchEntry(leaf) && (hasContent(stored) || isMissing || (!isFigure && display !== '')),
  };
}

/** Lists a record's inputs in the form's order, then the figures that the facility filed. */
export function listAnswers({ method, resolved, findings, work }: Assessment): ExportedAnswer[] {
  const missing = new Set(findings.flatMap(({ code, path }) => (code === 'missing' ? path : [])));
  const walk = (entries: readonly FormEntry[], groupLabel: string): ExportedAnswer[] =>
    entries.flatMap((entry) => {
      const under = (label: string) => [groupLabel, label].filter(Boolean).join('：');
      if (entry.kind === 'leaf') return toAnswer(entry, groupLabel, missing.has(entry.name));
      if (entry.kind === 'group') return walk(entry.entries, under(entry.label));
      return entry.rows.flatMap((row, index) => walk(row, under(entry.titleOf(index))));
    });
  const filed = [...work.checks.values()].map(({ key, title, filing: { figure } }) => ({
    path: `reported.${key}`,
    groupLabel: '填报值',
    label: title,
    unit: figure.unit.label,
    text: textOf(getIn(resolved.input, ['reported', key])).trim(),
    number: { unit: figure.unit.label, field: {} },
    isAlwaysListed: figure.given,
  }));
  return [...walk(formEntriesOf(new Scope(method.fields, resolved.input)), ''), ...filed];
}
