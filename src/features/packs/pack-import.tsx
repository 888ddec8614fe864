import { Alert, Input } from 'antd';
import { useEffect, useState } from 'react';
import { useWatch } from 'react-hook-form';
import { Link, useLocation, useNavigate, useSearchParams } from 'react-router';
import { z } from 'zod';
import { getOwn, textOf, ValidationError } from '../../engine/calc';
import { packTitle } from '../../engine/reference';
import { findPackKind, INDUSTRY_PACKS, PACK_KINDS, type PackKind } from '../../files/import/packs/kinds';
import { writeCsv } from '../../files/spreadsheet/write/write-csv';
import { livePacks, savePack } from '../../storage/records/packs';
import { hasOutdatedRecords } from '../../storage/records/refresh-packs';
import { Button } from '../../ui/controls/button';
import { FileDrop } from '../../ui/controls/file-drop';
import { Form, FormField, requiredText, useZodForm } from '../../ui/controls/form';
import { Select } from '../../ui/controls/select';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import { PackPreview } from './preview';
import { type PackSource, type ParsedPack, readPackSource } from './read-source';
import './packs.css';

const PASTE_HINT = '或者连表头一起复制表格，点这里，按 Ctrl+V 粘贴';

const schema = z.object({
  name: requiredText('请填写名称。'),
  version: requiredText('请填写版本。'),
  source: requiredText('请填写来源。'),
});

interface SaveProps {
  readonly read: ParsedPack;
  readonly source: PackSource;
  readonly isBusy: boolean;
}

function SaveForm({ read, source, isBusy }: SaveProps) {
  const { kind, reading, pack } = read;
  const { attempt, showSuccess } = useFeedback();
  const navigate = useNavigate();
  const stored = useStored(livePacks, NOTHING);
  const fileName = typeof source === 'string' ? '' : source.name.replace(/\.[^.]*$/, '');
  const { control, handleSubmit } = useZodForm(schema, {
    name: pack?.name ?? fileName,
    version: pack?.version ?? '第 1 版',
    source: pack?.source ?? '',
  });
  const [name, version] = useWatch({ control, name: ['name', 'version'] }).map((each) => each.trim());
  const title = packTitle({ name: name ?? '', version: version ?? '' });
  const isTaken = stored?.some((each) => packTitle(each) === title);
  const save = handleSubmit((values) => {
    attempt(savePack({ ...values, kind: kind.kind, rows: reading.rows }).then(hasOutdatedRecords), (needsRefresh) => {
      showSuccess(`已保存系数包“${title}”`);
      void navigate(needsRefresh ? routes.refreshPacks : routes.packs);
    });
  });

  return (
    <Form className="card pack-form" aria-label="保存系数包" onSubmit={save}>
      <FormField control={control} name="name" label="名称" />
      <FormField control={control} name="version" label="版本" help={isTaken ? '已有同名、同版本的包。' : undefined} />
      <FormField control={control} name="source" label="来源" help="手册的名称、版次和表号。会印在核算表上。" />
      <Button variant="primary" type="submit" disabled={isBusy || reading.usable === 0}>
        {isTaken ? '替换原来的系数包' : '保存系数包'}
      </Button>
    </Form>
  );
}

interface ReadRequest {
  readonly source: PackSource | undefined;
  readonly kind: PackKind;
  readonly codes: string;
}

/** Parses the source. The last result stays while it is parsed again, so that the save form keeps its text. */
function useParsedPack(request: ReadRequest) {
  const [result, setResult] = useState<{
    readonly request: ReadRequest;
    readonly read: ParsedPack | ValidationError;
  }>();
  useEffect(() => {
    const { source, kind, codes } = request;
    let isCurrent = true;
    if (source) void readPackSource(source, kind, codes).then((read) => isCurrent && setResult({ request, read }));
    return () => void (isCurrent = false);
  }, [request]);
  const read = result && result.request.source === request.source ? result.read : undefined;
  return { read, isBusy: request.source !== undefined && result?.request !== request };
}

export function PackImport() {
  useTitle('导入系数包');
  const [parameters] = useSearchParams();
  const pasted = textOf(getOwn(useLocation().state, 'table'));
  const [request, setRequest] = useState<ReadRequest>({
    source: pasted || undefined,
    kind: findPackKind(parameters.get('kind') ?? '') ?? INDUSTRY_PACKS,
    codes: '',
  });
  const { read, isBusy } = useParsedPack(request);
  const { source, kind } = request;
  const change = (changed: Partial<ReadRequest>) => setRequest({ ...request, ...changed });
  const setCodes = (codes: string) => codes !== request.codes && change({ codes });

  return (
    <div className="page pack-import">
      <div className="page-head">
        <h1>导入系数包</h1>
        <Link to={routes.packs}>返回系数包</Link>
      </div>
      <section className="card" aria-label="表格">
        <div className="pack-options">
          <label>
            种类
            <Select
              options={PACK_KINDS.map((each) => ({ value: each.kind, label: each.title }))}
              value={kind.kind}
              onChange={(picked) => change({ kind: findPackKind(picked) ?? kind })}
            />
          </label>
          <Button onClick={() => download(`${kind.title}模板.csv`, writeCsv(kind.template), 'text/csv')}>
            下载空白模板
          </Button>
          {!kind.form && (
            <label htmlFor="codes">
              行业代码
              <Input
                id="codes"
                placeholder="表里和标题里都没有时填"
                onBlur={({ target }) => setCodes(target.value.trim())}
                onPressEnter={({ currentTarget }) => setCodes(currentTarget.value.trim())}
              />
            </label>
          )}
        </div>
        <p className="muted">
          {kind.form
            ? '在模板里填上地区（省或地市的名称或代码，全国通用的填“全国”）和系数；几个地区的，把各行再抄一遍。'
            : '照手册的表原样给出即可，合并的单元格、续表、“/”、kg/t-原料、1.58×10⁻²、19S 和脚注号都能识别。生活垃圾处理厂的行业代码填 7820。'}
        </p>
        <div className="pack-sources">
          <FileDrop
            title={source && typeof source !== 'string' ? source.name : '选择文件，或拖到这里'}
            hint="Excel、CSV，或同事导出的系数包文件"
            isBusy={isBusy}
            onFile={(file) => change({ source: file })}
          />
          <Input.TextArea
            aria-label="粘贴表格"
            placeholder={typeof source === 'string' ? '已粘贴。再次粘贴可以替换。' : PASTE_HINT}
            value=""
            onPaste={({ clipboardData }) => change({ source: clipboardData.getData('text/plain') || undefined })}
          />
        </div>
      </section>
      {read instanceof ValidationError && <Alert type="error" showIcon title={read.message} />}
      {source && read && !(read instanceof ValidationError) && (
        <>
          <SaveForm read={read} source={source} isBusy={isBusy} />
          {!isBusy && <PackPreview read={read} />}
        </>
      )}
    </div>
  );
}
