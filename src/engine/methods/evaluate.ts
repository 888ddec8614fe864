import { type Finding, finding, findingKey, findingsOf, dedupeFindings } from '../calc/finding';
import { Scope } from '../calc/inputs/scope';
import { type LinkedWorkings, NO_LINKS } from '../calc/linked';
import { isBlank, isList, isRaw, getOwn, textOf } from '../calc/raw';
import { readOverrides, type Substitutions } from '../calc/substitutions';
import { quote } from '../calc/text';
import { Working } from '../calc/working';
import { findMethod } from '.';
import { DRAWN, type Linking } from './definition/linking';
import type { Method } from './definition/method';

/** A record's whole working. Every view, and `calculate`, reads one of these. */
export interface Evaluation {
  /** Undefined if the record's method is unknown. */
  readonly method: Method | undefined;
  readonly work: Working;
  readonly findings: readonly Finding[];
}

function unknownMethodError(record: unknown): Finding {
  if (!isRaw(record)) return finding('invalid', '这不是一条记录。记录应是含 method 和 input 的对象。', { path: [] });
  const id = getOwn(record, 'method');
  if (isBlank(id)) return finding('missing', '记录未写明核算方法。请给出 method。', { path: ['method'] });
  const message = `没有${quote(textOf(id))}这种核算方法。请核对名称，或改用较新的版本。`;
  return finding('invalid', message, { path: ['method'] });
}

function checkIsObject(key: string, value: unknown): Finding | undefined {
  if (isBlank(value) || isRaw(value)) return undefined;
  return finding('invalid', `${key} 的格式有误。它应是一个对象。`, { path: [key] });
}

function unusedOverrideWarnings(work: Working): Finding[] {
  if (work.substitutions.size === 0) return [];
  return [...work.substitutions].flatMap(([id, substitution]) => {
    // A project's shared overrides apply only to the records that use those cells.
    if (!('reason' in substitution) || substitution.shared || work.named.has(id)) return [];
    const message = `有一项改用的数值（理由：${quote(substitution.reason)}）已不对应本记录用到的任何系数或缺失时段，未参与核算。请核对或撤销。`;
    return finding('unused-override', message, { id, path: ['overrides', id] });
  });
}

interface Options {
  /** They apply on top of the record's own overrides. */
  readonly substitutions?: Substitutions;
  /** The linked records' workings, where the caller has them already. */
  readonly links?: LinkedWorkings;
}

/** Reads `linked: { records, leftOut }`. A record of a method that is no source is left out. None can link further. */
function readLinks(linked: unknown, { methods, accepts, isVillageSum }: Linking): LinkedWorkings {
  if (isBlank(linked)) return NO_LINKS;
  const [records, stated] = [getOwn(linked, 'records'), getOwn(linked, 'leftOut')];
  let leftOut = typeof stated === 'number' ? stated : 0;
  const included = (isList(records) ? records : []).flatMap((each, index) => {
    const text = (key: string) => textOf(getOwn(each, key));
    const [id, input] = [(!isVillageSum && text('method')) || methods[0], getOwn(each, 'input')];
    const method = methods.includes(id) ? findMethod(id) : undefined;
    if (!method) leftOut += 1;
    if (!method || accepts?.(new Scope(method.fields, input)) === false) return [];
    const { work } = evaluate({ method: id, input, overrides: getOwn(each, 'overrides') });
    const name = text('name') || (isVillageSum ? '' : `记录 ${index + 1}`);
    return { name, unit: text('unit') || undefined, outlet: text('outlet'), work, offered: work.offered };
  });
  return { included, leftOut };
}

/** Runs a record's method. */
export function evaluate(record: unknown, { substitutions, links }: Options = {}): Evaluation {
  const input = getOwn(record, 'input');
  const storedOverrides = getOwn(record, 'overrides');
  const ownOverrides = readOverrides(storedOverrides);
  const overrides = substitutions ? new Map([...ownOverrides, ...substitutions]) : ownOverrides;
  const method = findMethod(textOf(getOwn(record, 'method')));
  const linked = method?.linking && (links ?? readLinks(getOwn(record, 'linked'), method.linking));
  const drawn = linked && method.linking?.describeSources?.(linked);
  const given = isRaw(input) ? input : {};
  const work = new Working(drawn ? { ...given, [DRAWN]: drawn } : given, overrides, linked);
  if (!method) return { method, work, findings: [unknownMethodError(record)] };
  const error = checkIsObject('input', input) ?? checkIsObject('overrides', storedOverrides);
  if (error) return { method, work, findings: [error] };

  method.run(work);
  const findings = [...findingsOf(work.resultLines), ...work.reported, ...unusedOverrideWarnings(work)];
  work.dropUnneeded(findings);
  if (findings.length === 0) return { method, work, findings };
  // Equal findings about different cells are all kept: a caller needs each cell's id to override it.
  return { method, work, findings: dedupeFindings(findings, (each) => `${findingKey(each)} ${each.id}`) };
}
