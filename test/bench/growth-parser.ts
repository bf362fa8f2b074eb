import { parseFeed } from '../../worker/feed/index.ts';
import { makeDocument } from './growth-cases.ts';

process.on('message', ({ place, unit, bytes }) => {
  const source = { bytes: makeDocument(place, unit, bytes), url: 'https://example.com/feed' };
  const start = performance.now();
  parseFeed(source);
  process.send(performance.now() - start);
});
