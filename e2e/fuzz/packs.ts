import assert from 'node:assert/strict';
import { formEntriesOf, leavesOf } from '../../src/engine/calc/inputs/entries';
import type { Pack } from '../../src/engine/calc/inputs/pack';
import { Scope } from '../../src/engine/calc/inputs/scope';
import { METHODS } from '../../src/engine/methods';
import { fillFromPack } from '../../src/engine/records/regional-pack';
import { COMBINATION_KEYS, industryRowOf } from '../../src/engine/reference/industry-row';
import { findRegion } from '../../src/engine/reference/regions';
import { findPackKind, PACK_KINDS, type PackKind } from '../../src/files/import/packs/kinds';
import { readPackFile, writePackFile } from '../../src/files/import/packs/pack-file';
import { readIndustryPack } from '../../src/files/import/packs/read-industry';
import { readRegionalPack } from '../../src/files/import/packs/read-regional';
import { readSheets } from '../../src/files/spreadsheet/read/read-sheets';
import { SMALL_LIMITS } from '../../src/files/spreadsheet/read/size-limit';
import type { Chance } from './chance';
import { jsonText, mutateJson, mutateRows, mutateText, type Rows } from './mutate';
import { calculated } from './records';
import { INDUSTRY_TABLE, industryPack } from './samples';
import { spoiltTable } from './tables';
import { checkMessage, target, unlessRefused } from './target';

const someKind = (chance: Chance): PackKind => (chance.oneIn(2) ? PACK_KINDS[0] : chance.pick(PACK_KINDS));

const regionalRows = ({ template }: PackKind, region: string): Rows =>
  template.slice(1, 12).map(([, ...rest]) => [region, ...rest.slice(0, -1), '1.5']);

/** Takes coefficients from a pack, as a record does. */
function use(pack: Pack): void {
  const method = METHODS.find(({ packForm }) => packForm?.kind === pack.kind);
  const region = findRegion('330782');
  if (method && region) fillFromPack(pack, region, leavesOf(formEntriesOf(new Scope(method.fields, {}))));
  if (!findPackKind(pack.kind) || method) return;
  const first = industryRowOf(pack.rows[0] ?? []);
  const combination = Object.fromEntries(COMBINATION_KEYS.map((key) => [key, first[key]]));
  const rows = pack.rows.filter((row) => COMBINATION_KEYS.every((key) => industryRowOf(row)[key] === first[key]));
  const stage = { industry: '1513', pack: '啤酒（1）', ...combination, copied: { ...pack, rows }, output: 100 };
  calculated({ method: 'industry.coefficient', input: { stages: [stage] } });
}

export const packTables = target({
  brief: 80,
  make(chance) {
    const kind = someKind(chance);
    const rows = kind.form ? [kind.headers, ...regionalRows(kind, '浙江')] : INDUSTRY_TABLE;
    return { kind: kind.kind, text: spoiltTable(chance, rows) };
  },
  read: ({ kind, text }) =>
    unlessRefused(readSheets(text, SMALL_LIMITS), (sheets) => {
      const form = findPackKind(kind)?.form;
      return unlessRefused(form ? readRegionalPack(sheets, form) : readIndustryPack(sheets, '1513'), (reading) => {
        for (const { cause } of reading.remarks) checkMessage(cause);
        const pack = { ...industryPack(), kind, rows: reading.rows };
        assert.deepEqual(readPackFile(writePackFile(pack)), pack);
        use(pack);
      });
    }),
});

export const packFiles = target({
  brief: 100,
  make(chance) {
    const kind = someKind(chance);
    const pack = { ...industryPack(), ...(kind.form && { kind: kind.kind, rows: regionalRows(kind, '330000') }) };
    return chance.either(
      () => mutateText(chance, writePackFile(pack)),
      () => jsonText(mutateJson(chance, JSON.parse(writePackFile(pack)))),
      () => writePackFile({ ...pack, rows: chance.repeat(4, pack.rows, (rows) => mutateRows(chance, rows)) }),
    );
  },
  read: (text) => unlessRefused(readPackFile(text), use),
});
