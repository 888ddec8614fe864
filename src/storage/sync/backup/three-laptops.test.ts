import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { readBackup } from '../../../files/backup/read';
import { database, entityTable, write } from '../../db/database';
import { listBatches, findBlocker } from '../../log/batches';
import { putDraft, revise, sealedRow, setDeleted } from '../../log/log';
import { undoBatch } from '../../log/undo-batch';
import { listConflicts, loadConflict, resolveConflict } from './conflicts';
import { mixVersions, splitConflict } from './field-groups';
import { previewMerge } from './merge';
import { addProject, addVillage, switchTo, backUp, resetLaptops, mergeBackup, partFromOtherYears } from './testing';

// MERGE_RUNS and MERGE_SEED make it longer, or different.
const numRuns = Number(process.env.MERGE_RUNS ?? 20);
const seed = Number(process.env.MERGE_SEED ?? 1);

const LAPTOPS = ['one', 'two', 'three'];
const DAY = 86_400_000;

afterEach(() => vi.restoreAllMocks());

const pickFrom = (items, pick) => items[pick % items.length];
const markOf = (body) => body?.input?.population ?? body?.township ?? body?.text;
const rowsOf = async (kind) => (await entityTable(kind).toArray()).sort((a, b) => (a.id < b.id ? -1 : 1));

/** Whatever the preview asks about goes into the laptop's own project. */
async function takeAnswering(file, laptop, choices = {}) {
  const { projects } = await previewMerge(readBackup(file), new Map(Object.entries(choices)));
  const answers = projects.flatMap(({ id, question }) => (question ? [[id, { id: laptop }]] : []));
  return mergeBackup(file, { ...choices, ...Object.fromEntries(answers) });
}

/** Every edit writes a mark of its own. `unseen` holds those that nobody has knowingly replaced, deleted or passed over. */
function actionsOn({ files, typed, unseen }) {
  let count = 0;
  const newMark = () => `m${(count += 1)}`;
  const seen = (...bodies) => bodies.forEach((body) => unseen.delete(markOf(body)));

  async function change(kind, pick, changed, isSealed) {
    const row = pickFrom(
      (await rowsOf(kind)).filter(({ isDeleted }) => !isDeleted),
      pick,
    );
    if (!row) return;
    const mark = newMark();
    seen(row.body);
    // Typing on replaces a draft, which is no loss.
    if (row.isDraft) typed.delete(markOf(row.body));
    await write(async () => {
      await putDraft(kind, row.id, changed(row.body, mark), row);
      if (isSealed) await sealedRow(kind, row.id);
    });
    typed.add(mark);
    unseen.add(mark);
  }
  async function toggle(kind, pick) {
    const row = pickFrom(await rowsOf(kind), pick);
    if (row) await setDeleted(kind, row.id, !row.isDeleted);
    seen(row?.body);
  }

  return {
    add: async ({ laptop }) => addVillage(newMark(), laptop),
    edit: ({ pick, flag }) =>
      change('record', pick, (body, population) => ({ ...body, input: { ...body.input, population } }), flag),
    editUnit: ({ pick, flag }) => change('subject', pick, (body, township) => ({ ...body, township }), flag),
    deleteOrRestore: ({ pick }) => toggle('record', pick),
    deleteOrRestoreProject: ({ pick }) => toggle('project', pick),
    async part({ pick }) {
      const row = pickFrom(await rowsOf('record'), pick);
      if (row) await partFromOtherYears(row.id);
    },
    async note({ pick }) {
      const [row, text] = [pickFrom(await rowsOf('record'), pick), newMark()];
      if (!row) return;
      await revise('note', text, () => ({ recordId: row.id, author: '', text, isSettled: false }));
      typed.add(text);
      unseen.add(text);
    },
    async resolve({ pick, flag }) {
      const named = pickFrom(await listConflicts(), pick);
      const conflict = named && (await loadConflict(named));
      if (!conflict) return;
      const pieces = pick % 3 === 0 && splitConflict(conflict);
      seen(conflict.shown.body, conflict.rival.body);
      const body = pieces ? mixVersions(conflict, pieces.slice(0, 1)) : conflict[flag ? 'shown' : 'rival'].body;
      expect(await resolveConflict(conflict, body)).toBe(true);
    },
    async send({ laptop, flag }) {
      files.push(await backUp(flag ? laptop : undefined));
    },
    async receive({ laptop, pick, flag }) {
      const receiver = pickFrom([{ id: laptop }, { id: laptop }, 'new', 'none'], pick >> 2);
      const choices = flag ? Object.fromEntries(LAPTOPS.map((project) => [project, receiver])) : {};
      // Mostly a recent one.
      if (files.length > 0) await takeAnswering(pickFrom([...files].reverse(), pick % 4), laptop, choices);
    },
    async undo({ pick }) {
      const merges = await listBatches('merge');
      const batch = pickFrom(
        merges.filter((each) => !findBlocker(each, merges)),
        pick,
      );
      if (batch) await undoBatch(batch.id);
    },
  };
}

/** Everyone takes everyone's file, until a whole round brings nothing. */
async function exchange() {
  for (let round = 0; round < 6; round++) {
    let isQuiet = true;
    for (const [index, laptop] of LAPTOPS.entries()) {
      await switchTo(laptop);
      const file = await backUp();
      await switchTo(pickFrom(LAPTOPS, index + 1));
      if ((await takeAnswering(file, pickFrom(LAPTOPS, index + 1))).batchId) isQuiet = false;
    }
    if (isQuiet) return;
  }
  throw new Error('The laptops never settle');
}

/** For each entity, the versions that a user is shown: its own, and those that it is in conflict with. */
async function viewOf(laptop) {
  await switchTo(laptop);
  const log = new Map((await database.revisions.toArray()).map((each) => [each.id, each]));
  const view = {};
  for (const kind of ['record', 'subject', 'note']) {
    for (const { id, body, isDeleted, heads, rivals = [] } of await rowsOf(kind)) {
      const bodies = [isDeleted ? null : body, ...rivals.map((rival) => log.get(rival).body)];
      const marks = [...new Set(bodies.map((each) => (each ? String(markOf(each)) : 'deleted')))].sort();
      view[id] = { marks, heads: [...heads, ...rivals].sort() };
    }
  }
  for (const { body } of await rowsOf('record')) {
    expect([await database.project.get(body.projectId), await database.subject.get(body.subjectId)]).not.toContain(
      undefined,
    );
  }
  return { view, logged: new Set([...log.values()].map(({ body }) => markOf(body))) };
}

const WEIGHTS = {
  add: 1,
  edit: 5,
  editUnit: 2,
  deleteOrRestore: 2,
  deleteOrRestoreProject: 1,
  part: 1,
  note: 1,
  resolve: 3,
  send: 5,
  receive: 7,
  undo: 2,
};
const step = fc.record({
  action: fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action))),
  laptop: fc.constantFrom(...LAPTOPS),
  pick: fc.nat(99),
  flag: fc.boolean(),
  clock: fc.integer({ min: -9000, max: 9000 }),
});

test(
  'three laptops that edit, delete and exchange files in any order converge, and lose no edit',
  { timeout: numRuns * 10_000 },
  async () => {
    let conflicts = 0;
    const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 50 }), async (steps) => {
      await resetLaptops();
      const world = { files: [], typed: new Set(), unseen: new Set() };
      for (const laptop of LAPTOPS) {
        await switchTo(laptop);
        await addProject(laptop);
        if (world.files.length > 0) await mergeBackup(world.files[0], laptop === 'two' ? { one: { id: laptop } } : {});
        else for (const id of ['a', 'b']) await addVillage(id, laptop);
        world.files.push(await backUp());
      }
      const actions = actionsOn(world);
      for (const each of steps) {
        vi.spyOn(Date, 'now').mockReturnValue(1.7e12 + each.clock * DAY);
        await switchTo(each.laptop);
        await actions[each.action](each);
      }

      // What is in a deleted project does not travel to a laptop that uses that project.
      for (const laptop of LAPTOPS) {
        await switchTo(laptop);
        for (const { id } of await rowsOf('project')) await setDeleted('project', id, false);
      }
      await exchange();
      const { view, logged } = await viewOf('one');
      for (const laptop of LAPTOPS) expect((await viewOf(laptop)).view).toEqual(view);
      expect([...world.typed].filter((mark) => !logged.has(mark))).toEqual([]);
      const shown = new Set(Object.values(view).flatMap(({ marks }) => marks));
      expect([...world.unseen].filter((mark) => !shown.has(mark))).toEqual([]);

      // One of them settles what is left, and then all hold the same, with no conflict.
      await switchTo('one');
      for (; (await listConflicts()).length > 0; conflicts++)
        await actions.resolve({ pick: 1, flag: conflicts % 2 === 0 });
      await exchange();
      const settled = (await viewOf('one')).view;
      for (const laptop of LAPTOPS) expect((await viewOf(laptop)).view).toEqual(settled);
      expect(Object.values(settled).filter(({ marks }) => marks.length > 1)).toEqual([]);
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(conflicts).toBeGreaterThan(numRuns / 2);
  },
);
