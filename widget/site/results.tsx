// What the owner takes away, each with its button to copy it.
import type { ComponentChildren, VNode } from 'preact';
import { Copyable } from '../admin/common/copyable.tsx';
import type { Setup } from './choices.ts';
import { addressAt, fragmentAt, iframeFor, listTagFor, type Room, tagFor } from './snippets.ts';

/** A setup that can work, and what the preview has taught of it. */
export interface Offer extends Setup {
  endpoint: string;
  room: Room;
  frameHeight?: number;
  isPageDark: boolean;
}

/** `isSettled` is false while the offer may still change by itself. */
export function Tag({ offer, isSettled }: { offer?: Offer; isSettled: boolean }): VNode {
  const write = offer?.want === 'markup' ? listTagFor : tagFor;
  return (
    <section id="snippet" aria-labelledby="snippet-title" aria-busy={!isSettled}>
      <h2 id="snippet-title">Put it on your site</h2>
      {offer ? (
        <div class="result">
          <Copyable
            id="tag"
            label="Copy the tag"
            text={write(offer.endpoint, offer.choices, offer.room)}
            isPending={!isSettled}
            hint="Paste it where the posts should appear."
          />
        </div>
      ) : (
        isSettled && <p id="no-tag">There is no tag yet. Choose a feed that this worker can read.</p>
      )}
    </section>
  );
}

export function Others({ offer, isSettled }: { offer: Offer; isSettled: boolean }): VNode {
  const { endpoint, want, choices, isPageDark, frameHeight } = offer;
  const result = (id: string, title: string, label: string, text: string, about: ComponentChildren): VNode => (
    <div class={id === 'iframe' ? 'result wide' : 'result'}>
      <h3>{title}</h3>
      <p>{about}</p>
      <Copyable id={id} label={label} text={text} isPending={!isSettled} />
    </div>
  );
  return (
    <section id="others" aria-labelledby="others-title">
      <h2 id="others-title">Other ways to use these posts</h2>
      {want !== 'markup' &&
        result(
          'iframe',
          'An iframe',
          'Copy the iframe',
          iframeFor(endpoint, choices, isPageDark, frameHeight),
          'For sites that allow no script. A frame cannot grow, so cards stand in one row and a long list scrolls. It cannot see your page either, so choose your language, and preview a dark page if yours is dark.',
        )}
      {result(
        'json',
        'JSON',
        'Copy the JSON URL',
        addressAt(`${endpoint}v1/feed`, choices),
        <>
          For your own code: see <a href="v1/openapi.json">the API</a>.
        </>,
      )}
      {result(
        'atom',
        'Atom',
        'Copy the Atom URL',
        addressAt(`${endpoint}v1/feed.atom`, choices),
        'For feed readers and newsletters.',
      )}
      {result(
        'html',
        'HTML',
        'Copy the HTML URL',
        fragmentAt(`${endpoint}v1/feed.html`, choices),
        'For server-side includes and static builds.',
      )}
    </section>
  );
}
