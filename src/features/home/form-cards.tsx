import { Link } from 'react-router';
import { groupBy } from '../../engine/calc';
import { JOB_LABELS, jobOf, listedTitle, type Part, SOURCE_CLASSES } from '../../engine/methods';
import { type Form, startAddress } from './forms';

interface Props {
  readonly forms: readonly Form[];
  /** Set if they are all for one part. */
  readonly part?: Part;
  /** Set if they may be of both jobs. */
  readonly isMixed?: boolean;
}

function FormCard({ form, part, isMixed }: Omit<Props, 'forms'> & { readonly form: Form }) {
  const { method, topic } = form;
  const job = jobOf(method);
  return (
    <li className="topic" title={`依据${topic.manual.shortTitle}`}>
      <Link className="topic-start" to={startAddress(form, part)}>
        {isMixed ? listedTitle(topic) : topic.title}
      </Link>
      <p>{topic.summary}</p>
      {isMixed && job && <small>用于{JOB_LABELS[job]}</small>}
    </li>
  );
}

/** Forms by source class, each a card that starts a record. */
export function FormCards({ forms, ...rest }: Props) {
  const byClass = groupBy(forms, ({ method }) => rest.part?.sourceClass ?? method.sourceClass);
  return SOURCE_CLASSES.filter((name) => byClass.has(name)).map((name) => (
    <section key={name} className="source-class">
      <h2>{rest.part?.title ?? name}</h2>
      <ul>
        {byClass.get(name)?.map((form) => (
          <FormCard key={form.topic.id} form={form} {...rest} />
        ))}
      </ul>
    </section>
  ));
}
