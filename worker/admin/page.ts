import { asset } from '../http/asset.ts';
import type { AppContext } from '../http/context.ts';
import { PAGE_FOLDER, PAGE_HEADERS } from './page-assets.ts';

export async function pageFile(context: AppContext, file = ''): Promise<Response> {
  const response = await asset(context, `${PAGE_FOLDER}/${file}`);
  for (const [name, value] of Object.entries(PAGE_HEADERS)) response.headers.set(name, value);
  return response;
}

/** The page's addresses are relative, so its own must end in a slash. */
export function page(context: AppContext): Response | Promise<Response> {
  const { pathname, search } = new URL(context.req.url);
  return pathname.endsWith('/') ? pageFile(context) : context.redirect(`${pathname}/${search}`, 307);
}
