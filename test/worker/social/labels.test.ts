import { expect, test } from 'vitest';
import { feedOf, json, parse } from '../feed/support.ts';
import { account, answer, BO, card, label, pictures, post, quote } from './bluesky-samples.ts';

const SERVICE = { src: 'did:plc:ar7c4by46qjdydhdevvrndac' };
const labelled = (...labels) => post(1, 'Secret', { author: BO, labels, embed: pictures('A') });
const quoting = (view) => feedOf(answer(post(2, 'Look', { embed: quote(view) }))).items[0].content_html;

test.each(
  'spam scam impersonation security unsafe-link threat extremist illicit rude engagement-farming inauthentic'.split(
    ' ',
  ),
)('%s hides and withdraws a post, its quote, or a whole account', (value) => {
  const view = labelled(label(value, SERVICE));
  expect(parse(answer(view))).toMatchObject({ feed: { items: [] }, withdrawn: [view.uri] });
  expect(quoting(view)).not.toContain('blockquote');
  expect(parse(answer(post(1, 'A', { author: account('ann', { labels: view.labels }) }))).withdrawn).toBe('all');
});

test.each('self-harm sensitive intolerant misleading misinformation rumor brand-new'.split(' '))(
  '%s covers the words',
  (value) => {
    const view = labelled(label(value, SERVICE));
    const { feed, withdrawn } = parse(answer(view));
    expect([feed.items[0].summary, feed.items[0].image, withdrawn]).toEqual(['Content warning', undefined, []]);
    expect(quoting(view)).not.toMatch(/Secret|<img/);
  },
);

test.each([
  [[label('brand-new')]],
  [[label('spam', SERVICE), label('spam', { ...SERVICE, neg: true })]],
  [[label('nudity', SERVICE)]],
])('%j leaves the words', (labels) => {
  expect(feedOf(answer(labelled(...labels))).items[0].summary).toBe('Secret');
});

test('an answer is known by its shape', () => {
  const feed = [{ post: post(1, 'One') }];
  expect(feedOf(JSON.stringify({ news: { feed: [] }, cursor: null, feed, more: 1 })).items).toHaveLength(1);
  expect(feedOf('{"news":1,"feed":[]}').items).toEqual([]);
  expect(parse('{"data":{"feed":[]}}').kind).toBe('error');
  expect(feedOf(json([{ id: 'a' }], { feed: [] })).items).toHaveLength(1);
});

test.each([
  ['https://example.com/a.gif?w=1', 'Cat', 'Alt: A cat dances', 'A cat dances'],
  ['https://example.com/a', 'Keys', 'ALT: what it does', 'Keys ALT: what it does'],
])('the card of %s', (uri, title, description, summary) => {
  expect(feedOf(answer(post(1, '', { embed: card({ uri, title, description }) }))).items[0].summary).toBe(summary);
});
