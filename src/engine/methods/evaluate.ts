import { type Finding, finding, findingKey, findingsOf, dedupeFindings } from '../calc/finding';
import { isBlank, isList, isRaw, getOwn, textOf } from '../calc/raw';
import { readOverrides, type Substitutions } from '../calc/substitutions';
import { quote } from '../calc/text';
import { type LinkedWorkings, Working } from '../calc/working';
import { findMethod } from '.';
import type { Method } from './definition/method';

/** A record's whole working. Every view, and `calculate`, reads one of these. */
export interface Evaluation {
  /** Undefined if the record names no method that we have. */
  readonly method: Method | undefined;
  readonly work: Working;
  readonly findings: readonly Finding[];
}

function lackOfMethod(record: unknown): Finding {
  if (!isRaw(record)) return finding('invalid', '这不是一条记录。记录应是含 method 和 input 的对象。', { path: [] });
  const id = getOwn(record, 'method');
  if (isBlank(id)) return finding('missing', '记录没有写明核算方法。请给出 method。', { path: ['method'] });
  const message = `没有${quote(textOf(id))}这种核算方法。请核对名称，或改用较新的版本。`;
  return finding('invalid', message, { path: ['method'] });
}

function faultOfPart(key: string, part: unknown): Finding | undefined {
  if (isBlank(part) || isRaw(part)) return undefined;
  return finding('invalid', `${key} 的格式不对。它应是一个对象。`, { path: [key] });
}

function unusedOverrides(work: Working): Finding[] {
  if (work.substitutions.size === 0) return [];
  return [...work.substitutions].flatMap(([id, substitution]) => {
    // A project's overrides are meant for whichever of its records use those cells.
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

/** Reads `linked: { records, leftOut }`. Each is run as the method that is drawn on, so none can link further. */
function readLinks(linked: unknown, method: string): LinkedWorkings {
  const records = getOwn(linked, 'records');
  const leftOut = getOwn(linked, 'leftOut');
  return {
    included: (isList(records) ? records : []).map((each) => ({
      name: textOf(getOwn(each, 'name')),
      work: evaluate({ method, input: getOwn(each, 'input'), overrides: getOwn(each, 'overrides') }).work,
    })),
    leftOut: typeof leftOut === 'number' ? leftOut : 0,
  };
}

/** Runs a record's method. */
export function evaluate(record: unknown, { substitutions, links }: Options = {}): Evaluation {
  const input = getOwn(record, 'input');
  const typed = getOwn(record, 'overrides');
  const stated = readOverrides(typed);
  const overrides = substitutions ? new Map([...stated, ...substitutions]) : stated;
  const method = findMethod(textOf(getOwn(record, 'method')));
  const linked = method?.linking && (links ?? readLinks(getOwn(record, 'linked'), method.linking.method));
  const work = new Working(isRaw(input) ? input : {}, overrides, linked);
  if (!method) return { method, work, findings: [lackOfMethod(record)] };
  const fault = faultOfPart('input', input) ?? faultOfPart('overrides', typed);
  if (fault) return { method, work, findings: [fault] };

  method.run(work);
  const findings = [...findingsOf(work.resultLines), ...work.reported, ...unusedOverrides(work)];
  work.dropUnneeded(findings);
  if (findings.length === 0) return { method, work, findings };
  // A program needs the id of every cell that it may supply.
  return { method, work, findings: dedupeFindings(findings, (each) => `${findingKey(each)} ${each.id}`) };
}
