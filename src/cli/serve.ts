import { networkInterfaces } from 'node:os';
import { fileURLToPath } from 'node:url';
import { getOwn } from '../engine/calc/raw';
import { UsageError } from './io';

/** The browser stores records per origin, so on another port the app would look empty. */
export const PORT = 4610;

const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ '../dist', import.meta.url));

function toPortError(error: unknown): UsageError {
  const code = String(getOwn(error, 'code'));
  const cause =
    code === 'EADDRINUSE'
      ? `端口 ${PORT} 已被占用。如果本软件已在运行，直接打开 http://localhost:${PORT}/ 即可；否则请关闭占用该端口的程序。`
      : `无法使用端口 ${PORT}（系统报告 ${code}）。请检查防火墙或安全软件的设置。`;
  return new UsageError(`${cause}本软件不改用其他端口，因为换了端口就看不到以前的记录。`);
}

function classroomLines(): string[] {
  const addresses = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  return [
    ...addresses
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      .map(({ address }) => `同一网络里的其他电脑：http://${address}:${PORT}/`),
    '记录存在各人自己的浏览器中。其他电脑离开这个网络即无法打开，请在下课前备份。',
  ];
}

/** Serves the built app as static files, and returns the message to print. The server accepts no data. */
export async function serve(isClassroom: boolean): Promise<string> {
  // Imported lazily: loading them takes longer than `calc` needs for a record.
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  // `no-cache` makes the browser revalidate, so that it notices a new build.
  const files = sirv(APP_FOLDER, {
    etag: true,
    setHeaders: (response) => response.setHeader('Cache-Control', 'no-cache'),
  });
  const server = createServer(files);
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error) => reject(toPortError(error)));
    server.listen(PORT, isClassroom ? '0.0.0.0' : '127.0.0.1', resolve);
  });
  const others = isClassroom ? classroomLines() : [];
  return [`产排污核算已启动。请用浏览器打开 http://localhost:${PORT}/`, ...others, '按 Ctrl+C 停止。'].join('\n');
}
