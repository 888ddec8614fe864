import { Link, useNavigate, useSearchParams } from 'react-router';
import { groupBy, ValidationError } from '../../engine/calc';
import { SERIES } from '../../engine/training';
import { Button, ButtonLink } from '../../ui/controls/button';
import { routes } from '../../ui/routes';
import { newCode, useAttempts } from './attempts';
import { MAX_SET_SIZE } from './exercise-set';

const BY_CLASS = groupBy(SERIES, ({ method }) => method.sourceClass);

/** Draws exercises: one to do now, or a set whose codes go on the blackboard. The set is kept in the URL. */
export function SetMaker() {
  const { open } = useAttempts();
  const navigate = useNavigate();
  const [parameters, setParameters] = useSearchParams();
  const lessons = [...new Set(parameters.get('set')?.split(','))].slice(0, MAX_SET_SIZE).flatMap((id) => {
    const lesson = open(id);
    return lesson instanceof ValidationError ? [] : lesson;
  });
  const codes = lessons.map(({ exercise }) => exercise.id);
  const keep = (kept: readonly string[]) =>
    setParameters(kept.length > 0 ? { set: kept.join() } : {}, { replace: true });
  const remove = (id: string) => keep(codes.filter((each) => each !== id));

  return (
    <section className="card">
      <h2>按方法出题</h2>
      <p className="muted">
        自带系数表的方法都能出题，数据是虚构的。讲师可以组一套题，把题号写在黑板上，或打印成试卷。
      </p>
      {[...BY_CLASS].map(([sourceClass, kinds]) => (
        <div key={sourceClass} className="series">
          <h3>{sourceClass}</h3>
          <ul>
            {kinds.map((series) => (
              <li key={series.letter}>
                <span>{series.topic.title}</span>
                <Button
                  variant="link"
                  aria-label={`做一道：${series.topic.title}`}
                  onClick={() => void navigate(routes.exercise(newCode(series)))}
                >
                  做一道
                </Button>
                <Button
                  variant="link"
                  aria-label={`加入题组：${series.topic.title}`}
                  disabled={codes.length >= MAX_SET_SIZE}
                  onClick={() => keep([...codes, newCode(series)])}
                >
                  加入题组
                </Button>
              </li>
            ))}
          </ul>
        </div>
      ))}
      {lessons.length > 0 && (
        <section className="board" aria-label="题组">
          <div className="button-row">
            <h3>
              题组：{lessons.length} 道{lessons.length >= MAX_SET_SIZE && '，已满'}
            </h3>
            <ButtonLink variant="primary" to={routes.exerciseSet(codes)}>
              打印试卷
            </ButtonLink>
            <ButtonLink to={routes.exerciseSet(codes, 'key')}>打印答案</ButtonLink>
          </div>
          <ul>
            {lessons.map(({ exercise: { id, name }, topic }) => (
              <li key={id}>
                <Link className="board-code" to={routes.exercise(id)}>
                  {name}
                </Link>
                <span>{topic.title}</span>
                <Button variant="link" aria-label={`去掉 ${name}`} onClick={() => remove(id)}>
                  去掉
                </Button>
              </li>
            ))}
          </ul>
        </section>
      )}
    </section>
  );
}
