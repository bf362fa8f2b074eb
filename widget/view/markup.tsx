import { type ComponentChild, h } from 'preact';
import { Media } from './media.tsx';
import type { Ui } from './ui.ts';
import { outboundLink, webUrl } from './urls.ts';

const KEPT_ELEMENTS =
  /^(a|abbr|b|bdi|bdo|blockquote|br|caption|cite|code|d[dlt]|del|details|dfn|div|em|figcaption|figure|h[1-6r]|i|ins|kbd|li|mark|[ou]l|p|pre|q|r[pt]|ruby|s|samp|small|span|strong|su[bp]|summary|table|tbody|t[dhr]|tfoot|thead|time|u|var|wbr)$/;
/** Their content goes too. Any other element gives way to its content. */
const DROPPED_ELEMENTS = /^(script|style|form)$/;
const KEPT_ATTRIBUTES = /^(alt|title|width|height|colspan|rowspan|start|datetime|lang|dir|type)$/;
const FLAGS = /^(open|reversed)$/;
/** Footnote ids have a prefix, so that a post cannot take an id of the widget's. */
const FOOTNOTE_ID = /^fw-/;

interface TrustedTypes {
  createPolicy(name: string, rules: HtmlPolicy): HtmlPolicy;
}
interface HtmlPolicy {
  createHTML(html: string): string;
}

/** Its output only ever reaches a template, where nothing runs or loads. */
let policy: HtmlPolicy | undefined;

/** Parses without effect. Gives undefined if the page's CSP forbids even that. */
export function parseInert(html: string): Node | undefined {
  const template = document.createElement('template');
  try {
    if (!policy) {
      // The plain rules remain if the page has no Trusted Types, or refuses the name.
      policy = { createHTML: (text) => text };
      policy = (window as unknown as { trustedTypes: TrustedTypes }).trustedTypes.createPolicy('feedwren', policy);
    }
  } catch {}
  try {
    template.innerHTML = (policy as HtmlPolicy).createHTML(html);
    return template.content;
  } catch {}
}

function linkProps(href: string): object | undefined {
  if (/^(mailto|tel):/.test(href)) return { href };
  if (!href.startsWith('#fw-')) return outboundLink(webUrl(href));
  // The browser would look for the id outside the shadow root, and change the page's URL.
  const jump = (event: Event): void => {
    event.preventDefault();
    ((event.target as Node).getRootNode() as ShadowRoot).getElementById(href.slice(1))?.focus();
  };
  return { href, onClick: jump };
}

/** Builds anew from the allow-lists; no node or attribute of the source is used as it is. */
export const rebuildChildren = (ui: Ui, parent: Node): ComponentChild[] =>
  [...parent.childNodes].map((node) => {
    if (node.nodeType === 3) return node.nodeValue;
    const element = node as Element;
    const tag = element.localName;
    // A form's fields can shadow its properties, `localName` among them.
    if (typeof tag !== 'string' || DROPPED_ELEMENTS.test(tag)) return null;

    const props: Record<string, unknown> = {};
    for (const { name, value } of element.attributes) {
      if (KEPT_ATTRIBUTES.test(name)) props[name] = value;
      if (FLAGS.test(name)) props[name] = true;
      if (name === 'id' && FOOTNOTE_ID.test(value)) Object.assign(props, { id: value, tabIndex: tag === 'a' ? 0 : -1 });
      if (name === 'href' && tag === 'a') Object.assign(props, linkProps(value));
    }
    if (/^(img|audio|video)$/.test(tag)) {
      const address =
        element.getAttribute('src') ??
        element.getAttribute('srcset')?.split(/,?\s/)[0] ??
        element.querySelector('source')?.getAttribute('src');
      return <Media ui={ui} tag={tag} address={address} poster={element.getAttribute('poster')} extra={props} />;
    }
    // These scroll sideways, which a keyboard can do only if they take focus.
    if (/^(pre|table)$/.test(tag)) props.tabIndex = 0;
    const children = rebuildChildren(ui, element);
    return KEPT_ELEMENTS.test(tag) ? h(tag, props, children) : children;
  });
