import { type Finding, finding, tidyFindings } from '../core/finding';
import { Scope } from '../core/inputs/scope';
import { type Method, type Topic, topicOf } from '../core/method';
import type { Substitutions } from '../core/substitutions';
import type { Working } from '../core/working';
import { evaluate } from '../evaluate';
import { findMethod } from '../methods';
import { type Dossier, recordName } from './entities';
import { headingOf } from './heading';
import { type Link, linksOf } from './links';
import { ASKED_IN_HEADING, resolve, type Resolved } from './resolve';

export type State = 'incomplete' | 'warnings' | 'complete';

export const STATE_LABELS: Readonly<Record<State, string>> = {
  incomplete: '未完成',
  warnings: '有提醒',
  complete: '已完成',
};

/** A stored record, worked out. */
export interface Assessment {
  readonly id: string;
  readonly dossier: Dossier;
  readonly method: Method;
  readonly topic: Topic;
  readonly resolved: Resolved;
  readonly work: Working;
  /** Those of its unit and year too. */
  readonly findings: readonly Finding[];
  readonly state: State;
  /** Set if it draws on other records: each that could be meant, with whether it is counted. */
  readonly links?: readonly Link<Assessment>[];
}

function stateOf(findings: readonly Finding[]): State {
  if (findings.some(({ level }) => level === 'error')) return 'incomplete';
  return findings.some(({ level }) => level === 'warning') ? 'warnings' : 'complete';
}

/** A finding of `calculate`'s, as it concerns a stored record. */
function inDossier(each: Finding): Finding {
  const path = ASKED_IN_HEADING.get(each.path);
  if (path) return { ...each, path };
  if (each.code !== 'unused-override' || !each.id) return each;
  // No line of the working leads to it any more, so this is the only place to withdraw it.
  const withdrawal = { path: ['@record', 'overrides', each.id], value: undefined };
  return { ...each, fixes: [{ label: '取消改用', set: [withdrawal] }] };
}

/** `candidates` are the project's records of the method that this one may draw on, oldest first. */
export function assess(
  id: string,
  dossier: Dossier,
  candidates: readonly Assessment[] = [],
  substitutions?: Substitutions,
): Assessment {
  const method = findMethod(dossier.record.method);
  if (!method) throw new Error(`No method "${dossier.record.method}"`);
  const topic = topicOf(method, dossier.record.input);

  const at = new Scope(method.fields, dossier.record.input);
  const { linking } = method;
  const links = linking?.when(at) ? linksOf(dossier.subject.region, candidates, linking.takesUnplaced(at)) : undefined;
  const having = (...statuses: readonly string[]) => (links ?? []).filter(({ status }) => statuses.includes(status));
  const included = having('included').map(({ record }) => ({ ...record, name: recordName(record.dossier) }));
  const leftOut = having('incomplete', 'duplicate', 'unplaced').length;

  const records = included.map(({ name, resolved }) => ({ name, ...resolved }));
  const resolved = resolve(dossier, links && { records, leftOut });
  const evaluation = evaluate(resolved, { substitutions, links: { included, leftOut } });
  const isIdle = evaluation.work.results.size === 0 && stateOf(evaluation.findings) !== 'incomplete';
  const findings = tidyFindings([
    ...(isIdle ? [finding('missing', '还没有任何一项的数据是齐全的，算不出结果。请至少填齐一项。')] : []),
    ...headingOf(dossier, method, topic).findings,
    ...evaluation.findings.map(inDossier),
  ]);
  return { id, dossier, method, topic, resolved, work: evaluation.work, findings, state: stateOf(findings), links };
}
