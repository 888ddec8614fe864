import { Checkbox } from 'antd';
import { useMemo, useState } from 'react';
import { Link, useParams } from 'react-router';
import { groupBy } from '../../engine/calc';
import { findTopic, listedTitle, type Method, type Topic, TOPICS } from '../../engine/methods';
import { citeManual } from '../../engine/reference';
import { type Blank, buildBlankForm } from '../../engine/training';
import { ButtonLink } from '../../ui/controls/button';
import { TableHead } from '../../ui/controls/table-head';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { Blanks } from './blanks';
import { Paper } from './frames';
import './exercises.css';

export function BlankForms() {
  useTitle('空白采集表');
  return (
    <div className="page">
      <div className="page-head">
        <h1>空白采集表</h1>
        <ButtonLink to={routes.exercises}>练习题</ButtonLink>
        <ButtonLink to={routes.training}>返回培训</ButtonLink>
      </div>
      <p className="muted">
        打印后带到现场填写。项目和顺序与软件中的一致；只在某些情况下才填的项目也都列出，并注明何时填。
      </p>
      {[...groupBy(TOPICS, ({ method }) => method.sourceClass)].map(([sourceClass, topics]) => (
        <section key={sourceClass} className="card form-group">
          <h2>{sourceClass}</h2>
          <ul>
            {topics.map(({ topic }) => (
              <li key={topic.id}>
                <Link to={routes.blankForm(topic.id)}>{listedTitle(topic)}</Link>
                <small className="muted">{topic.manual.shortTitle}</small>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

const FILING_HEADERS = ['污染物', '产生量', '排放量', '计量单位'];
const FILING_ROWS = 6;

function Filings() {
  return (
    <section className="sheet-block">
      <h2>单位自己填报的数（供校核，选填）</h2>
      <table className="table blank-table blank-matrix">
        <TableHead headers={FILING_HEADERS} />
        <tbody>
          {Array.from({ length: FILING_ROWS }, (_, row) => (
            <tr key={row}>
              {FILING_HEADERS.map((header) => (
                <td key={header} aria-label={header} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

const withoutHelp = (blanks: readonly Blank[]): Blank[] =>
  blanks.map((blank) => ({ ...blank, help: '', parts: withoutHelp(blank.parts) }));

function Form({ method, topic }: { readonly method: Method; readonly topic: Topic }) {
  const { heading, blanks, hasFilings } = useMemo(() => buildBlankForm(method, topic), [method, topic]);
  const [withHelp, setWithHelp] = useState(true);
  const shown = (all: readonly Blank[]) => (withHelp ? all : withoutHelp(all));
  const tools = (
    <Checkbox checked={withHelp} onChange={({ target }) => setWithHelp(target.checked)}>
      打印填写说明
    </Checkbox>
  );
  return (
    <Paper title={`${topic.title}数据采集表`} back={{ to: routes.blankForms, label: '返回采集表目录' }} tools={tools}>
      <p>
        依据{citeManual(topic.manual)}
        {topic.part}。{method.form && `项目前的数字是 ${method.form}的项号。`}本表供现场记录，不能代替正式的普查表。
      </p>
      <p>适用于：{topic.covers.join('')}</p>
      {topic.excludes.length > 0 && <p>不适用于：{topic.excludes.join('')}</p>}
      <h2>基本情况</h2>
      <Blanks blanks={withoutHelp(heading)} />
      <h2>核算数据</h2>
      <Blanks blanks={shown(blanks)} />
      {hasFilings && <Filings />}
      <p className="paper-names blank-signatures">
        <span>提供数据的人：</span>
        <span>调查人：</span>
        <span>日期：</span>
      </p>
    </Paper>
  );
}

export function BlankFormPage() {
  const found = findTopic(useParams().topic ?? '');
  return found ? <Form {...found} /> : <Redirect to={routes.blankForms} />;
}
