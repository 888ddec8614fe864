import { type Entry as FormEntry, entriesOf, isWay, type LeafEntry } from '../../engine/calc/inputs/entries';
import { Scope } from '../../engine/calc/inputs/scope';
import { getIn, hasContent, textOf } from '../../engine/calc/raw';
import type { Assessment } from '../../engine/records/assess';
import type { Typed } from './input-cells';

/** An input that applies to a record, filled in or not. */
export interface Answer extends Typed {
  /** The groups and rows that it stands in. */
  readonly within: string;
  readonly label: string;
  readonly unit: string;
  /** Whether a reader would miss it, even if no formula uses it. */
  readonly isTelling: boolean;
  readonly pack?: string;
}

function answerOf(leaf: LeafEntry, within: string, isAwaited: boolean): Answer {
  const { name: path, field, stored, display, unit, item, pack } = leaf;
  const isFigure = field.kind === 'number';
  return {
    path,
    within,
    unit,
    pack,
    label: `${item && /^\d+$/.test(item) ? `${item} ` : ''}${leaf.label}`,
    text: isFigure ? textOf(stored).trim() : display,
    number: isFigure ? { unit, field } : undefined,
    isTelling: !isWay(leaf) && (hasContent(stored) || isAwaited || (!isFigure && display !== '')),
  };
}

/** In the form's order, and then what the facility filed. */
export function answersOf({ method, resolved, findings, work }: Assessment): Answer[] {
  const awaited = new Set(findings.flatMap(({ code, path }) => (code === 'missing' ? path : [])));
  const walk = (entries: readonly FormEntry[], within: string): Answer[] =>
    entries.flatMap((entry) => {
      const under = (label: string) => [within, label].filter(Boolean).join('：');
      if (entry.kind === 'leaf') return answerOf(entry, within, awaited.has(entry.name));
      if (entry.kind === 'group') return walk(entry.entries, under(entry.label));
      return entry.rows.flatMap((row, at) => walk(row, under(`${entry.field.rowLabel} ${at + 1}`)));
    });
  const filed = [...work.checks.values()].map(({ key, title, filing: { figure } }) => ({
    path: `reported.${key}`,
    within: '填报值',
    label: title,
    unit: figure.unit.label,
    text: textOf(getIn(resolved.input, ['reported', key])).trim(),
    number: { unit: figure.unit.label, field: {} },
    isTelling: figure.given,
  }));
  return [...walk(entriesOf(new Scope(method.fields, resolved.input)), ''), ...filed];
}
