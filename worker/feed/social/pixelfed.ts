import { decodeHTMLStrict } from 'entities/decode';
import type { DraftPost, Prose } from '../draft.ts';

const OWN_MEDIA = /<(?:img|video) id="rss_item_\d+"/;
const CAPTION = /(<p style="padding: ?10px;?">)([^<]*)(?=<\/p>)/;
const ESCAPED_AGAIN = /&lt;(?:a |br ?\/?&gt;|\/(?:a|p|span)&gt;)|&amp;(?:amp|lt|gt|quot|#\d+);/;

/** Some of Pixelfed's releases escape a caption that is HTML already. */
export function readPixelfed(draft: DraftPost): DraftPost {
  const [summary, body] = [mendCaption(draft.summary), mendCaption(draft.body)];
  return summary === draft.summary && body === draft.body ? draft : { ...draft, summary, body };
}

function mendCaption(prose: Prose | undefined): Prose | undefined {
  if (!prose || !OWN_MEDIA.test(prose.value.slice(0, 200))) return prose;
  const value = prose.value.replace(CAPTION, (whole: string, start: string, caption: string) =>
    ESCAPED_AGAIN.test(caption) ? start + decodeHTMLStrict(caption) : whole,
  );
  return { ...prose, value };
}
