import { Input } from 'antd';
import { findPackKind, PACK_KINDS, type PackKind } from '../../files/import/packs/kinds';
import { writeCsv } from '../../files/spreadsheet/write/write-csv';
import { Button } from '../../ui/controls/button';
import { FileDrop } from '../../ui/controls/file-drop';
import { Select } from '../../ui/controls/select';
import { download } from '../../ui/download';
import { useListener } from '../../ui/use-listener';

interface Props {
  readonly kind: PackKind;
  /** Set once something has been read, which then needs the room. */
  readonly isCompact: boolean;
  /** The spreadsheet that is being previewed. */
  readonly fileName: string | undefined;
  readonly codes: string;
  readonly onKind: (kind: PackKind) => void;
  readonly onCodes: (codes: string) => void;
  readonly onFiles: (files: readonly File[]) => void;
  readonly onPaste: (text: string, html: string) => void;
}

/** The ways in: PDFs and other files, and the clipboard. */
export function PackSources({ kind, isCompact, fileName, codes, onKind, onCodes, onFiles, onPaste }: Props) {
  const title = isCompact ? '添加 PDF：拖到此处，或点击选择' : '把手册的 PDF 拖到此处，或点击选择';
  return (
    <section className={isCompact ? 'card pack-sources compact' : 'card pack-sources'} aria-label="选择文件">
      <div className="pack-options">
        <label>
          种类
          <Select
            options={PACK_KINDS.map((each) => ({ value: each.kind, label: each.title }))}
            value={kind.kind}
            onChange={(picked) => onKind(findPackKind(picked) ?? kind)}
          />
        </label>
        {!kind.form && (
          <label htmlFor="default-codes">
            行业代码
            <Input
              id="default-codes"
              placeholder="Excel 或粘贴的表中没有时填"
              defaultValue={codes}
              onBlur={({ target }) => onCodes(target.value.trim())}
              onPressEnter={({ currentTarget }) => onCodes(currentTarget.value.trim())}
            />
          </label>
        )}
        <Button onClick={() => download(`${kind.title}模板.csv`, writeCsv(kind.template), 'text/csv')}>
          下载空白模板
        </Button>
      </div>
      <FileDrop
        multiple
        title={fileName ?? title}
        hint="一个或多个 PDF，或包含 PDF 的 zip 压缩包；也可以是一个 Excel、CSV 或系数包文件"
        isBusy={false}
        onFile={(file, all) => file === all[0] && onFiles(all)}
      />
      <Input.TextArea
        aria-label="粘贴表格"
        placeholder="或者从 Word、WPS、Excel 连标题和表头一起复制表格，点击此处，按 Ctrl+V 粘贴"
        value=""
        onPaste={({ clipboardData }) =>
          onPaste(clipboardData.getData('text/plain'), clipboardData.getData('text/html'))
        }
      />
      {!isCompact && (
        <ul className="muted">
          <li>文件只在本机上读取，不联网。PDF 要能选中文字，扫描件无法读取。</li>
          {kind.form ? (
            <li>手册中分地区的表，读出后指定各列即可。用模板的，填写地区（省或地市，全国通用的填“全国”）和系数。</li>
          ) : (
            <>
              <li>每本手册存为一个系数包，每个系数都记下所在的表和页。保存前可以对照原页核对、更正。</li>
              <li>
                Excel 按手册的表原样给出即可，合并的单元格、续表、kg/t-原料、1.58×10⁻²、19S
                都能识别。生活垃圾处理厂的行业代码填 7820。
              </li>
            </>
          )}
        </ul>
      )}
    </section>
  );
}

/** Takes files dropped anywhere in the window. Beside the drop area, the browser would open a PDF in the app's place. */
export function useDropAnywhere(onFiles: (files: readonly File[]) => void): void {
  const isStray = (event: DragEvent) => !event.defaultPrevented && event.dataTransfer?.types.includes('Files');
  useListener(window, 'dragover', (event) => isStray(event) && event.preventDefault());
  useListener(window, 'drop', (event) => {
    if (!isStray(event)) return;
    event.preventDefault();
    onFiles(Array.from(event.dataTransfer?.files ?? []));
  });
}
