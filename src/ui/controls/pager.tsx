import { Pagination, type PaginationProps } from 'antd';

interface Props extends Pick<PaginationProps, 'current' | 'onChange' | 'aria-label'> {
  readonly pageSize: number;
  readonly total: number;
}

/** Turns the pages of a list. It shows nothing while there is only one. */
export function Pager(props: Props) {
  // `hideOnSinglePage` would still generate its styles.
  if (props.total <= props.pageSize) return null;
  return <Pagination data-repeats className="pages" size="small" showSizeChanger={false} {...props} />;
}
