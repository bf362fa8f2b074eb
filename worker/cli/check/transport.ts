// How an answer travels: compressed, revalidated, and readable from another origin.

import { Fault } from './checklist.ts';
import { type Deployment, feedPath } from './deployment.ts';
import { type Answer, SOMETHING_IN_FRONT, unexpected } from './diagnosis.ts';

/** Stands for any site. It is only ever sent as a header. */
const ANY_PAGE = 'https://any-site.example';

async function read(deployment: Deployment, name: string, headers: Record<string, string> = {}): Promise<Answer> {
  const answer = await deployment.ask(feedPath(name), { headers });
  if (answer.status === 200 && answer.json._feedwren) return answer;
  throw unexpected(answer, `${SOMETHING_IN_FRONT} that changes the body or its Content-Encoding.`);
}

export async function checkCompression(deployment: Deployment, name: string): Promise<string> {
  const coding = (await read(deployment, name)).headers.get('content-encoding');
  const advice = `${SOMETHING_IN_FRONT} that changes Accept-Encoding.`;
  if (!coding) throw new Fault(`${name} came uncompressed`, advice);
  const unasked = (await read(deployment, name, { 'accept-encoding': 'identity' })).headers.get('content-encoding');
  if (unasked && unasked !== 'identity')
    throw new Fault(`${name} came as ${unasked} to a client that did not ask`, advice);
  return `${coding}, and plain for a client that does not ask`;
}

export async function checkRevalidation(deployment: Deployment, name: string): Promise<string> {
  const { headers } = await read(deployment, name);
  const caching = headers.get('cache-control');
  if (!caching?.includes('no-cache')) {
    throw new Fault(
      `Cache-Control is ${caching ?? 'missing'}, so readers may see old posts`,
      `${SOMETHING_IN_FRONT} that caches.`,
    );
  }
  const advice = `${SOMETHING_IN_FRONT} that drops or changes ETag or If-None-Match.`;
  let tag = headers.get('etag');
  // Twice, since the feed may have changed just then.
  for (let tries = 0; tag && tries < 2; tries++) {
    const again = await deployment.ask(feedPath(name), { headers: { 'if-none-match': tag } });
    if (again.status === 304) return `an unchanged feed is not sent again, ${again.ms} ms`;
    if (again.status !== 200) throw unexpected(again, advice);
    tag = again.headers.get('etag');
  }
  throw new Fault(tag ? `${name} is sent again to a reader who has it` : `${name} has no ETag`, advice);
}

export async function checkCors(deployment: Deployment, path: string, given: string | undefined): Promise<string> {
  const origin = given ?? ANY_PAGE;
  const answer = await deployment.ask(path, { headers: { origin } });
  if (answer.json.code === 'origin-not-allowed') {
    throw given
      ? new Fault(`${given} is refused`, 'Add it to ALLOWED_ORIGINS, and deploy again.')
      : new Fault('only some origins are allowed', "Name your page's, as in --origin https://example.com, to try it.");
  }
  const preflight = await deployment.ask(path, {
    method: 'OPTIONS',
    headers: { origin, 'access-control-request-method': 'GET', 'access-control-request-headers': 'if-none-match' },
  });
  const allowsOrigin = ({ headers }: Answer): boolean =>
    ['*', origin].includes(headers.get('access-control-allow-origin') ?? '');
  const lists = ({ headers }: Answer, header: string, name: string): boolean =>
    (headers.get(header) ?? '').split(',').some((each) => [name, '*'].includes(each.trim().toLowerCase()));
  const fault = (seen: string): Fault => new Fault(seen, `${SOMETHING_IN_FRONT} that handles CORS.`);
  if (!allowsOrigin(answer)) throw fault(`Access-Control-Allow-Origin does not admit ${origin}`);
  if (!lists(answer, 'access-control-expose-headers', 'etag')) throw fault('a page may not read the ETag');
  if (
    preflight.status >= 300 ||
    !allowsOrigin(preflight) ||
    !lists(preflight, 'access-control-allow-headers', 'if-none-match')
  ) {
    throw fault(`the preflight is not granted (HTTP ${preflight.status})`);
  }
  return `${given ?? 'any page'} may call the API`;
}
