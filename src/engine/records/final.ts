import { type Finding, finding } from '../calc/finding';
import type { Assessment } from './assess';
import type { Final, FinalLink, Overrides, Subject } from './entities';
import { finalFiguresOf } from './final-figures';
import { fingerprintOf, type Frozen } from './final-fingerprint';
import { overridesInForce } from './origin-overrides';

const FORKED = finding('conflict', '这是一条冲突副本。请先与另一个版本对照，删去不要的一条，再点“已处理”。');

/** What keeps a record from being finalised: its errors, and each 校核 or changed pack that is not decided. */
export function obstaclesOf({ findings, dossier }: Assessment): Finding[] {
  const undecided = dossier.record.final ? ['needs-review'] : ['needs-review', 'outdated-pack'];
  return [
    ...(dossier.record.forkOf ? [FORKED] : []),
    ...findings.filter(({ level, code }) => level === 'error' || undecided.includes(code)),
  ];
}

const wholeSubject = ({ name, region, township = '', censusCode, creditCode }: Subject): Subject => ({
  name,
  region,
  township,
  censusCode,
  creditCode,
});

const sharedIn = ({ dossier: { project, record }, work }: Assessment): Overrides =>
  Object.fromEntries(
    Object.entries(overridesInForce({ project, record })).filter(
      ([id]) => work.named.has(id) && !Object.keys(record.overrides).includes(id),
    ),
  );

function linksIn({ links }: Assessment): FinalLink[] | undefined {
  return links?.flatMap(({ record: linked, status }): FinalLink | [] => {
    if (status === 'elsewhere') return [];
    const { subject, record } = linked.dossier;
    // The format knows one status for all that must still be dealt with.
    const frozen = status === 'unsettled' ? 'incomplete' : status;
    const link = { id: linked.id, status: frozen, subject: wholeSubject(subject), outlet: record.outlet };
    if (status !== 'included') return link;
    const kept = linked.finalised?.drift && { final: record.final };
    return { ...link, input: record.input, overrides: record.overrides, shared: sharedIn(linked), ...kept };
  });
}

/** What finalising a record would freeze. It must have no obstacles. */
export function finalOf(assessment: Assessment, author: string, time: number): Final {
  const { subject, project, record } = assessment.dossier;
  const links = linksIn(assessment);
  const frozen: Frozen = {
    format: 1,
    subject: wholeSubject(subject),
    year: project.year,
    shared: sharedIn(assessment),
    ...(links && { links }),
    ...finalFiguresOf(assessment.work),
    // What the installed packs say is this computer's affair, and may change again.
    findings: assessment.findings
      .filter(({ code }) => code !== 'kept-pack' && code !== 'outdated-pack')
      .map(({ fixes: _fixes, ...rest }) => rest),
  };
  return { ...frozen, fingerprint: fingerprintOf(record, frozen), author, time };
}
