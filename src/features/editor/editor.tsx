import { Result } from 'antd';
import { type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { Link, useLocation, useParams, useSearchParams } from 'react-router';
import type { Pack } from '../../engine/calc/inputs/pack';
import { isRaw, getOwn } from '../../engine/calc/raw';
import { findTopic } from '../../engine/methods';
import type { Assessment } from '../../engine/records/assess';
import { recordName } from '../../engine/records/entities';
import { questionsOf, stepFinder } from '../../engine/records/steps';
import { setDeleted } from '../../storage/log/log';
import { loadDossier, type Stored } from '../../storage/records/dossiers';
import { startRecord } from '../../storage/records/start';
import { ActionsContext, LatestContext, type OpenRecord, OpenRecordContext, useCanStore } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { FinalBanner, ReadOnlyIfFinal } from './final-banner';
import { latestOf } from './latest';
import { FrozenUnitBanner, OriginBanners } from './merge-banners';
import { NoteBanners } from './notes';
import { PackBanner } from './pack-banner';
import { RecordBar } from './record-bar';
import { SaveGuard } from './save-guard';
import { Unreadable } from './unreadable';
import { useDraft } from './use-draft';
import { useCandidates, useHasOtherRecords, usePacks, useSite } from './use-related';
import './editor.css';

type Drafting = ReturnType<typeof useDraft>;

/** Undefined for a record that is damaged, or of a later version. */
function askedOf(assessment: Assessment | undefined, packs: readonly Pack[] = []) {
  if (!assessment) return undefined;
  try {
    const { id } = assessment;
    const questions = questionsOf(assessment, packs);
    const addresses = { step: (step: string) => routes.step(id, step), form: routes.form(id) };
    const title = `${recordName(assessment.dossier)} ${assessment.dossier.project.year}`;
    return { title, addresses, assessment, questions, stepOf: stepFinder(assessment, questions), packs };
  } catch {
    return undefined;
  }
}

interface OpenProps {
  readonly asked: Omit<OpenRecord, 'site' | 'isStored'> & { readonly title: string };
  readonly drafting: Drafting;
  readonly children: ReactNode;
}

function OpenEditor({ asked, drafting: { actions, draft, history, isNew }, children }: OpenProps) {
  const site = useSite(asked.assessment);
  const isStored = useCanStore() && !isNew;
  const isYearFixed = useHasOtherRecords(asked.assessment);
  const open = useMemo(
    () => ({ ...asked, site: site ?? [], isStored, isYearFixed }),
    [asked, site, isStored, isYearFixed],
  );
  // Drawn sooner, the form would gain a field under her hands.
  if (!site || isYearFixed === undefined) return null;
  return (
    <ActionsContext value={actions}>
      <OpenRecordContext value={open}>
        <RecordBar title={asked.title} draft={draft} history={history} />
        <SaveGuard draft={draft} />
        <FinalBanner />
        <FrozenUnitBanner />
        <OriginBanners />
        <PackBanner />
        <NoteBanners />
        <ReadOnlyIfFinal>{children}</ReadOnlyIfFinal>
      </OpenRecordContext>
    </ActionsContext>
  );
}

function DraftEditor({ initial, children }: { readonly initial: Stored; readonly children: ReactNode }) {
  const { id } = initial;
  const feedback = useFeedback();
  const stored = useStored(useCallback(() => loadDossier(id), [id]));
  const saved = stored ?? initial;
  const packs = usePacks(saved.dossier);
  const drafting = useDraft(initial, stored, packs ?? NOTHING);
  const { dossier, draft } = drafting;
  const candidates = useCandidates(dossier);
  const { latest, assessmentOf } = useMemo(
    () => latestOf(id, draft, candidates, packs),
    [id, draft, candidates, packs],
  );
  const asked = useMemo(() => askedOf(assessmentOf(dossier), packs), [assessmentOf, dossier, packs]);

  if (saved.isProjectDeleted && !draft.hasUnsaved) {
    const restore = (
      <Button onClick={() => feedback.attempt(setDeleted('project', dossier.record.projectId, false))}>
        恢复这个项目
      </Button>
    );
    return <Result title="这条记录所在的项目已删除" subTitle="项目里的记录都还在，可以恢复。" extra={restore} />;
  }
  if (saved.isDeleted && !draft.hasUnsaved) {
    const restore = <Button onClick={() => feedback.attempt(setDeleted('record', id, false))}>恢复这条记录</Button>;
    return <Result title="这条记录已删除" subTitle="它的内容还在，可以恢复。" extra={restore} />;
  }
  // A total must not show, even for a moment, without the records that it adds up.
  if (!candidates || !packs) return null;
  if (!asked) {
    return (
      <Unreadable id={id} stored={saved}>
        {children}
      </Unreadable>
    );
  }
  return (
    <OpenEditor asked={asked} drafting={drafting}>
      <LatestContext value={latest}>{children}</LatestContext>
    </OpenEditor>
  );
}

function LoadingEditor({ id, children }: { readonly id: string; readonly children: ReactNode }) {
  const canStore = useCanStore();
  const [parameters] = useSearchParams();
  const [query] = useState(parameters);
  const [input] = useState(getOwn(useLocation().state, 'input'));
  const [loaded, setLoaded] = useState<{ readonly stored?: Stored; readonly hasFailed?: boolean }>();

  useEffect(() => {
    async function load(): Promise<Stored | undefined> {
      const found = canStore ? await loadDossier(id) : undefined;
      const start = findTopic(query.get('new') ?? '');
      if (found || !start) return found;
      const given = (key: string) => query.get(key) ?? undefined;
      const within = { projectId: given('project'), subjectId: given('subject'), region: given('region') };
      return startRecord({ id, ...start, ...within, input: isRaw(input) ? input : undefined }, canStore);
    }
    load().then(
      (stored) => setLoaded({ stored }),
      () => setLoaded({ hasFailed: true }),
    );
  }, [id, canStore, query, input]);

  if (!loaded) return null;
  if (loaded.stored) return <DraftEditor initial={loaded.stored}>{children}</DraftEditor>;
  if (loaded.hasFailed) {
    return (
      <Unreadable id={id} onMended={(stored) => setLoaded({ stored })}>
        {children}
      </Unreadable>
    );
  }
  return (
    <Result
      title="打不开这条记录"
      subTitle="这个浏览器里没有它。记录只保存在当初填写时用的那台电脑、那个浏览器里。"
      extra={<Link to={routes.records}>查看本机的记录</Link>}
    />
  );
}

/** Opens the record that the address names, or starts it, and keeps it saved while its pages change it. */
export function Editor({ children }: { readonly children: ReactNode }) {
  const { id = '' } = useParams();
  return (
    <LoadingEditor key={id} id={id}>
      {children}
    </LoadingEditor>
  );
}
