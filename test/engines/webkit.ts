import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './loopback.ts';
import { findProgram } from './programs.ts';

const START_ATTEMPTS = 5;
const START_TIMEOUT_MS = 20_000;
// https://w3c.github.io/webdriver/#keyboard-actions
const KEYS = { Tab: '\uE004', Enter: '\uE006', Escape: '\uE00C', ArrowLeft: '\uE012', ArrowRight: '\uE014' };

/** Starts a program in a process group of its own, so that stopping it stops its children too. */
function start(path, args, options) {
  const child = spawn(path, args, { detached: true, stdio: 'ignore', ...options });
  function stop() {
    process.off('exit', stop);
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
  }
  process.on('exit', stop);
  return { child, stop };
}

/** WebKitGTK has no headless mode. */
async function startDisplay() {
  const args = ['-displayfd', '1', '-screen', '0', '1600x1200x24', '-nolisten', 'tcp', '-terminate', '60'];
  const { child, stop } = start(findProgram('display'), args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await once(child.stdout, 'data');
  return { name: `:${String(number).trim()}`, stop };
}

async function command(url, method, body, timeout = 60_000) {
  const response = await fetch(url, { method, body: JSON.stringify(body), signal: AbortSignal.timeout(timeout) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

async function startSession(display, proxyPort) {
  const port = await freePort();
  const env = { ...process.env, DISPLAY: display, GDK_BACKEND: 'x11', LIBGL_ALWAYS_SOFTWARE: '1', NO_AT_BRIDGE: '1' };
  const { stop } = start(findProgram('webkit'), [`--port=${port}`], { env });
  const origin = `http://127.0.0.1:${port}`;
  const through = `127.0.0.1:${proxyPort}`;
  const proxy = { proxyType: 'manual', httpProxy: through, sslProxy: through, noProxy: ['127.0.0.1', 'localhost'] };
  try {
    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await command(`${origin}/status`, 'GET').catch(() => false)) && Date.now() < deadline) await sleep(100);
    const capabilities = { alwaysMatch: { proxy } };
    const { sessionId } = await command(`${origin}/session`, 'POST', { capabilities }, START_TIMEOUT_MS);
    const url = `${origin}/session/${sessionId}`;
    await command(`${url}/url`, 'POST', { url: 'about:blank' }, START_TIMEOUT_MS);
    return { url, stop };
  } catch (error) {
    stop();
    throw error;
  }
}

/** About one start in five hangs, so the start is tried again. A test never is. */
async function startSessionWithRetries(display, proxyPort) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await startSession(display.name, proxyPort);
    } catch (error) {
      if (attempt < START_ATTEMPTS) continue;
      display.stop();
      throw error;
    }
  }
}

/** WebKitGTK under plain WebDriver, as a driver: see `engine.ts`. */
export async function launchWebKit(proxyPort) {
  const display = await startDisplay();
  const session = await startSessionWithRetries(display, proxyPort);
  const post = (path, body) => command(session.url + path, 'POST', body);
  const run = (expression) => post('/execute/sync', { script: `return ${expression}`, args: [] });
  const act = (type, actions) => post('/actions', { actions: [{ id: type, type, actions }] });
  return {
    goto: (url) => post('/url', { url }),
    run,
    async resize(width, height) {
      // The window has a toolbar, and a least width of about 450 px.
      const toolbar = await run('outerHeight - innerHeight');
      await post('/window/rect', { width, height: height + toolbar });
    },
    clickAt: (x, y) =>
      act('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    press: (key) =>
      act(
        'key',
        ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] })),
      ),
    screenshot: async () => Buffer.from(await command(`${session.url}/screenshot`, 'GET'), 'base64'),
    async close() {
      await command(session.url, 'DELETE', undefined, 5000).catch(() => {});
      session.stop();
      display.stop();
    },
  };
}
