export const WRITE_FAILED_MESSAGE = '保存失败，原来的内容未变。请检查磁盘空间，然后重试。';
const TAKEN_OVER = '未保存：较新的版本已接管本机的记录。请关闭本窗口，改用较新的版本。';

export const writeErrorMessage = (error: unknown): string =>
  /DatabaseClosed/.test(String(error)) ? TAKEN_OVER : WRITE_FAILED_MESSAGE;
