import type { Appearance } from '../view/ui.ts';
import { webUrl } from '../view/urls.ts';
import { localeOf, parseTexts } from './language.ts';
import type { SessionSettings } from './session.ts';

export const ATTRIBUTES = 'feed network layout open limit heading q tag lang texts theme loading endpoint'.split(' ');

/** What the attributes say about the requests, and what about the looks. `theme` is left to the styles. */
export function readAttributes(element: Element, defaultEndpoint: string): [SessionSettings, Appearance] {
  const attribute = (name: string): string | undefined => element.getAttribute(name)?.trim() || undefined;
  const address = (attribute('endpoint') ?? defaultEndpoint).replace(/\/?$/, '/');
  const url = webUrl(address, document.baseURI);
  const opensLinks = attribute('open') === 'link';
  const locale = localeOf(element);
  const texts = parseTexts(attribute('texts'));
  const query = {
    feed: attribute('feed')?.split(/\s+/) ?? [],
    // A bad value goes to the worker as it is, and comes back as an error that names it.
    limit: +(attribute('limit') ?? 10),
    content: opensLinks ? ('none' as const) : undefined,
    q: attribute('q'),
    tag: attribute('tag'),
  };
  return [
    [url?.href ?? address, query, attribute('network')],
    {
      layout: attribute('layout'),
      heading: attribute('heading'),
      locale,
      texts,
      textLanguage: attribute('texts') && locale,
      ownOrigin: url?.origin,
      opensLinks,
    },
  ];
}
