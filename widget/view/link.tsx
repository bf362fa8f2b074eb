import type { JSX, VNode } from 'preact';
import { useWidgetContext } from './context.ts';
import { chooseTarget, webUrl } from './urls.ts';

type LinkProps = JSX.IntrinsicElements['a'] & { address?: unknown };

/** A publisher's page can neither reach the host page nor learn its address. */
export const linkTo = (url?: URL, target?: string): object | undefined =>
  url && { href: url.href, target: target ?? chooseTarget(url), rel: 'noopener noreferrer' };

/** An `a` that leads to `address`, if that is one on the web. */
export const Link = ({ address, ...props }: LinkProps): VNode => (
  <a {...props} {...linkTo(webUrl(address), useWidgetContext().target)} />
);
