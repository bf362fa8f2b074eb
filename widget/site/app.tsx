// The form decides the preview, the snippets and the page's own address.
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { addressOf } from './address.ts';
import { findSite, judge } from './advice.ts';
import type { Arrival } from './arrival.ts';
import { startingFrom, wordsOf } from './choices.ts';
import { checkDraft, type Draft, startDraft } from './draft.ts';
import { Form } from './form/form.tsx';
import { FrameProbe } from './preview/frame-probe.tsx';
import type { Seen } from './preview/posts.tsx';
import { findUsualSheet, Preview } from './preview/preview.tsx';
import { type Offer, Others, Tag } from './results.tsx';
import { needsFrameHeight } from './snippets.ts';
import { useAnswer } from './use-answer.ts';

const TYPING_PAUSE_MS = 400;

export function App({ endpoint, names, problem, address, saved }: Arrival): VNode {
  const [first] = useState(() => startDraft(address, names, address.given));
  // All but the form follows `applied`, which waits for a pause in the typing.
  const [{ draft, applied }, setDrafts] = useState({ draft: first, applied: first });
  const [sheet, setSheet] = useState(findUsualSheet);
  const [trial, setTrial] = useState({ visit: 0, refreshes: false });
  const [seen, setSeen] = useState<Seen>({});
  const [seenInFrame, setSeenInFrame] = useState<Seen>({});
  const { setup, faults } = checkDraft(applied);
  const { want, choices } = setup;

  const edit = (next: Draft): void => setDrafts((drafts) => ({ ...drafts, draft: next }));
  const apply = (): void => setDrafts((drafts) => ({ ...drafts, applied: drafts.draft }));
  useEffect(() => {
    const timer = setTimeout(apply, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  useLayoutEffect(() => {
    if (applied !== first) history.replaceState(null, '', addressOf(setup));
  }, [applied]);

  /** Shows the demo feed to a reader who has connecting off, which brings the warning. A refresh then brings the question. */
  async function tryOffline(refreshes: boolean): Promise<void> {
    // The warning is about a saved copy, so there has to be one.
    await fetch(`${endpoint}v1/feed?feed=demo&limit=1`).catch(() => {});
    const offline = { ...startingFrom('reader', 'demo'), network: 'ask' };
    const next = startDraft({ want: 'reader', choices: offline }, names, []);
    setDrafts({ draft: next, applied: next });
    setTrial(({ visit }) => ({ visit: visit + 1, refreshes }));
  }

  const addresses = wordsOf(applied.pasted);
  const [verdict, hasVerdict] = useAnswer(addresses.join(' '), () => judge(endpoint, addresses));
  const isJudged = hasVerdict || addresses.length === 0;
  const { advice = problem, isOwner } = addresses.length > 0 ? (verdict ?? {}) : {};
  const shownFeed = seen.shown?.feed === choices.feed ? choices.feed : '';
  const [site, hasSite] = useAnswer(shownFeed, async () => (shownFeed ? findSite(endpoint, shownFeed) : undefined));

  const canWork = choices.feed && !advice?.isRefusal && !seen.isHopeless;
  const offer = useRef<Offer>(undefined);
  // Until the worker has judged an address, the last tag stands.
  if (isJudged) {
    const room = { height: seen.shown?.height, site: hasSite ? site : undefined };
    const frameHeight = seenInFrame.shown?.height;
    offer.current = canWork ? { ...setup, endpoint, room, frameHeight, isPageDark: sheet.page === 'dark' } : undefined;
  }

  const version = JSON.stringify([setup, sheet, trial]);
  const posts = { setup, version, visit: trial.visit };
  const hasProbe = canWork && want !== 'markup' && needsFrameHeight(choices);
  const isMeasured = seen.version === version && hasSite && (!hasProbe || seenInFrame.version === version);
  const isSettled = draft === applied && isJudged && (!canWork || isMeasured);

  return (
    <>
      <div class="workbench">
        <Header saved={saved} faults={address.faults} />
        <Form
          draft={draft}
          faults={faults}
          verdict={{ advice, isOwner }}
          onEdit={edit}
          onCommit={apply}
          onTryOffline={tryOffline}
        />
        <div class="outcome">
          <Preview
            {...posts}
            sheet={sheet}
            isWithheld={!!advice?.isRefusal}
            refreshes={trial.refreshes}
            onSheet={setSheet}
            onSeen={setSeen}
          />
          <Tag offer={offer.current} isSettled={isSettled} />
        </div>
      </div>
      {offer.current && <Others offer={offer.current} isSettled={isSettled} />}
      {hasProbe && <FrameProbe {...posts} onSeen={setSeenInFrame} />}
    </>
  );
}

function Header({ saved, faults }: { saved?: string; faults: string[] }): VNode {
  return (
    <header>
      <h1>
        <img src="demo/icon.svg" alt="" width="32" height="32" /> Feedwren
      </h1>
      <a href="admin">Manage your feeds</a>
      <p>A site's news on any page. This link keeps your choices.</p>
      {saved && (
        <p id="saved" role="status">
          The feed “<bdi>{saved}</bdi>” is saved. Choose how it should look, and copy its tag.
        </p>
      )}
      {faults.length > 0 && (
        <p id="address-faults" class="problem" role="alert">
          {faults.join(' ')}
        </p>
      )}
    </header>
  );
}
