import { useId, useMemo, useState } from 'react';
import { Link } from 'react-router';
import { formatCount, getOwn } from '../../engine/calc';
import { type EntityBody, projectName, recordName } from '../../engine/records';
import { packTitle } from '../../engine/reference';
import { type Conflict, discardedChecksum, resolveConflict } from '../../storage/sync/backup/conflicts';
import {
  bodyDifferences,
  type ConflictSide,
  mixVersions,
  type FieldGroup,
  splitConflict,
} from '../../storage/sync/backup/field-groups';
import { Button } from '../../ui/controls/button';
import { DifferencesTable } from '../../ui/controls/differences-table';
import { ReasonDialog } from '../../ui/controls/reason-dialog';
import { formatTime } from '../../ui/format-time';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { FieldGroupsTable } from './field-groups-table';
import { authorText, ENTITY_LABELS } from './texts';

const MAX_SHOWN = 200;

function conflictTitle({ body, about }: Conflict): string {
  if (about) return recordName(about.context);
  if ('year' in body) return projectName(body);
  if ('rows' in body) return packTitle(body);
  if ('units' in body) return body.source;
  return ('name' in body && body.name) || '未命名';
}

const signature = ({ author, time }: Conflict['shown']): string => `${authorText(author)}，${formatTime(time)}`;

interface SidesProps {
  readonly conflict: Conflict;
  readonly resolve: (body: EntityBody | null) => void;
}

function DeletedOrEdited({ conflict, resolve }: SidesProps) {
  const { shown, rival, base, kind } = conflict;
  const [edit, deletion] = shown.body ? [shown, rival] : [rival, shown];
  const differences = bodyDifferences(conflict, base, edit.body).slice(0, MAX_SHOWN);
  const within = kind === 'project' ? '其中的记录' : '其单位信息';
  return (
    <>
      <p>
        一边删除了它（{signature(deletion)}），另一边还在修改{base && differences.length === 0 ? within : '它'}（
        {signature(edit)}）。
      </p>
      {differences.length > 0 && <DifferencesTable differences={differences} before="修改之前" after="修改之后" />}
      <div className="button-row">
        <Button variant="primary" onClick={() => resolve(edit.body)}>
          保留，不删除
        </Button>
        <Button variant="danger" onClick={() => resolve(null)}>
          删除，放进回收站
        </Button>
      </div>
    </>
  );
}

function BothEdited({ conflict, resolve }: SidesProps) {
  const { shown, rival } = conflict;
  const [chosen, setChosen] = useState<ReadonlyMap<FieldGroup, ConflictSide>>(new Map());
  const [differences, groups] = useMemo(
    () => [bodyDifferences(conflict, conflict.shown.body, conflict.rival.body), splitConflict(conflict) ?? []] as const,
    [conflict],
  );
  const visible = groups.filter((group) => group.differences.length > 0);
  const choiceOf = (group: FieldGroup) => chosen.get(group) ?? group.changedBy;
  const open = visible.filter((group) => !choiceOf(group)).length;
  const fromRival = groups.filter((group) => choiceOf(group) === 'rival');
  const mix = open === 0 && mixVersions(conflict, fromRival);
  const headers = { shown: `现用的版本（${signature(shown)}）`, rival: `另一个版本（${signature(rival)}）` };
  const canMix = visible.length > 1;
  return (
    <>
      {canMix ? (
        <FieldGroupsTable
          groups={visible}
          headers={headers}
          choiceOf={choiceOf}
          onChoose={(group, choice) => setChosen(new Map(chosen).set(group, choice))}
        />
      ) : (
        <DifferencesTable differences={differences.slice(0, MAX_SHOWN)} before={headers.shown} after={headers.rival} />
      )}
      {!canMix && differences.length > MAX_SHOWN && (
        <p className="muted">
          共 {formatCount(differences.length)} 处不同，只列出前 {MAX_SHOWN} 处。
        </p>
      )}
      <div className="button-row">
        {canMix && (
          <Button variant="primary" disabled={!mix} onClick={() => mix && resolve(mix)}>
            按所选合并
          </Button>
        )}
        <Button onClick={() => resolve(shown.body)}>全部采用现用版本</Button>
        <Button onClick={() => resolve(rival.body)}>全部采用另一版本</Button>
        {canMix && open > 0 && <span className="muted">还有 {open} 处双方均有修改，请选定。</span>}
        {[shown, rival].some(({ body }) => getOwn(body, 'final')) && (
          <span className="muted">定稿的版本只能整体选用。</span>
        )}
      </div>
    </>
  );
}

export function ConflictCard({ conflict, onDone }: { readonly conflict: Conflict; readonly onDone: () => void }) {
  const { attempt, showSuccess, showError } = useFeedback();
  const id = useId();
  const { kind, about, shown, rival, hasMore } = conflict;
  const [asking, setAsking] = useState<{ readonly body: EntityBody | null }>();
  const resolve = (body: EntityBody | null, reason?: string) =>
    attempt(resolveConflict(conflict, body, reason), (isResolved) => {
      if (isResolved) showSuccess(`已选定“${conflictTitle(conflict)}”的版本`);
      else showError('它刚在另一个窗口中改过。请查看最新内容后再选择。');
      onDone();
    });
  const Sides = shown.body && rival.body ? BothEdited : DeletedOrEdited;
  return (
    <section className="card conflict" aria-labelledby={id}>
      <header>
        <h2 id={id}>
          <span className="tag">{ENTITY_LABELS[kind]}</span> {conflictTitle(conflict)}
        </h2>
        {about && <span className="muted">{projectName(about.context.project)}</span>}
        {hasMore && <span className="finding-warning">不止两个版本，选定后再比较下一个。</span>}
        {about && <Link to={routes.record(about.id)}>打开记录</Link>}
      </header>
      <Sides
        conflict={conflict}
        resolve={(body) => (discardedChecksum(conflict, body) ? setAsking({ body }) : resolve(body))}
      />
      {asking && (
        <ReasonDialog
          title="放弃已定稿的版本？"
          okText="放弃定稿"
          onConfirm={(reason) => resolve(asking.body, reason)}
          onClose={() => setAsking(undefined)}
        >
          “{conflictTitle(conflict)}”已定稿的版本（{discardedChecksum(conflict, asking.body)}
          ）将不再使用，按它签字的核算表随之作废。
        </ReasonDialog>
      )}
    </section>
  );
}
