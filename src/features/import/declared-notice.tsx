import { Alert } from 'antd';
import { ButtonLink } from '../../ui/controls/button';
import { routes } from '../../ui/routes';
import type { ImportPreviewData } from '../../worker/import-tasks';
import type { NamedFile } from './use-import';

/** The files that hold firms' own figures. */
export const findDeclaredFiles = (preview: ImportPreviewData | undefined, files: readonly NamedFile[]): File[] =>
  files.flatMap(({ name, file }) =>
    preview?.sheets.some((each) => each.file === name && each.hasDeclared) ? file : [],
  );

interface Props {
  readonly files: readonly File[];
  /** Set while records wait to be imported, which the figures may need. */
  readonly isEarly: boolean;
}

/** Leads on to the import of declared figures, with the same files. */
export function DeclaredNotice({ files, isEarly }: Props) {
  if (files.length === 0) return null;
  const names = files.map(({ name }) => `“${name}”`).join('');
  const link = !isEarly && (
    <ButtonLink variant="primary" size="small" to={routes.importDeclared} state={{ files }}>
      导入企业填报值
    </ButtonLink>
  );
  const next = isEarly
    ? '请先导入记录，随后可接着导入填报值。'
    : '填报值不是核算用的数据，须另行导入，无须重新选择文件。';
  return <Alert type="info" showIcon title={`${names}含有企业填报值。${next}`} action={link} />;
}
