import { groupBy } from '../../calc/group-by';
import { describeDeviation, formatDeclared, itemTitle, unitOf } from '../deviation-text';
import { type Deviation, isUnexplained } from '../deviations';
import type { AnomaliesById, Anomaly } from './anomaly';

function toAnomaly(each: Deviation): Anomaly {
  const typed = each.versions.length > 1 ? formatDeclared(each) : `${formatDeclared(each)} ${unitOf(each)}`;
  const field = { item: `${itemTitle(each)}（企业填报值）`, typed };
  return { kind: 'declared', describe: () => describeDeviation(each), field };
}

function withAnomalies(anomalies: AnomaliesById, deviations: readonly Deviation[]): AnomaliesById {
  if (deviations.length === 0) return anomalies;
  const all = new Map(anomalies);
  for (const [id, own] of groupBy(deviations, ({ record }) => record.id))
    all.set(id, [...(all.get(id) ?? []), ...own.map(toAnomaly)]);
  return all;
}

/** Adds a doubt for each declared figure that waits for the reviewer. */
export const withDeclaredDoubts = (anomalies: AnomaliesById, deviations: readonly Deviation[]): AnomaliesById =>
  withAnomalies(anomalies, deviations.filter(isUnexplained));

/** For the 退回清单: adds the figures that have an opinion, which the firm is to read. */
export const withOpinions = (anomalies: AnomaliesById, deviations: readonly Deviation[]): AnomaliesById =>
  withAnomalies(
    anomalies,
    deviations.filter(({ opinion }) => opinion.trim()),
  );
