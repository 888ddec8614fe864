import { Alert } from 'antd';
import { Link } from 'react-router';
import { useOpenRecord } from '../../ui/contexts';
import { routes } from '../../ui/routes';

/** Says that the open record's coefficients are no longer its pack's, and leads to the choice. */
export function PackBanner() {
  const { findings, dossier } = useOpenRecord().assessment;
  const outdated = findings.find(({ code }) => code === 'outdated-pack');
  if (!outdated) return null;
  const action = <Link to={`${routes.refreshPacks}?project=${dossier.record.projectId}`}>对照并选择</Link>;
  return <Alert banner type="warning" className="no-print" title={outdated.message} action={action} />;
}
