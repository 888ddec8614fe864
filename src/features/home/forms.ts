import { isMeasurement, subjectClassOfPart } from '../../engine/aggregate';
import { type Edition, FACTORY_TOPIC, isOfferedIn, type Part, TOPICS } from '../../engine/methods';
import { routes } from '../../ui/routes';

export type Form = (typeof TOPICS)[number];

const rank = ({ method, topic }: Form) => (topic === FACTORY_TOPIC ? 0 : isMeasurement(method.precedence) ? 2 : 1);

/** The factory comes first here. In its method it is last, as the topic of any record that no other matches. */
export const FORMS: readonly Form[] = [...TOPICS].sort((a, b) => rank(a) - rank(b));

/** A job's forms, or those of them that serve one part. Monitoring serves every part that is made up of sites. */
export const formsOf = (job: Edition, part?: Part): Form[] =>
  FORMS.filter(
    ({ method }) =>
      isOfferedIn(job, method) &&
      (!part || method.part === part || (!part.isByArea && isMeasurement(method.precedence))),
  );

/** Monitoring that is started from a part knows its unit's class. */
export const startAddress = ({ method, topic }: Form, part?: Part): string =>
  routes.start(topic.id, {
    unitClass: part && isMeasurement(method.precedence) ? subjectClassOfPart(part) : undefined,
  });
