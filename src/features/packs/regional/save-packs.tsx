import { useState } from 'react';
import { useWatch } from 'react-hook-form';
import { z } from 'zod';
import type { Pack } from '../../../engine/calc';
import { packTitle } from '../../../engine/reference';
import { type StatedBases, withStatedBases } from '../../../files/import/packs/basis';
import { isDoubtful } from '../../../files/import/packs/regional/build-rows';
import { REGIONAL_FORMS } from '../../../files/import/packs/regional/mapping';
import { livePackHeads, savePack } from '../../../storage/records/packs';
import { Button } from '../../../ui/controls/button';
import { Form, FormField, optionalText, requiredText, useZodForm } from '../../../ui/controls/form';
import { NOTHING, useStored } from '../../../ui/data/use-stored';
import { useFeedback } from '../../../ui/use-feedback';
import { BasisTable } from './basis-table';
import type { KindRows, Tables } from './use-tables';

const schema = z.object({
  /** By kind. A blank one is the kind's title. */
  names: z.record(z.string(), optionalText),
  version: requiredText('请填写版本。'),
  source: requiredText('请填写来源。'),
});

interface Props {
  readonly tables: Tables;
  readonly source: string;
  readonly pdfs: Pack['pdfs'];
  readonly confirmReplace: (title: string, onOk: () => void) => void;
  readonly onSaved: () => void;
}

const usableIn = ({ figures }: KindRows): number => figures.filter(({ verdict }) => !verdict).length;

function findObstacle({ states, kinds }: Tables, titles: readonly string[]): string | undefined {
  const open = states.filter(({ reading, stage }) => reading && stage !== 'confirmed').length;
  const empty = kinds.find((kind) => usableIn(kind) === 0);
  if (kinds.length === 0) return '请先选定每张要读的表是什么。';
  if (open > 0) return `还有 ${open} 张表未确认。不需要的，请选“不读该表”。`;
  if (empty) return `${empty.form.title}尚无可用的系数。请确认分区，或更正存疑的系数。`;
  return new Set(titles).size < titles.length ? '几个系数包不能同名。请改名称。' : undefined;
}

/** Saves one pack for each kind of table. */
export function SavePacks({ tables, source, pdfs, confirmReplace, onSaved }: Props) {
  const { kinds } = tables;
  const { attempt, showSuccess } = useFeedback();
  const stored = useStored(livePackHeads, NOTHING) ?? [];
  const { control, handleSubmit } = useZodForm(schema, {
    names: Object.fromEntries(REGIONAL_FORMS.map(({ kind, title }) => [kind, title])),
    version: '第 1 版',
    source,
  });
  const [names, version] = useWatch({ control, name: ['names', 'version'] });
  const [bases, setBases] = useState<StatedBases>({});
  const livestock = kinds.find(({ form }) => form.hasBasis);
  const nameOf = ({ form }: KindRows) => names[form.kind]?.trim() || form.title;
  const titleOf = (kind: KindRows) => packTitle({ name: nameOf(kind), version: version.trim() });
  const isTaken = (kind: KindRows) => stored.some((pack) => packTitle(pack) === titleOf(kind));
  const obstacle = findObstacle(tables, kinds.map(titleOf));

  async function saveAll(values: z.infer<typeof schema>) {
    for (const kind of kinds) {
      const { form, rows } = kind;
      await savePack({
        name: nameOf(kind),
        version: values.version,
        source: values.source,
        kind: form.kind,
        rows: withStatedBases(rows, bases),
        ...(pdfs && { pdfs }),
      });
    }
    showSuccess(`已保存系数包“${kinds.map(titleOf).join('”“')}”`);
    onSaved();
  }

  function confirmEach([kind, ...others]: readonly KindRows[], onOk: () => void): void {
    if (kind) confirmReplace(titleOf(kind), () => confirmEach(others, onOk));
    else onOk();
  }

  function describe(kind: KindRows): string {
    const doubtful = kind.figures.filter(isDoubtful).length;
    const counts = `可用 ${usableIn(kind)} 个系数${doubtful > 0 ? `，存疑的 ${doubtful} 个留作空缺` : ''}。`;
    return isTaken(kind) ? `${counts}已有同名、同版本的包；无须替换的，请改名称或版本。` : counts;
  }

  return (
    <Form
      className="card regional-save"
      aria-label="保存系数包"
      onSubmit={handleSubmit((values) => confirmEach(kinds, () => attempt(saveAll(values))))}
    >
      {kinds.map((kind) => (
        <FormField
          key={kind.form.kind}
          control={control}
          name={`names.${kind.form.kind}`}
          label={kinds.length > 1 ? `名称：${kind.form.title}` : '名称'}
          placeholder={kind.form.title}
          help={describe(kind)}
        />
      ))}
      <FormField control={control} name="version" label="版本" />
      <FormField control={control} name="source" label="来源" help="手册的名称和版次。会连同表号、页码印在核算表上。" />
      {livestock && <BasisTable rows={livestock.rows} stated={bases} onChange={setBases} />}
      <div className="regional-actions">
        <Button variant="primary" type="submit" disabled={obstacle !== undefined}>
          {kinds.some(isTaken)
            ? '保存，并替换原来的系数包'
            : kinds.length > 1
              ? `保存 ${kinds.length} 个系数包`
              : '保存系数包'}
        </Button>
        <span className="muted">{obstacle}</span>
      </div>
    </Form>
  );
}
