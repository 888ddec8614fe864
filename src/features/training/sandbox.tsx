import { useMemo, useState } from 'react';
import { Outlet, useParams } from 'react-router';
import { createStepFinder, formQuestions, withAnswer, withChanges } from '../../engine/records';
import {
  assessExample,
  type Example,
  exampleContext,
  findExample,
  manualSubstitutions,
  type Round,
} from '../../engine/training';
import { withImportedHours } from '../../storage/records/readings';
import { type Actions, ActionsContext, CanStoreContext, OpenRecordContext, useCanStore } from '../../ui/contexts';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { ExampleBar } from './example-bar';
import { OpenExampleContext } from './open-example';
import { useProjector, useSwitch } from './switches';
import './training.css';
import './projector.css';

function OpenSandbox({ example, round }: { readonly example: Example; readonly round: Round }) {
  const canStore = useCanStore();
  const isByManual = useSwitch('manual')[0] && !example.isMadeUp;
  useProjector();
  const roundNumber = example.rounds.indexOf(round) + 1;
  const [initial] = useState(() => exampleContext(round));
  const [context, setContext] = useState(initial);

  const substitutions = useMemo(() => (isByManual ? manualSubstitutions(round) : undefined), [isByManual, round]);
  const original = useMemo(() => assessExample(initial, substitutions), [initial, substitutions]);
  const record = useMemo(() => {
    const assessment = context === initial ? original : assessExample(context, substitutions);
    const questions = formQuestions(assessment);
    const addresses = {
      step: (step: string) => `${routes.example(example.id, roundNumber)}/${step}`,
      form: routes.example(example.id, roundNumber, 'what-if'),
    };
    const findStep = createStepFinder(assessment, questions);
    return {
      assessment,
      questions,
      findStep: findStep,
      addresses,
      subjectRecords: [assessment],
      packs: [],
      isStored: false,
    };
  }, [context, initial, original, substitutions, example, roundNumber]);

  const actions = useMemo(
    (): Actions => ({
      answer: (change) => setContext((current) => withAnswer(current, change)),
      apply: (changes) => setContext((current) => withChanges(current, changes)),
      attach: (imported) => setContext((current) => withImportedHours(current, imported)),
      seal: () => Promise.resolve(true),
    }),
    [],
  );

  const open = useMemo(() => {
    const reset = () => setContext(initial);
    const isChanged = context !== initial;
    return { example, round, roundNumber, original, isChanged, reset, isByManual, canStore };
  }, [example, round, roundNumber, original, context, initial, isByManual, canStore]);

  return (
    // Without a database, nothing within can read or write a real record.
    <CanStoreContext value={false}>
      <OpenExampleContext value={open}>
        <ActionsContext value={actions}>
          <OpenRecordContext value={record}>
            <div className="example">
              <ExampleBar />
              <Outlet />
            </div>
          </OpenRecordContext>
        </ActionsContext>
      </OpenExampleContext>
    </CanStoreContext>
  );
}

/** Opens the example that the route names, as a record that lives only in memory. */
export function Sandbox() {
  const { example: id = '', round: number } = useParams();
  const example = findExample(id);
  const round = example?.rounds[Number(number) - 1];
  if (!example || !round) return <Redirect to={routes.training} />;
  return <OpenSandbox key={`${id} ${number}`} example={example} round={round} />;
}
