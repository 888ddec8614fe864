import { Alert } from 'antd';
import { useEffect, useMemo, useState } from 'react';
import { useWatch } from 'react-hook-form';
import { z } from 'zod';
import { ValidationError } from '../../engine/calc';
import { packTitle } from '../../engine/reference';
import { type StatedBases, withStatedBases } from '../../files/import/packs/basis';
import type { PackKind } from '../../files/import/packs/kinds';
import { tablesOfSheets } from '../../files/import/packs/regional/grid';
import { livePackHeads, savePack } from '../../storage/records/packs';
import { Button } from '../../ui/controls/button';
import { Form, FormField, requiredText, useZodForm } from '../../ui/controls/form';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { useFeedback } from '../../ui/use-feedback';
import { useConfirmReplace } from './confirm-replace';
import { PackPreview } from './preview';
import { type PackSource, type ParsedPack, readPackSource, type SourceReading } from './read-source';
import { RegionalTables } from './regional-tables';
import { BasisTable } from './regional/basis-table';

const schema = z.object({
  name: requiredText('请填写名称。'),
  version: requiredText('请填写版本。'),
  source: requiredText('请填写来源。'),
});

interface SaveProps {
  readonly read: ParsedPack;
  readonly source: PackSource;
  readonly isBusy: boolean;
  readonly onSaved: () => void;
}

function SaveForm({ read, source, isBusy, onSaved }: SaveProps) {
  const { kind, reading, pack } = read;
  const { attempt, showSuccess } = useFeedback();
  const confirmReplace = useConfirmReplace();
  const stored = useStored(livePackHeads, NOTHING);
  const [bases, setBases] = useState<StatedBases>({});
  const fileName = typeof source === 'string' ? '' : source.name.replace(/(模板)?\.[^.]*$/, '');
  const { control, handleSubmit } = useZodForm(schema, {
    name: pack?.name ?? fileName,
    version: pack?.version ?? '第 1 版',
    source: pack?.source ?? '',
  });
  const [name, version] = useWatch({ control, name: ['name', 'version'] }).map((each) => each.trim());
  const title = packTitle({ name: name ?? '', version: version ?? '' });
  const isTaken = stored?.some((each) => packTitle(each) === title);
  const save = handleSubmit((values) =>
    confirmReplace(title, () =>
      attempt(savePack({ ...pack, ...values, kind: kind.kind, rows: withStatedBases(reading.rows, bases) }), () => {
        showSuccess(`已保存系数包“${title}”`);
        onSaved();
      }),
    ),
  );

  return (
    <Form className="card pack-form" aria-label="保存系数包" onSubmit={save}>
      <FormField control={control} name="name" label="名称" />
      <FormField control={control} name="version" label="版本" help={isTaken ? '已有同名、同版本的包。' : undefined} />
      <FormField control={control} name="source" label="来源" help="手册的名称、版次和表号。会印在核算表上。" />
      {kind.form?.hasBasis && <BasisTable rows={reading.rows} stated={bases} onChange={setBases} />}
      <Button variant="primary" type="submit" disabled={isBusy || reading.usable === 0}>
        {isTaken ? '替换原来的系数包' : '保存系数包'}
      </Button>
    </Form>
  );
}

interface ReadRequest {
  readonly source: PackSource;
  readonly kind: PackKind;
  readonly codes: string;
}

/** Parses the source. The last result stays while it is parsed again, so that the save form keeps its text. */
function useParsedPack(request: ReadRequest) {
  const [result, setResult] = useState<{
    readonly request: ReadRequest;
    readonly read: SourceReading;
  }>();
  useEffect(() => {
    const { source, kind, codes } = request;
    let isCurrent = true;
    void readPackSource(source, kind, codes).then((read) => isCurrent && setResult({ request, read }));
    return () => void (isCurrent = false);
  }, [request]);
  const read = result && result.request.source === request.source ? result.read : undefined;
  return { read, isBusy: result?.request !== request };
}

interface Props extends ReadRequest, Pick<SaveProps, 'onSaved'> {
  /** Told whether the user is mapping its tables, which leaving would lose. */
  readonly onMapping: (isMapping: boolean) => void;
}

/** A spreadsheet, a pack file or pasted text, to be previewed and saved. */
export function SheetImport({ source, kind, codes, onMapping, onSaved }: Props) {
  const { read, isBusy } = useParsedPack(useMemo(() => ({ source, kind, codes }), [source, kind, codes]));
  const [mapped, setMapped] = useState<SourceReading>();
  const tables = useMemo(() => {
    const isMapped = read && !(read instanceof ValidationError) && (!read.reading || read === mapped);
    return isMapped ? tablesOfSheets(read.sheets ?? []) : [];
  }, [read, mapped]);
  useEffect(() => {
    onMapping(tables.length > 0);
    return () => onMapping(false);
  }, [tables, onMapping]);
  if (!read) return <ProgressBar label="正在读取" />;
  if (read instanceof ValidationError) return <Alert type="error" showIcon title={read.message} />;
  if (!read.reading || read === mapped) {
    return <RegionalTables key={read.kind.kind} tables={tables} kind={read.kind.kind} onSaved={onSaved} />;
  }
  const isMisread = read.reading.ignored.length > 0 || read.reading.remarks.some((each) => each.kind !== 'text');
  return (
    <>
      {read.sheets && isMisread && (
        <p>
          该表不是按模板填的？<Button onClick={() => setMapped(read)}>逐列指定读法</Button>
        </p>
      )}
      <SaveForm read={read} source={source} isBusy={isBusy} onSaved={onSaved} />
      {!isBusy && <PackPreview read={read} />}
    </>
  );
}
