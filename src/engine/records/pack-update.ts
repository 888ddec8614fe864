import { finding, dedupeFindings } from '../calc/finding';
import { hashOf } from '../calc/hash';
import type { Pack } from '../calc/inputs/pack';
import { PACKED_KEY } from '../calc/inputs/packed';
import { formScope } from '../calc/inputs/scope';
import { isList, getOwn, type Raw } from '../calc/raw';
import { findMethod } from '../methods';
import { STAGES } from '../methods/definition/keys';
import type { Method } from '../methods/definition/method';
import type { InstalledPack } from '../reference/pack';
import type { PackChange } from '../reference/successors';
import type { Assessment } from './assess';
import type { SourceRecord } from './entities';
import { regionalChanges } from './regional-changes';

/** What refreshing a record from the installed packs would do. */
export interface PackUpdate {
  readonly changes: readonly PackChange[];
  /** The updated input. Undefined if the packs have no replacement for any figure that differs. */
  readonly input?: Raw;
  /** Identifies the differences, so that declining them does not also decline later ones. */
  readonly hash: string;
  readonly isKept: boolean;
  /** Set if the differences come from the other version of a pack that is in conflict. */
  readonly isDisputed: boolean;
}

export const PACK_CONFLICT_MESSAGE = '合并后该系数包有两个版本，请先到“备份”页处理冲突。';

export function hasPackValues({ input }: Pick<SourceRecord, 'input'>): boolean {
  const stages = getOwn(input, STAGES);
  return getOwn(input, PACKED_KEY) !== undefined || (isList(stages) && stages.some((stage) => getOwn(stage, 'copied')));
}

function findChanges(method: Method, input: Raw, packs: readonly Pack[]): PackChange[] {
  const root = formScope(method.fields, input, packs);
  const regional = method.packForm ? regionalChanges(root, method.packForm.kind) : [];
  return [...regional, ...(method.packChanges?.(root) ?? [])];
}

/** Undefined if the packs still hold all that the record took from them. A deleted pack is ignored. */
export function findPackUpdate(record: SourceRecord, packs: readonly InstalledPack[]): PackUpdate | undefined {
  const method = packs.length > 0 && hasPackValues(record) ? findMethod(record.method) : undefined;
  if (!method) return undefined;
  // Either version of a pack in conflict may be right, so the other's figures are shown but cannot be applied.
  const otherVersions = packs.flatMap(({ rivals = [] }) => rivals);
  const disputed = otherVersions.flatMap((pack) => findChanges(method, record.input, [pack]));
  const changes =
    disputed.length > 0
      ? disputed.map(({ apply: _apply, ...change }): PackChange => change)
      : findChanges(method, record.input, packs);
  if (changes.length === 0) return undefined;
  const steps = changes.flatMap(({ apply }) => apply ?? []);
  const input = steps.length > 0 ? steps.reduce((raw, apply) => apply(raw), record.input) : undefined;
  const hash = hashOf(changes.map(({ differences }) => differences)).slice(0, 12);
  return { changes, input, hash, isKept: record.keptPacks === hash, isDisputed: disputed.length > 0 };
}

function toFinding({ changes, isKept, isDisputed }: PackUpdate) {
  const [change] = changes;
  const [first, ...others] = changes.flatMap(({ differences }) => differences);
  const example = `${first?.label}，本记录用的是 ${first?.before}，包中是 ${first?.after}${others.length > 0 ? `；另有 ${others.length} 处不同` : ''}`;
  const opening = `所用系数与当前的系数包“${change?.to}”不同：${example}。`;
  if (isKept) return finding('kept-pack', `${opening}已选择保留原系数。`);
  const advice = isDisputed ? PACK_CONFLICT_MESSAGE : '请对照后更新，或选择保留原系数。';
  return finding('outdated-pack', opening + advice, { path: change?.path });
}

/** Adds a finding if the installed packs now differ from what the record took from them. No figure changes. */
export function withPackFinding(assessment: Assessment, packs: readonly InstalledPack[]): Assessment {
  const update = findPackUpdate(assessment.context.record, packs);
  if (!update) return assessment;
  const state = assessment.state === 'complete' && !update.isKept ? 'warnings' : assessment.state;
  return { ...assessment, state, findings: dedupeFindings([...assessment.findings, toFinding(update)]) };
}
