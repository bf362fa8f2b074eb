import type { DraftAttachment, Link } from '../draft.ts';
import type { Element } from '../xml/element.ts';

export function itunesImages(parent: Element): Link[] {
  return parent.collect('itunes:image', (image) =>
    image.link(image.attribute('href') ?? image.attribute('url') ?? image.text),
  );
}

/** The duration is the episode's, which is the first file that is not a picture. */
export function withItunesDuration(attachments: DraftAttachment[], post: Element): DraftAttachment[] {
  const episode = attachments.find(({ type }) => !type?.startsWith('image/'));
  const duration = episode && post.textOf('itunes:duration');
  return duration ? attachments.map((one) => (one === episode ? { ...one, duration } : one)) : attachments;
}
