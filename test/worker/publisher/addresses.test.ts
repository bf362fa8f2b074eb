import { describe, expect, test } from 'vitest';
import { parseAddress } from '../../../worker/publisher/address.ts';
import { mayFetch, parseHostPattern } from '../../../worker/publisher/hosts.ts';

// These are pure functions: nothing in this file opens a connection.
const allows = (patterns, address) => mayFetch(new URL(address), patterns.split(' ').map(parseHostPattern));

describe('the wildcard', () => {
  test.each(
    `localhost LOCALHOST localhost. localhost.. app.localhost intranet printer.local db.internal nas.home.arpa
    127.0.0.1 127.1 127.0.0.1. 0x7f.0.0.1 0x7f000001 0177.0.0.1 2130706433 %31%32%37.0.0.1 ①②⑦.0.0.1 127。0。0。1
    0 0.0.0.0 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.1.1 100.64.0.1 198.18.0.1 192.0.0.1 224.0.0.1
    240.0.0.1 255.255.255.255 [::1] [0:0:0:0:0:0:0:1] [::] [::ffff:127.0.0.1] [::ffff:a00:1] [::127.0.0.1] [fc00::1]
    [fd12::1] [fe80::1] [fec0::1] [ff02::1] [64:ff9b::7f00:1] [2002:7f00:1::] [2001::1] example.com@127.0.0.1
    assets.feedwren.invalid`.split(/\s+/),
  )('never covers %s', (host) => {
    expect(allows('*', `http://${host}/feed`)).toBe(false);
  });

  test.each(['example.com', 'example.com:8443', '172.32.0.1', '[2606:4700::1]', 'localhost.example.com', 'bücher.de'])(
    'covers %s',
    (host) => expect(allows('*', `https://${host}/feed`)).toBe(true),
  );

  test.each(['ftp://example.com/', 'file:///feed.xml', 'data:text/xml,<rss/>', 'ws://example.com/'])(
    'never covers %s',
    (address) => expect(allows('* example.com', address)).toBe(false),
  );
});

test.each([
  ['example.com', 'https://example.com/', true],
  ['Example.COM', 'http://EXAMPLE.com./', true],
  ['example.com', 'https://example.com:443/', true],
  ['example.com', 'https://example.com:8443/', false],
  ['example.com', 'https://www.example.com/', false],
  ['example.com', 'https://notexample.com/', false],
  ['example.com', 'https://example.com.example.org/', false],
  ['example.com', 'https://example.com@example.org/', false],
  ['example.com', 'https://example.org\\@example.com/', false],
  ['example.com', 'https://example.org#@example.com/', false],
  ['example.com:80', 'http://example.com/', true],
  ['example.com:80', 'https://example.com/', false],
  ['bücher.de', 'https://xn--bcher-kva.de/', true],
  ['*.example.com', 'https://a.b.example.com/', true],
  ['*.example.com', 'https://example.com/', false],
  ['*.example.com', 'https://badexample.com/', false],
  ['*.localhost', 'http://app.localhost/', false],
  ['127.0.0.1:8080', 'http://127.0.0.1:8080/', true],
  ['127.0.0.1:8080', 'http://0x7f.1:8080/', true],
  ['127.0.0.1:8080', 'http://127.0.0.1:8081/', false],
  ['127.0.0.1:8080', 'http://localhost:8080/', false],
  ['127.0.0.1 *', 'http://127.0.0.1:8080/', false],
  ['[::1]:8080', 'http://[0::1]:8080/', true],
])('%s and %s: %s', (patterns, address, expected) => {
  expect(allows(patterns, address)).toBe(expected);
});

test.each([
  'https://example.com',
  'example.com/feed',
  'a b',
  'ex*mple.com',
  '*example.com',
  'me@example.com',
  'a:99999',
])('%s is no host pattern', (text) => expect(parseHostPattern(text)).toBeUndefined());

test.each([
  ['  https://example.com/feed \n', 'https://example.com/feed'],
  ['HTTPS://Example.com/a feed#top', 'https://example.com/a%20feed'],
  ['feed://example.com/rss', 'http://example.com/rss'],
  ['feed:https://example.com/rss', 'https://example.com/rss'],
  ['feed://https://example.com/rss', 'https://example.com/rss'],
  ['example.com', 'https://example.com/'],
  ['//example.com/rss', 'https://example.com/rss'],
  ['example.com:443/rss', 'https://example.com/rss'],
  ['example.com:8080/rss', 'http://example.com:8080/rss'],
  ['localhost:4000', 'http://localhost:4000/'],
  ['javascript:alert(1)', undefined],
  ['ftp://example.com/rss', undefined],
  ['/demo/feed.xml', undefined],
  ['', undefined],
])('reads %j as %s', (text, expected) => {
  expect(parseAddress(text)?.href).toBe(expected);
});
