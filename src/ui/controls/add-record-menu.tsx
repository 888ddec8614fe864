import { DownOutlined } from '@ant-design/icons';
import { Dropdown } from 'antd';
import { Link } from 'react-router';
import { isMeasurement } from '../../engine/aggregate';
import { isOfferedIn, JOB_LABELS, jobOf, type Method, otherJob, TOPICS } from '../../engine/methods';
import { useEdition } from '../data/use-edition';
import { routes, type StartParameters } from '../routes';
import { Button, type ButtonProps } from './button';

const SITE_TOPICS = TOPICS.filter(({ method }) => method.precedence);

interface Props extends Pick<ButtonProps, 'size'> {
  /** The methods of the site's records. */
  readonly methods: readonly Method[];
  readonly start: StartParameters;
}

/** Adds a record to a site. It lists the job's forms for a site of its class, and the rest in submenus. */
export function AddRecordMenu({ methods, start, size }: Props) {
  const job = useEdition(start.project) ?? '2021';
  const parts = methods.flatMap(({ part, precedence }) => (isMeasurement(precedence) ? [] : part));
  const fits = ({ part, precedence }: Method) =>
    parts.length === 0 || parts.includes(part) || isMeasurement(precedence);
  const isInUse = (method: Method) => isOfferedIn(job, method) || methods.some((own) => jobOf(own) === jobOf(method));
  const itemsOf = (isWanted: (method: Method) => boolean) =>
    SITE_TOPICS.filter(({ method }) => isWanted(method)).map(({ topic }) => ({
      key: topic.id,
      label: <Link to={routes.start(topic.id, start)}>{topic.title}</Link>,
    }));
  const submenus = [
    { key: 'class', label: '其他类别的表单', children: itemsOf((method) => isInUse(method) && !fits(method)) },
    { key: 'job', label: `${JOB_LABELS[otherJob(job)]}表单`, children: itemsOf((method) => !isInUse(method)) },
  ].filter(({ children }) => children.length > 0);
  const items = [...itemsOf((method) => isInUse(method) && fits(method)), ...submenus];
  return (
    <Dropdown menu={{ items, className: 'add-record-menu' }} trigger={['click']}>
      <Button size={size}>
        为本单位再核算一项 <DownOutlined aria-hidden />
      </Button>
    </Dropdown>
  );
}
