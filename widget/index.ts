// The script: registers the element, and puts one where each of its tags with `data-feed` stands.
import { checkNames } from './element/attributes.ts';
import { defineElement } from './element/define.ts';
import { logError } from './element/log.ts';
import { endpointOf, placeWidget, whenParsed } from './element/script-tag.ts';

const OWN_TAG = 'script[data-feed],script[src*="widget.js"]';
/** Many scripts are called widget.js, so a tag that is not known to be running needs more to speak for it. */
const LIKELY_TAG = 'script[data-feed]:not([src]),script[src*="widget.js"]:is([data-feed],[type=module])';

const current = document.currentScript as HTMLScriptElement | null;

function start(tags: HTMLScriptElement[]): void {
  defineElement(endpointOf(tags[0] ?? current));
  for (const tag of tags) {
    checkNames(tag, 'data-');
    if (tag.hasAttribute('data-feed')) placeWidget(tag);
  }
}

// A module is not told its tag, and neither is code that an optimiser has combined with other scripts.
if (current?.matches(OWN_TAG)) start([current]);
else {
  whenParsed(() => {
    start([...document.querySelectorAll<HTMLScriptElement>(LIKELY_TAG)]);
    if (!document.querySelector('feed-wren,script[data-feed]'))
      logError('no tag found. Use <feed-wren>, and set "endpoint".');
  });
}
