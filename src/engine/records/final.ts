import { type Finding, finding } from '../calc/finding';
import type { Assessment } from './assess';
import type { Final, FinalLink, Overrides, Subject } from './entities';
import { computeChecksum, type FinalContent } from './final-checksum';
import { freezeFigures } from './final-figures';
import { drawsOnLinks, includedSources, isLeftOut } from './links';
import { overridesInForce } from './origin-overrides';

const FORKED = finding('conflict', '这是一条冲突副本。请先与另一个版本对照，删除多余的一条，再点击“已处理”。');

/** What blocks finalising a record: its errors, and each undecided 校核 or pack update. */
export function finaliseBlockers({ findings, context }: Assessment): Finding[] {
  const undecided = context.record.final ? ['needs-review'] : ['needs-review', 'outdated-pack'];
  const blockers = findings.filter(({ level, code }) => level === 'error' || undecided.includes(code));
  return context.record.forkOf ? [FORKED, ...blockers] : blockers;
}

function freezeSubject({ name, region, township = '', censusCode, creditCode }: Subject): Subject {
  return { name, region, township, censusCode, creditCode };
}

function usedProjectOverrides({ context, work }: Assessment): Overrides {
  const isUsed = (id: string) => work.named.has(id) && !Object.keys(context.record.overrides).includes(id);
  return Object.fromEntries(Object.entries(overridesInForce(context)).filter(([id]) => isUsed(id)));
}

function freezeLinks(assessment: Assessment): FinalLink[] | undefined {
  if (!drawsOnLinks(assessment)) return undefined;
  const { links, method } = assessment;
  const { methods, isKeyUnitFuel, isVillageSum } = method.linking ?? {};
  const sources = new Map(includedSources(links).map((source) => [source.record, source]));
  return links?.flatMap(({ record: linked, status }): FinalLink | [] => {
    if (status !== 'included' && status !== 'duplicate' && !isLeftOut({ status })) return [];
    const { subject, record } = linked.context;
    // The stored format has one status for every link that still needs attention.
    const frozen = status === 'included' || status === 'duplicate' || status === 'unplaced' ? status : 'incomplete';
    const source = sources.get(linked);
    const link: FinalLink = {
      id: linked.id,
      status: frozen,
      subject: freezeSubject(subject),
      outlet: record.outlet,
      ...(record.method !== methods?.[0] && { method: record.method }),
      ...(frozen !== status && !isVillageSum && { cause: status }),
      ...(source && isKeyUnitFuel && { unit: source.unit }),
    };
    // Most key units burn nothing, and their inputs would only make the record large.
    if (!source || (isKeyUnitFuel && source.offered.size === 0)) return link;
    const kept = linked.finalised?.drift && !isKeyUnitFuel && { final: record.final };
    return { ...link, input: record.input, overrides: record.overrides, shared: usedProjectOverrides(linked), ...kept };
  });
}

/** The data that finalising a record freezes. The record must have no blockers. */
export function createFinal(assessment: Assessment, author: string, time: number): Final {
  const { subject, project, record } = assessment.context;
  const links = freezeLinks(assessment);
  const frozen: FinalContent = {
    format: 1,
    subject: freezeSubject(subject),
    year: project.year,
    shared: usedProjectOverrides(assessment),
    ...(links && { links }),
    ...freezeFigures(assessment.work),
    // Findings about packs depend on what this computer has installed, which may change again.
    findings: assessment.findings
      .filter(({ code }) => code !== 'kept-pack' && code !== 'outdated-pack')
      .map(({ fixes: _fixes, ...rest }) => rest),
  };
  return { ...frozen, fingerprint: computeChecksum(record, frozen), author, time };
}
