import { type Finding, finding, dedupeFindings } from '../calc/finding';
import { Scope } from '../calc/inputs/scope';
import type { Substitutions } from '../calc/substitutions';
import type { Working } from '../calc/working';
import { findMethod } from '../methods';
import { type Method, type Topic, topicOf } from '../methods/definition/method';
import { evaluate } from '../methods/evaluate';
import { type RecordContext, type Final } from './entities';
import {
  areVillagesOutdated,
  haveSameFigures,
  outdatedLinks,
  regionChangeFindings,
  yearChangeFindings,
} from './final-changes';
import { isIntact } from './final-checksum';
import { type Drift, findDrift } from './final-drift';
import { asFinalised, frozenWorking, isValidFinal, restoreLink } from './final-restore';
import { readHeading } from './heading';
import { classifyLinks, drawsOnLinks, includedSources, isLeftOut, LEFT_OUT, type Link } from './links';
import { originFindings } from './origin-overrides';
import { withProjectRequirements } from './requirements';
import { ASKED_IN_HEADING, resolve, type Resolved } from './resolve';

export type RecordState = 'incomplete' | 'warnings' | 'complete';

export const STATE_LABELS: Readonly<Record<RecordState, string>> = {
  incomplete: '未完成',
  warnings: '有提醒',
  complete: '已完成',
};

/** A stored record, evaluated. A finalised one has its frozen subject, year, links, findings and figures. */
export interface Assessment {
  readonly id: string;
  readonly context: RecordContext;
  readonly method: Method;
  readonly topic: Topic;
  readonly resolved: Resolved;
  readonly work: Working;
  /** Includes the findings about its subject and its year. */
  readonly findings: readonly Finding[];
  readonly state: RecordState;
  /** Set if it draws on other records: every candidate, with whether it is counted. */
  readonly links?: readonly Link[];
  readonly finalised?: {
    readonly final: Final;
    /** False if the record no longer matches its checksum. */
    readonly isIntact: boolean;
    /** Set if this version calculates other figures. `work` then holds only the frozen results. */
    readonly drift?: Drift;
    /** This version's own working, unless evaluating the record threw. */
    readonly today?: Working;
  };
}

const IN_CONFLICT = finding('conflict', '合并后该记录有不同的版本，选定之前不参与汇总。请到“备份”页处理冲突。');
const ALTERED = finding(
  'invalid',
  '该记录的内容与校验码不符，定稿后被改动过或已损坏，不参与汇总。请从“历史”恢复定稿时的版本，或撤销定稿后重新核对。',
);
const DRIFTED = finding(
  'inconsistent',
  '软件的这一版本算得的数与定稿数不同，现仍按定稿数计。请打开记录对照，选择保留定稿数还是重算。',
  { level: 'warning' },
);
const DECLINED = finding('note', '软件的这一版本算得的数与定稿数不同，已选择保留定稿数。');

function stateOf(findings: readonly Finding[]): RecordState {
  if (findings.some(({ level }) => level === 'error')) return 'incomplete';
  return findings.some(({ level }) => level === 'warning') ? 'warnings' : 'complete';
}

/** Adapts a finding of `calculate` to a stored record. */
function toRecordFinding(each: Finding): Finding {
  // `calculate` only warns. A record is signed and added up, so neither figure counts until the user decides.
  if (each.code === 'needs-review') return { ...each, level: 'error' };
  const path = ASKED_IN_HEADING.get(each.path);
  if (path) return { ...each, path };
  if (each.code !== 'unused-override' || !each.id) return each;
  // No line of the working shows the override any more, so this is the only place to remove it.
  const removal = { path: ['@record', 'overrides', each.id], value: undefined };
  return { ...each, fixes: [{ label: '取消改用', set: [removal] }] };
}

function evaluateRecord(
  id: string,
  context: RecordContext,
  method: Method,
  links: Assessment['links'],
  substitutions?: Substitutions,
): Assessment {
  const topic = topicOf(method, context.record.input);
  const included = includedSources(links);
  const leftOut = links?.filter(isLeftOut).length ?? 0;

  const isByUnit = method.linking?.isKeyUnitFuel;
  const records = included.map(({ name, unit, outlet, record }) => ({
    name,
    ...(isByUnit && { unit, outlet }),
    ...record.resolved,
  }));
  const own = resolve(context, links && { records, leftOut });
  const evaluation = evaluate(own, { substitutions, links: { included, leftOut } });
  const { work } = evaluation;
  const resolved = method.linking?.describeSources ? { ...own, input: work.input } : own;
  const hasOriginOverrides = context.record.originOverrides && !context.record.final;
  const findings = dedupeFindings([
    ...(context.isInConflict ? [IN_CONFLICT] : []),
    ...(context.record.waiting ? [finding('waiting', context.record.waiting.reason)] : []),
    ...readHeading(context, method, topic).findings,
    ...withProjectRequirements(evaluation, context).map(toRecordFinding),
    ...(hasOriginOverrides ? originFindings(context, (name) => work.named.has(name)) : []),
  ]);
  return { id, context, method, topic, resolved, work, findings, state: stateOf(findings), links };
}

function linksFor(context: RecordContext, { fields, linking }: Method, candidates: readonly Assessment[]) {
  if (!linking) return undefined;
  const scope = new Scope(fields, context.record.input);
  return linking.when(scope) ? classifyLinks(context, linking, scope, candidates) : undefined;
}

/** Reports a finalised record whose sources would now give other figures. `today` has the frozen sources. */
function linkChangeFindings(final: Final, today: Assessment, candidates: readonly Assessment[]): Finding[] {
  const { id, context, method } = today;
  const links = final.links && linksFor(context, method, candidates);
  if (!links || !method.linking || !drawsOnLinks({ method, context, links })) return [];
  const isOutdated = method.linking.isVillageSum
    ? areVillagesOutdated(final, links)
    : !haveSameFigures(today, evaluateRecord(id, context, method, links));
  return isOutdated ? [outdatedLinks(method.linking)] : [];
}

function assessFinalised(
  id: string,
  stored: RecordContext,
  method: Method,
  candidates?: readonly Assessment[],
  substitutions?: Substitutions,
): Assessment {
  const { final } = stored.record;
  if (!final || !isValidFinal(final)) throw new Error('The finalisation cannot be read');
  const context = asFinalised(stored);
  const links = final.links?.map((link) => ({
    status: LEFT_OUT.find((each) => each === link.cause) ?? link.status,
    record: assess(link.id, restoreLink(context, link.method ?? method.linking?.methods[0] ?? '', link)),
  }));
  // Substitutions, as in an exercise made from the record, are meant to give other figures.
  if (substitutions) return evaluateRecord(id, context, method, links, substitutions);

  let today: Assessment | undefined;
  try {
    today = evaluateRecord(id, { ...context, isInConflict: false }, method, links);
  } catch {
    // The frozen figures count even if this version cannot evaluate the inputs.
  }
  const finalised = { final, isIntact: isIntact(context.record), drift: findDrift(final, today), today: today?.work };
  const { drift } = finalised;
  const findings = dedupeFindings([
    ...(finalised.isIntact ? [] : [ALTERED]),
    ...(context.isInConflict ? [IN_CONFLICT] : []),
    ...(drift && finalised.isIntact ? [drift.hash === final.declined ? DECLINED : DRIFTED] : []),
    ...(candidates && today ? linkChangeFindings(final, today, candidates) : []),
    ...yearChangeFindings(final, stored),
    ...regionChangeFindings(final, stored),
    ...final.findings,
  ]);
  const work = today && !drift ? today.work : frozenWorking(context, final);
  const topic = topicOf(method, context.record.input);
  const resolved = today?.resolved ?? resolve(context);
  return { id, context, method, topic, resolved, work, findings, state: stateOf(findings), links, finalised };
}

/** `candidates` are the project's records that this one may draw on, oldest first. */
export function assess(
  id: string,
  context: RecordContext,
  candidates?: readonly Assessment[],
  substitutions?: Substitutions,
): Assessment {
  const method = findMethod(context.record.method);
  if (!method) throw new Error(`No method "${context.record.method}"`);
  if (context.record.final !== undefined) return assessFinalised(id, context, method, candidates, substitutions);
  return evaluateRecord(id, context, method, linksFor(context, method, candidates ?? []), substitutions);
}
