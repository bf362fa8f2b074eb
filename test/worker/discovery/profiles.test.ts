import { expect, test } from 'vitest';
import { feedOfProfile } from '../../../worker/discovery/profiles.ts';

const VIDEOS = 'https://www.youtube.com/feeds/videos.xml';

test.each([
  ['https://www.youtube.com/channel/UCab_c-1', `${VIDEOS}?channel_id=UCab_c-1`],
  ['https://m.youtube.com/channel/UCabc/videos?view=0', `${VIDEOS}?channel_id=UCabc`],
  ['https://youtube.com/playlist?list=PLa-b_1&si=x', `${VIDEOS}?playlist_id=PLa-b_1`],
  ['https://www.youtube.com/watch?v=abc&list=PL1', `${VIDEOS}?playlist_id=PL1`],
  ['https://social.example/@ann', 'https://social.example/@ann.rss'],
  ['https://social.example/@ann/tagged/tea/', 'https://social.example/@ann/tagged/tea.rss'],
  ['https://bsky.app/profile/ann.bsky.social', 'https://bsky.app/profile/ann.bsky.social/rss'],
  ['https://bsky.app/profile/did:plc:abc/', 'https://bsky.app/profile/did:plc:abc/rss'],
  ['https://www.reddit.com/r/tea/', 'https://www.reddit.com/r/tea/.rss'],
  ['https://old.reddit.com/r/tea+coffee/new', 'https://old.reddit.com/r/tea+coffee/new/.rss'],
  ['https://www.reddit.com/r/tea/top/?t=week', 'https://www.reddit.com/r/tea/top/.rss?t=week'],
  ['https://reddit.com/u/ann', 'https://reddit.com/user/ann/.rss'],
  ['https://github.com/ann/tea.js', 'https://github.com/ann/tea.js/releases.atom'],
  ['https://github.com/ann/tea.git', 'https://github.com/ann/tea/releases.atom'],
  ['https://github.com/ann/tea/releases/', 'https://github.com/ann/tea/releases.atom'],
  ['https://github.com/ann/tea/tags', 'https://github.com/ann/tea/tags.atom'],
  ['https://medium.com/@ann.lee', 'https://medium.com/feed/@ann.lee'],
  ['https://medium.com/tea-times', 'https://medium.com/feed/tea-times'],
  ['https://medium.com/tag/tea', 'https://medium.com/feed/tag/tea'],
  ['https://ann.medium.com/', 'https://ann.medium.com/feed'],
  ['https://ann.substack.com/?utm_source=x', 'https://ann.substack.com/feed'],
  ['https://substack.com/@ann', 'https://ann.substack.com/feed'],
  ['https://ann.tumblr.com', 'https://ann.tumblr.com/rss'],
  ['https://ann.tumblr.com/tagged/tea', 'https://ann.tumblr.com/tagged/tea/rss'],
  ['https://www.tumblr.com/ann', 'https://ann.tumblr.com/rss'],
  ['https://medium.com/@ann/a-post-1a2b', 'https://medium.com/feed/@ann'],
  ['https://medium.com/tea-times/a-post-0123456789ab', 'https://medium.com/feed/tea-times'],
  ['https://ann.medium.com/a-post-0123456789ab', 'https://ann.medium.com/feed'],
  ['https://ann.tumblr.com/post/1/a-post', 'https://ann.tumblr.com/rss'],
  ['https://www.tumblr.com/ann/1/a-post', 'https://ann.tumblr.com/rss'],
  ['https://dev.to/ann', 'https://dev.to/feed/ann'],
  ['https://dev.to/t/tea', 'https://dev.to/feed/tag/tea'],
  ['https://letterboxd.com/ann/', 'https://letterboxd.com/ann/rss/'],
  ['https://letterboxd.com/ann/films/diary/', 'https://letterboxd.com/ann/rss/'],
])('%s has its feed at %s, which is left as it is', (address, feed) => {
  expect([feedOfProfile(address), feedOfProfile(feed)]).toEqual([feed, undefined]);
});

test.each([
  'https://www.youtube.com/@ann',
  'https://www.youtube.com/watch?v=abc',
  'https://www.tiktok.com/@ann',
  'https://social.example/@ann/1234',
  'https://social.example/@ann@other.example',
  'https://bsky.app/profile/ann.bsky.social/post/1',
  'https://www.reddit.com/r/tea.rss',
  'https://www.reddit.com/r/tea/comments/1/title/',
  'https://github.com/ann',
  'https://github.com/orgs/tea',
  'https://github.com/ann/tea/commits/main.atom',
  'https://notgithub.com/ann/tea',
  'https://github.com.example.org/ann/tea',
  'https://medium.com/p/0123456789ab',
  'https://ann.tumblr.com/post/1/rss',
  'https://www.tumblr.com/tagged/2024',
  'https://ann.substack.com/p/a-post',
  'https://www.tumblr.com/explore',
  'https://dev.to/feed',
  'https://dev.to/ann/a-post',
  'https://letterboxd.com/film/tea/',
  'https://example.com/',
])('%s is no profile', (address) => {
  expect(feedOfProfile(address)).toBeUndefined();
});
