import { Result } from 'antd';
import { useCallback, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { Link, useLocation, useParams, useSearchParams } from 'react-router';
import { freeze, getOwn, isRaw, type Pack } from '../../engine/calc';
import { findTopic } from '../../engine/methods';
import {
  assess,
  type Assessment,
  createStepFinder,
  formQuestions,
  type RecordContext,
  recordName,
  withPackFinding,
} from '../../engine/records';
import { setDeleted } from '../../storage/log/log';
import type { Draft } from '../../storage/records/draft';
import { loadRecordById, type LoadedRecord } from '../../storage/records/load';
import { startRecord } from '../../storage/records/start';
import { ActionsContext, LatestContext, type OpenRecord, OpenRecordContext, useCanStore } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { FinalBanner, RecordPage } from './final-banner';
import { NoteBanners } from './notes';
import { RecordBar } from './record-bar';
import { ReviewProvider } from './review/review-provider';
import { SaveGuard } from './save-guard';
import { FrozenSubjectBanner, OriginBanners, PackBanner } from './stale-data-banners';
import { Unreadable } from './unreadable';
import { useDraft } from './use-draft';
import { useNewPacks } from './use-new-packs';
import { useCandidates, useHasOtherRecords, usePacks, useSubjectRecords } from './use-related';
import './editor.css';

/** Assesses each state of a draft once, whether the working or the form asks first. */
function createAssessor(id: string, draft: Draft, candidates?: readonly Assessment[], packs: readonly Pack[] = []) {
  let last: { readonly context: RecordContext; readonly assessment?: Assessment } | undefined;

  /** Undefined for a record that is damaged, or of a later version. */
  function assessCached(context: RecordContext): Assessment | undefined {
    if (last?.context === context) return last.assessment;
    try {
      freeze(context.record.input);
      last = { context, assessment: withPackFinding(assess(id, context, candidates), packs) };
    } catch {
      last = { context };
    }
    return last.assessment;
  }
  return {
    assess: assessCached,
    latest: { subscribe: draft.subscribe, assessment: () => assessCached(draft.context) },
  };
}

/** Undefined for a record that is damaged, or of a later version. */
function describeRecord(assessment: Assessment | undefined, packs: readonly Pack[] = []) {
  if (!assessment) return undefined;
  try {
    const { id } = assessment;
    const questions = formQuestions(assessment, packs);
    const addresses = { step: (step: string) => routes.step(id, step), form: routes.form(id) };
    const title = `${recordName(assessment.context)} ${assessment.context.project.year}`;
    return { title, addresses, assessment, questions, findStep: createStepFinder(assessment, questions), packs };
  } catch {
    return undefined;
  }
}

interface OpenProps {
  readonly details: NonNullable<ReturnType<typeof describeRecord>>;
  readonly draftState: ReturnType<typeof useDraft>;
}

function OpenEditor({ details, draftState: { actions, draft, history, isNew } }: OpenProps) {
  const subjectRecords = useSubjectRecords(details.assessment);
  useNewPacks(details, actions);
  const isStored = useCanStore() && !isNew;
  // A county that adds up its villages may need nothing typed, which would leave it unsaved.
  const isReadyMade = isNew && details.assessment.links !== undefined && details.assessment.state !== 'incomplete';
  useEffect(() => {
    if (isReadyMade) draft.change(draft.context);
  }, [isReadyMade, draft]);
  const isYearFixed = useHasOtherRecords(details.assessment);
  const open = useMemo(
    (): OpenRecord => ({ ...details, subjectRecords: subjectRecords ?? [], isStored, isYearFixed }),
    [details, subjectRecords, isStored, isYearFixed],
  );
  // Drawn sooner, the form would gain a field while the user is typing. Deferring it lets the first render yield.
  const isReady = useDeferredValue(subjectRecords !== undefined && isYearFixed !== undefined);
  if (!isReady) return null;
  return (
    <ActionsContext value={actions}>
      <OpenRecordContext value={open}>
        <ReviewProvider>
          <RecordBar title={details.title} draft={draft} history={history} />
          <SaveGuard draft={draft} />
          <FinalBanner />
          <FrozenSubjectBanner />
          <OriginBanners />
          <PackBanner />
          <NoteBanners />
          <RecordPage />
        </ReviewProvider>
      </OpenRecordContext>
    </ActionsContext>
  );
}

function DraftEditor({ initial }: { readonly initial: LoadedRecord }) {
  const { id } = initial;
  const { attempt } = useFeedback();
  const stored = useStored(useCallback(() => loadRecordById(id), [id]));
  const saved = stored ?? initial;
  const packs = usePacks(saved.context);
  const draftState = useDraft(initial, stored, packs ?? NOTHING);
  const { context, draft } = draftState;
  const candidates = useCandidates(context);
  const assessor = useMemo(() => createAssessor(id, draft, candidates, packs), [id, draft, candidates, packs]);
  const details = useMemo(() => describeRecord(assessor.assess(context), packs), [assessor, context, packs]);

  const restoreButton = (kind: 'project' | 'record', entityId: string, label: string) => (
    <Button onClick={() => attempt(setDeleted(kind, entityId, false))}>{label}</Button>
  );
  if (saved.isProjectDeleted && !draft.hasUnsaved) {
    const restore = restoreButton('project', context.record.projectId, '恢复该项目');
    return <Result title="该记录所在的项目已删除" subTitle="项目中的记录都还在，可以恢复。" extra={restore} />;
  }
  if (saved.isDeleted && !draft.hasUnsaved) {
    const restore = restoreButton('record', id, '恢复该记录');
    return <Result title="该记录已删除" subTitle="其内容还在，可以恢复。" extra={restore} />;
  }
  // A total must not show, even for a moment, without the records that it adds up.
  if (!candidates || !packs) return null;
  if (!details) return <Unreadable id={id} stored={saved} />;
  return (
    <LatestContext value={assessor.latest}>
      <OpenEditor details={details} draftState={draftState} />
    </LatestContext>
  );
}

function LoadingEditor({ id }: { readonly id: string }) {
  const canStore = useCanStore();
  const [parameters] = useSearchParams();
  const [query] = useState(parameters);
  const [input] = useState(getOwn(useLocation().state, 'input'));
  const [loaded, setLoaded] = useState<{ readonly stored?: LoadedRecord; readonly hasFailed?: boolean }>();

  useEffect(() => {
    async function load(): Promise<LoadedRecord | undefined> {
      const found = canStore ? await loadRecordById(id) : undefined;
      const start = findTopic(query.get('new') ?? '');
      if (found || !start) return found;
      const parameter = (key: string) => query.get(key) ?? undefined;
      const owners = { projectId: parameter('project'), subjectId: parameter('subject'), region: parameter('region') };
      const answers = { input: isRaw(input) ? input : undefined, trade: parameter('trade') };
      const site = { outlet: parameter('outlet'), unitClass: parameter('unitClass') };
      return startRecord({ id, ...start, ...owners, ...answers, ...site }, canStore);
    }
    load().then(
      (stored) => setLoaded({ stored }),
      () => setLoaded({ hasFailed: true }),
    );
  }, [id, canStore, query, input]);

  if (!loaded) return null;
  if (loaded.stored) return <DraftEditor initial={loaded.stored} />;
  if (loaded.hasFailed) return <Unreadable id={id} onReadable={(stored) => setLoaded({ stored })} />;
  return (
    <Result
      title="无法打开该记录"
      subTitle="当前浏览器中没有它。记录只保存在当初填写时用的那台电脑、那个浏览器中。"
      extra={<Link to={routes.records}>查看本机的记录</Link>}
    />
  );
}

/** Opens the record that the address names, or starts it, and keeps it saved while its pages change it. */
export function Editor() {
  const { id = '' } = useParams();
  return <LoadingEditor key={id} id={id} />;
}
