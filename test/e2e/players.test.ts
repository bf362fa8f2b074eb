// Podcasts and videos. Every outside host is answered by a route.
import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { getPlayerUrl } from '../../widget/view/post-media.ts';
import { rss, serving } from '../support/lab.ts';
import { silence } from '../support/sound.ts';
import { makePosts } from '../support/stage.ts';
import {
  answerWith,
  documentOf,
  eventually,
  focused,
  outsideRequests,
  servePictures,
  settle,
  styleOf,
  useStage,
} from '../support/use-stage.ts';

const stage = useStage();
const ART = 'https://pictures.example/art.svg';
const PLAYERS = /youtube|vimeo/;
const WATCH = 'https://www.youtube.com/watch?v=aB3_-6789xY';
const YOUTUBE = 'https://www.youtube-nocookie.com/embed/aB3_-6789xY?autoplay=1';
const VIMEO = 'https://player.vimeo.com/video/7654321?autoplay=1&dnt=1';

const episodes = (count = 2) =>
  makePosts(count).map((post, index) => ({
    ...post,
    image: ART,
    attachments: [{ url: `https://sound.example/${index + 1}.wav`, mime_type: 'audio/wav' }],
  }));
const videos = (...urls) => makePosts(urls.length).map((post, index) => ({ ...post, url: urls[index], image: ART }));

async function prepare(page) {
  await servePictures(page);
  await page.route(/sound\.example/, (route) => route.fulfill({ contentType: 'audio/wav', body: silence(90) }));
  await page.route(PLAYERS, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<html lang="en"><title>A player</title><button>Mute</button>' }),
  );
}
const embed = (posts, attributes) => stage.embed({ feed: stage.publish(posts).url, ...attributes }, { prepare });
const asked = (page, pattern) => outsideRequests(page).filter((request) => pattern.test(request.url()));
/** The files that can be heard. */
const sounding = (page) =>
  page
    .locator('audio')
    .evaluateAll((all) =>
      all.filter((each) => !each.paused && each.currentTime).map(({ src }) => src.split('/').pop()),
    );
const marksOn = (page) =>
  page.part('picture').evaluateAll((all) => all.map((each) => getComputedStyle(each, '::after').content !== 'none'));
const session = (page) =>
  page.evaluate(() => {
    const { title, artist, artwork } = navigator.mediaSession.metadata;
    return [title, artist, ...artwork.map(({ src }) => src)];
  });

describe('a podcast', () => {
  for (const layout of ['list', 'cards', 'carousel', 'timeline', 'badge']) {
    for (const mode of ['reader', 'plain']) {
      const tags = layout === 'list' ? [] : ['matrix'];
      test(`plays by keyboard in ${layout}, ${mode}, and is not fetched before`, { tags }, async () => {
        const page = await embed(episodes(), { layout, mode });
        if (layout === 'badge') await page.part('badge').click();
        await eventually(() => page.part('play').allTextContents()).toEqual(['Play', 'Play']);
        await settle(page);
        expect(asked(page, /sound/)).toEqual([]);
        await page.part('play').first().press('Enter');
        await eventually(() => sounding(page)).toEqual(['1.wav']);
        expect([await focused(page), await page.part('article').count()]).toEqual(['Pause', 0]);
        await page.keyboard.press('Space');
        await eventually(() => sounding(page)).toEqual([]);
      });
    }
  }

  test('goes on through other posts, the way back and a refresh that drops it', async () => {
    const page = await embed(episodes());
    await page.part('play').first().click();
    await eventually(() => sounding(page)).toEqual(['1.wav']);
    expect(await session(page)).toEqual(['Post 1', 'Field notes', ART]);
    await page.locator('audio[controls]').evaluate((audio) => {
      window.breaks = [];
      for (const name of ['pause', 'emptied']) audio.addEventListener(name, () => window.breaks.push(name));
    });
    await page.link('Post 2').click();
    await page.button('Back').click();
    await answerWith(documentOf(makePosts(1, 'Other')))(page);
    await page.button('Refresh').click();
    await eventually(page.titles).toContain('Other 1');
    expect([await sounding(page), await page.evaluate(() => window.breaks)]).toEqual([['1.wav'], []]);
  });

  test('has one player, whose own controls the buttons follow, and opens with its button above the artwork', async () => {
    const page = await embed(episodes());
    await page.part('play').first().click();
    await page.link('Post 2').click();
    const [button, artwork] = [await page.part('play').boundingBox(), await page.part('media').boundingBox()];
    expect(button.y + button.height).toBeLessThanOrEqual(artwork.y);
    await page.button('Play').click();
    await eventually(() => sounding(page)).toEqual(['2.wav']);
    expect((await session(page))[0]).toBe('Post 2');
    await page.locator('audio').press('Space');
    await page.button('Play').waitFor();
  });

  test('stops, and is stopped by, every other sound of ours on the page', async () => {
    const note = { id: 'note', content_html: '<audio src="https://sound.example/note.wav"></audio>' };
    const other = stage.element({ feed: stage.publish([...videos(WATCH), note]).url, layout: 'timeline' });
    const page = await stage.visit(stage.tag({ feed: stage.publish(episodes(1)).url }) + other, { prepare });
    await eventually(() => page.part('play').count()).toBe(2);
    await page.part('play').first().click();
    await eventually(() => sounding(page)).toEqual(['1.wav']);
    await page.locator('[part=content] audio').press('Space');
    await eventually(() => sounding(page)).toEqual(['note.wav']);
    await page.part('play').last().click();
    await eventually(() => sounding(page)).toEqual([]);
    await page.part('play').first().click();
    await eventually(() => sounding(page)).toEqual(['1.wav']);
    await eventually(() => page.locator('iframe').count()).toBe(0);
  });

  test('ends when connecting is switched off, after which its host is named first', async () => {
    const page = await embed(episodes(1));
    await page.button('Play').click();
    await eventually(() => sounding(page)).toEqual(['1.wav']);
    await page.getByRole('switch').click();
    await eventually(() => page.locator('audio').count()).toBe(0);
    await page.button('Load media from sound.example').click();
    await eventually(() => sounding(page)).toEqual(['1.wav']);
    expect(await session(page)).toEqual(['Post 1', 'Field notes']);
  });

  test('settles after a pause and a play at once, as in seeking', async () => {
    const page = await embed(episodes(1));
    await page.button('Play').click();
    await eventually(() => sounding(page)).toEqual(['1.wav']);
    await page.locator('audio').evaluate((audio) => {
      window.turns = [];
      for (const name of ['play', 'pause']) audio.addEventListener(name, () => window.turns.push(name));
      audio.pause();
      audio.play();
    });
    await settle(page);
    expect([await page.evaluate(() => window.turns), await sounding(page)]).toEqual([['pause', 'play'], ['1.wav']]);
    await page.button('Pause').waitFor();
  });

  test('keeps its player off the focus, and lets it go on Close and at the end', async () => {
    const page = await embed(episodes(10));
    await page.part('play').first().click();
    for (let presses = 0; presses < 20; presses++) {
      await page.keyboard.press('Tab');
      const gap = await page.part('player').evaluate((player) => {
        const { bottom } = player.getRootNode().activeElement.getBoundingClientRect();
        return player.getBoundingClientRect().top - bottom;
      });
      expect(gap).toBeGreaterThanOrEqual(0);
    }
    await page.button('Close').press('Enter');
    expect([await page.part('player').count(), await focused(page)]).toEqual([0, 'Field notes']);

    await page.route(/2\.wav/, (route) => route.fulfill({ contentType: 'audio/wav', body: silence(1) }));
    await page.part('play').nth(1).click();
    await page.button('Pause').waitFor();
    await page.part('player').waitFor({ state: 'detached' });
  });

  test('that cannot be played says so, and is tried again on the next press', async () => {
    const page = await embed(episodes(1));
    await page.route(/sound\.example/, (route) => route.fulfill({ status: 404 }), { times: 1 });
    await page.button('Play').click();
    await page.getByRole('alert').getByText('Could not play the file from sound.example.').waitFor();
    await page.button('Play').click();
    await eventually(() => sounding(page)).toEqual(['1.wav']);
  });
});

describe('a video', () => {
  test('gets a frame only from a well-formed id at a known host', async () => {
    const frames = (...urls) => [...new Set(urls.map((url) => getPlayerUrl({ url })?.href))];
    expect(
      frames(
        WATCH,
        'https://m.youtube.com/watch?list=x&v=aB3_-6789xY&t=4',
        'https://www.youtube.com/shorts/aB3_-6789xY',
        'http://youtu.be/aB3_-6789xY?si=1',
      ),
    ).toEqual([YOUTUBE]);
    const paths = ['7654321', 'channels/picks/7654321#t=1', 'groups/short-films/videos/7654321'];
    expect(frames(...paths.map((path) => `https://vimeo.com/${path}`))).toEqual([VIMEO]);
    expect(
      frames(
        undefined,
        `${WATCH}Z`,
        `${WATCH}/../x`,
        'https://www.youtube.com/watch?v=short',
        'https://www.youtube.com.elsewhere.example/watch?v=aB3_-6789xY',
        `https://elsewhere.example/?${WATCH}`,
        'https://vimeo.com/7654321x',
        'https://vimeo.com/about',
        'https://vimeo.com/groups/7654321',
      ),
    ).toEqual([undefined]);
  });

  test('has a mark on its card, and plays in the opened post, beside the link to the original', async () => {
    const page = await embed(videos(WATCH, 'https://publisher.example/'), { layout: 'cards' });
    await eventually(() => marksOn(page)).toEqual([true, false]);
    await page.link('Post 1').click();
    await page.part('media').waitFor();
    await settle(page);
    expect(asked(page, PLAYERS)).toEqual([]);
    const still = await page.part('media').boundingBox();
    await page.button('Play').press('Enter');
    await page.frameLocator('iframe').getByText('Mute').waitFor();
    const [request] = asked(page, PLAYERS);
    expect([request.url(), request.headers().referer]).toEqual([YOUTUBE, `${stage.site.origin}/`]);
    expect(await page.locator('iframe').boundingBox()).toEqual(still);
    expect(await page.locator('iframe').evaluate((frame) => frame.getRootNode().activeElement === frame)).toBe(true);
    expect(await page.link('Open the original').getAttribute('href')).toBe(WATCH);
  });

  test('in the timeline, goes when connecting is switched off, after which its host is named first', async () => {
    const page = await embed(videos('https://vimeo.com/7654321'), { layout: 'timeline' });
    await page.button('Play').click();
    expect(await page.locator('iframe').getAttribute('src')).toBe(VIMEO);
    await page.getByRole('switch').click();
    await page.button('Load media from player.vimeo.com').click();
    await page.frameLocator('iframe').getByText('Mute').waitFor();
  });

  test('stops when the badge closes', async () => {
    const page = await embed(videos(WATCH), { layout: 'badge' });
    await page.part('badge').click();
    await page.link('Post 1').click();
    await page.button('Play').click();
    await page.frameLocator('iframe').getByText('Mute').waitFor();
    await page.mouse.click(1200, 700);
    await eventually(() => page.locator('iframe').count()).toBe(0);
    await page.part('badge').click();
    await page.button('Play').waitFor();
  });

  test('has no mark on its card under a warning', async () => {
    const film = { attachments: [{ url: 'https://sound.example/film.mp4', mime_type: 'video/mp4' }] };
    const [open, warned] = makePosts(2).map((post) => ({ ...post, ...film }));
    const answer = answerWith(
      documentOf([
        { ...open, image: ART },
        { ...warned, _warning: 'Spiders' },
      ]),
    );
    const page = await stage.embed(
      { feed: 'any', layout: 'cards' },
      { prepare: (page) => Promise.all([prepare(page), answer(page)]) },
    );
    expect(await marksOn(page)).toEqual([true, false]);
  });

  test('fills its place with its still, and has one cover if it is rated adult', async () => {
    const still = `<media:thumbnail url="${ART}"/>`;
    const document = rss([
      { title: 'Open', link: WATCH, extra: still },
      { title: 'Rated', link: `${WATCH}&amp;t=1`, extra: `${still}<media:rating>adult</media:rating>` },
    ]).replace('<rss', '<rss xmlns:media="http://search.yahoo.com/mrss/"');
    const feed = stage.publisher.serve(serving(document));
    const page = await stage.embed({ feed, layout: 'timeline' }, { prepare });
    expect(await styleOf(page.part('media'), 'objectFit')).toBe('cover');
    expect([await page.locator('summary').count(), await page.part('play').count()]).toEqual([1, 1]);
    await page.locator('summary').click();
    await eventually(() => page.part('play').count()).toBe(2);
  });

  test('and a podcast play under the policy of /embed', async () => {
    const feed = stage.publish([...videos(WATCH), { ...episodes(2)[1] }]).url;
    const page = await stage.visit('', { prepare });
    await page.goto(`${stage.worker.origin}/embed?${new URLSearchParams({ feed, layout: 'timeline' })}`);
    await page.part('play').first().click();
    await page.frameLocator('iframe').getByText('Mute').waitFor();
    await page.button('Play').click();
    await eventually(() => sounding(page)).toEqual(['2.wav']);
  });
});

test("the demo's episodes and films play", async () => {
  for (const [tag, player] of Object.entries({ podcast: 'audio', video: 'video' })) {
    const page = await stage.embed({ feed: 'demo', tag, layout: 'timeline' });
    await page.locator('[part~=play], video').last().press('Space');
    await eventually(() =>
      page
        .locator(player)
        .last()
        .evaluate(({ currentTime }) => currentTime),
    ).toBeGreaterThan(0);
  }
});

test.each(['light', 'dark'])('axe finds nothing in players, %s', { tags: 'matrix', timeout: 60_000 }, async (theme) => {
  const page = await embed([...videos(WATCH), episodes()[1]], { theme });
  await page.evaluate(axe.source);
  const violations = () =>
    page.evaluate(async () => (await window.axe.run(document, { iframes: false })).violations.map(({ id }) => id));
  await page.button('Play').click();
  await eventually(() => sounding(page)).toEqual(['2.wav']);
  expect(await violations()).toEqual([]);
  await page.link('Post 1').click();
  expect(await violations()).toEqual([]);
  await page.button('Play').click();
  expect(await violations()).toEqual([]);
});
