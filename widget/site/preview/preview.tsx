// The posts on a stand-in page.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Toggle } from '../toggle.tsx';
import { Posts, type PostsProps } from './posts.tsx';

const PREFERENCE_KEY = 'feedwren:1:network';
const PAGES = { light: 'Light page', dark: 'Dark page', serif: 'Serif blog' };
const WIDTHS = { sidebar: 'Sidebar', phone: 'Phone', desktop: 'Desktop' };

export interface Sheet {
  page: keyof typeof PAGES;
  width: keyof typeof WIDTHS;
}

/** The stand-in page starts like the owner's own screen. */
export const findUsualSheet = (): Sheet => ({
  page: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
  width: matchMedia('(min-width: 60rem)').matches ? 'desktop' : 'phone',
});

/** Once used, the reader's switch outranks the `network` attribute, and a plain list has no switch to undo that. */
function forgetSwitch(): void {
  try {
    localStorage.removeItem(PREFERENCE_KEY);
  } catch {
    // Where storage is blocked, nothing was kept.
  }
}

interface PreviewProps extends PostsProps {
  sheet: Sheet;
  /** For a refused feed, the advice says more than the widget's error would. */
  isWithheld: boolean;
  /** Whether this visit begins with Refresh. */
  refreshes: boolean;
  onSheet(sheet: Sheet): void;
}

export function Preview({ sheet, isWithheld, refreshes, onSheet, ...posts }: PreviewProps): VNode {
  const stage = useRef<HTMLDivElement>(null);
  const { visit, setup } = posts;

  useLayoutEffect(forgetSwitch, [setup.choices.mode, setup.choices.network, visit]);
  useLayoutEffect(() => {
    if (refreshes) stage.current?.querySelector('feed-wren')?.refresh();
    if (visit) stage.current?.scrollIntoView({ block: 'nearest' });
  }, [visit]);

  return (
    <section id="preview" aria-labelledby="preview-title">
      <div class="bar">
        <h2 id="preview-title">Preview</h2>
        <Toggle
          name="page"
          label="The page around it"
          choices={PAGES}
          value={sheet.page}
          onChoose={(page) => onSheet({ ...sheet, page })}
        />
        <Toggle
          id="widths"
          name="width"
          label="The page's width"
          choices={WIDTHS}
          value={sheet.width}
          onChoose={(width) => onSheet({ ...sheet, width })}
        />
      </div>
      <div id="viewport">
        <div id="sample-page" data-page={sheet.page} data-width={sheet.width}>
          <p class="masthead">A Wet Garden</p>
          <p class="prose">This is your page’s own text. The posts follow it.</p>
          <div ref={stage} id="stage" hidden={isWithheld}>
            <Posts {...posts} />
          </div>
          <div id="no-preview" hidden={!isWithheld}>
            The posts will stand here, once the worker may read their feed.
          </div>
          <p class="prose">Your page goes on here.</p>
        </div>
      </div>
    </section>
  );
}
