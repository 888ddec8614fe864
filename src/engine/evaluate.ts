import { type Finding, finding, findingKey, findingsOf, tidyFindings } from './core/finding';
import type { Method } from './core/method';
import { isBlank, isList, isRaw, own, textOf } from './core/raw';
import { readOverrides, type Substitutions } from './core/substitutions';
import { quote } from './core/text';
import { type Links, Working } from './core/working';
import { findMethod } from './methods';

/** A record's whole working. Every view, and `calculate`, reads one of these. */
export interface Evaluation {
  /** Undefined if the record names no method that we have. */
  readonly method: Method | undefined;
  readonly work: Working;
  readonly findings: readonly Finding[];
}

function faultOfRecord(record: unknown): Finding | undefined {
  if (!isRaw(record)) return finding('invalid', '这不是一条记录。记录应是含 method 和 input 的对象。', { path: [] });
  const method = own(record, 'method');
  if (isBlank(method)) return finding('missing', '记录没有写明核算方法。请给出 method。', { path: ['method'] });
  if (!findMethod(textOf(method))) {
    const message = `没有${quote(textOf(method))}这种核算方法。请核对名称，或改用较新的版本。`;
    return finding('invalid', message, { path: ['method'] });
  }
  const malformed = ['input', 'overrides'].find((key) => !isBlank(own(record, key)) && !isRaw(own(record, key)));
  return malformed ? finding('invalid', `${malformed} 的格式不对。它应是一个对象。`, { path: [malformed] }) : undefined;
}

function unusedOverrides({ substitutions, named }: Working): Finding[] {
  return [...substitutions].flatMap(([id, substitution]) => {
    // A project's overrides are meant for whichever of its records use those cells.
    if (named.has(id) || !('reason' in substitution) || substitution.shared) return [];
    const message = `有一项改用的数值（理由：${quote(substitution.reason)}）已不对应本记录用到的任何系数或缺失时段，未参与核算。请核对或撤销。`;
    return finding('unused-override', message, { id, path: ['overrides', id] });
  });
}

interface Options {
  /** They apply on top of the record's own overrides. */
  readonly substitutions?: Substitutions;
  /** The linked records' workings, where the caller has them already. */
  readonly links?: Links;
}

/** Reads `linked: { records, leftOut }`. Each is run as the method that is drawn on, so none can link further. */
function readLinks(linked: unknown, method: string): Links {
  const records = own(linked, 'records');
  const leftOut = own(linked, 'leftOut');
  return {
    included: (isList(records) ? records : []).map((each) => ({
      name: textOf(own(each, 'name')),
      work: evaluate({ method, input: own(each, 'input'), overrides: own(each, 'overrides') }).work,
    })),
    leftOut: typeof leftOut === 'number' ? leftOut : 0,
  };
}

/** Runs a record's method. */
export function evaluate(record: unknown, { substitutions = new Map(), links }: Options = {}): Evaluation {
  const input = own(record, 'input');
  const overrides = new Map([...readOverrides(own(record, 'overrides')), ...substitutions]);
  const method = findMethod(textOf(own(record, 'method')));
  const linked = method?.linking && (links ?? readLinks(own(record, 'linked'), method.linking.method));
  const work = new Working(isRaw(input) ? input : {}, overrides, linked);
  const fault = faultOfRecord(record);
  if (fault || !method) return { method, work, findings: fault ? [fault] : [] };

  method.run(work);
  const findings = [...findingsOf([...work.results.values()]), ...work.reported, ...unusedOverrides(work)];
  work.dropUnneeded(findings);
  // A program needs the id of every cell that it may supply.
  return { method, work, findings: tidyFindings(findings, (each) => `${findingKey(each)} ${each.id}`) };
}
