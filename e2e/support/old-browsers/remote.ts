import { type ChildProcess, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { WebSocket } from 'ws';

// Playwright drives neither Chromium 87 nor a stock Firefox. Both take numbered JSON commands over a WebSocket.

/** What a test needs of a running browser. */
export interface OldBrowser {
  readonly open: (url: string) => Promise<void>;
  /** Runs an expression in the page, and gives its value, which must be a string. */
  readonly evaluate: (expression: string) => Promise<string>;
  readonly click: (x: number, y: number) => Promise<void>;
  readonly type: (text: string) => Promise<void>;
  readonly pressEnter: () => Promise<void>;
  readonly screenshot: () => Promise<Buffer>;
  readonly pdf: () => Promise<Buffer>;
  readonly quit: () => Promise<void>;
}

export interface Setting {
  /** Holds the browser's data from one start to the next. */
  readonly profile: string;
  readonly downloads: string;
  /** Hears of each script error. */
  readonly onFault: (fault: string) => void;
}

/** Starts a browser, and connects to the address that it announces. */
export async function startRemote(program: string, parameters: string[], env: object, suffix = '') {
  const child = spawn(program, parameters, { env: { ...process.env, ...env }, stdio: ['pipe', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  // A test that runs out of time must leave no browser behind.
  process.once('exit', () => child.kill());
  const socket = new WebSocket(`${await addressOf(child)}${suffix}`, { perMessageDeflate: false });
  await once(socket, 'open');

  const events = new EventEmitter();
  socket.on('message', (data) => {
    const message = JSON.parse(String(data));
    events.emit(String(message.id ?? message.method), message.id ? message : message.params);
  });
  let count = 0;
  async function send(method: string, params = {}, envelope = {}) {
    const id = ++count;
    socket.send(JSON.stringify({ id, method, params, ...envelope }));
    const silence = [{ error: 'no answer' }];
    const [reply] = await once(events, String(id), { signal: AbortSignal.timeout(60_000) }).catch(() => silence);
    if (reply.error) throw new Error(`${method}: ${JSON.stringify([reply.error, reply.message])}`);
    return reply.result;
  }
  socket.on('error', () => child.kill());
  return { send, events, child, exited };
}

function addressOf(child: ChildProcess): Promise<string> {
  let said = '';
  return new Promise((resolve, reject) => {
    child.stderr?.on('data', (chunk) => {
      said += chunk;
      const address = /listening on (ws:\S+)\n/.exec(said)?.[1];
      if (address) resolve(address);
    });
    child.once('exit', () => reject(new Error(`The browser did not start:\n${said}`)));
  });
}
