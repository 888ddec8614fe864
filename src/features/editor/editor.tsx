import { Button, Result } from 'antd';
import { type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { Link, useLocation, useParams, useSearchParams } from 'react-router';
import { isRaw, own } from '../../engine/core/raw';
import { findMethod, findTopic } from '../../engine/methods';
import { assess } from '../../engine/records/assess';
import { questionsOf, stepFinder } from '../../engine/records/steps';
import { loadDossier, type Stored } from '../../storage/dossiers';
import { setDeleted } from '../../storage/log';
import { startRecord } from '../../storage/start';
import { ActionsContext, OpenRecordContext, useCanStore } from '../../ui/contexts';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { NOTHING, useStored } from '../../ui/use-stored';
import { RecordBar } from './record-bar';
import { SaveGuard } from './save-guard';
import { useDraft } from './use-draft';
import { useCandidates, usePacks, useSite } from './use-related';
import './editor.css';

function OpenEditor({ initial, children }: { readonly initial: Stored; readonly children: ReactNode }) {
  const { id } = initial;
  const canStore = useCanStore();
  const feedback = useFeedback();
  const stored = useStored(
    useCallback(() => loadDossier(id), [id]),
    undefined,
  );
  const packs = usePacks(initial.dossier);
  const { dossier, actions, draft, saveState } = useDraft(initial, stored, packs ?? NOTHING);

  const candidates = useCandidates(dossier);
  const assessment = useMemo(() => assess(id, dossier, candidates), [id, dossier, candidates]);
  const site = useSite(assessment);
  const isStored = canStore && saveState.kind !== 'new';
  const asked = useMemo(() => {
    const questions = questionsOf(assessment, packs);
    const addresses = { step: (step: string) => routes.step(id, step), form: routes.form(id) };
    return { addresses, assessment, questions, stepOf: stepFinder(assessment, questions), packs: packs ?? [] };
  }, [id, assessment, packs]);
  const open = useMemo(() => ({ ...asked, site: site ?? [], isStored }), [asked, site, isStored]);

  if ((stored ?? initial).isProjectDeleted && !draft.hasUnsaved) {
    const restore = (
      <Button onClick={() => feedback.attempt(setDeleted('project', dossier.record.projectId, false))}>
        恢复这个项目
      </Button>
    );
    return <Result title="这条记录所在的项目已删除" subTitle="项目里的记录都还在，可以恢复。" extra={restore} />;
  }
  if ((stored ?? initial).isDeleted && !draft.hasUnsaved) {
    const restore = <Button onClick={() => feedback.attempt(setDeleted('record', id, false))}>恢复这条记录</Button>;
    return <Result title="这条记录已删除" subTitle="它的内容还在，可以恢复。" extra={restore} />;
  }
  // A total must not show, even for a moment, without the records that it adds up.
  if (!candidates || !site || !packs) return null;
  return (
    <ActionsContext value={actions}>
      <OpenRecordContext value={open}>
        <RecordBar saveState={saveState} />
        <SaveGuard draft={draft} saveState={saveState} />
        {children}
      </OpenRecordContext>
    </ActionsContext>
  );
}

function LoadingEditor({ id, children }: { readonly id: string; readonly children: ReactNode }) {
  const canStore = useCanStore();
  const [parameters] = useSearchParams();
  const [query] = useState(parameters);
  const [input] = useState(own(useLocation().state, 'input'));
  const [loaded, setLoaded] = useState<{ readonly stored?: Stored }>();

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
      () => setLoaded({}),
    );
  }, [id, canStore, query, input]);

  if (!loaded) return null;
  const { stored } = loaded;
  if (stored && findMethod(stored.dossier.record.method)) return <OpenEditor initial={stored}>{children}</OpenEditor>;
  return (
    <Result
      title="打不开这条记录"
      subTitle={
        stored
          ? '它用的核算方法本版本还没有，内容没有丢失。请用较新的版本打开。'
          : '这个浏览器里没有它。记录只保存在当初填写时用的那台电脑、那个浏览器里。'
      }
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
