import { expect, onTestFinished, test, vi } from 'vitest';
import { parseFeed } from '../../../worker/feed/index.ts';
import { checkPublisher } from '../../../worker/keeper/check.ts';
import { parseHostPattern } from '../../../worker/publisher/hosts.ts';
import { rss, serving } from '../../support/lab.ts';
import { startServer } from '../../support/server.ts';

vi.mock('../../../worker/feed/index.ts', { spy: true });

test('a 304 or an identical body parses nothing', async () => {
  const answers = [
    serving(rss(['A']), { etag: '"1"' }),
    serving('', {}, 304),
    serving(rss(['A'])),
    serving(rss(['B'])),
  ];
  const publisher = await startServer((request, response) => answers.shift()(request, response));
  onTestFinished(publisher.close);
  const source = { address: publisher.origin, hosts: [parseHostPattern(publisher.host)] };
  const steps = [];
  for (let previous; answers.length > 0; ) {
    const result = await checkPublisher(source, previous, fetch);
    previous = { origin: result.origin, readCopy() {} };
    steps.push(`${result.kind} ${parseFeed.mock.calls.length}`);
  }
  expect(steps).toEqual(['parsed 1', 'not-modified 1', 'same-bytes 1', 'parsed 2']);
});
