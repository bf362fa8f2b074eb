import type { VNode } from 'preact';
import { listHosts } from '../controller/messages.ts';
import { ChangingText } from './changing-text.tsx';
import { useWidgetContext } from './context.ts';
import type { ViewState } from './state.ts';
import { ignoreSecondTap } from './taps.ts';
import { relativeTime } from './time.ts';

/** The question, or else the warnings and errors. It stays in the page, so that changes are announced. */
export function Notices({ state, isSilent }: { state: ViewState; isSilent: boolean }): VNode {
  const { textLanguage, isPlain, networkAllowed, actions, say } = useWidgetContext();
  const { question, notices, listing } = state;
  // Only the site's owner can change these.
  const isFinal = notices.every(({ cause }) => cause === 'network-not-allowed' || cause === 'service-client-error');
  // Where there is a `listing`, the notices are warnings about it. Otherwise they are errors.
  return (
    <div aria-live="polite" dir="auto">
      {question && !isSilent && (
        <div
          part="question"
          onClickCapture={(event) => (event.target as Element).closest('button') && ignoreSecondTap(event)}
        >
          <p>{say('question', listHosts(question.hosts, say('other-hosts', '{}')))}</p>
          <button type="button" part="button primary" onClick={question.confirm}>
            {say('download')}
          </button>
          <button type="button" part="button" onClick={question.cancel}>
            {say('cancel')}
          </button>
        </div>
      )}
      {notices.length > 0 && !isSilent && !(isPlain && listing?.entries.length) && (
        <div part={listing ? 'notice warning' : 'notice error'} role={listing ? 'status' : 'alert'}>
          {notices.map(({ feedName, cause, detail, savedAt }) => {
            const age = relativeTime(savedAt, textLanguage);
            return (
              <p key={feedName + cause}>
                {feedName && <b>{feedName}: </b>}
                <ChangingText text={say(cause === 'network-not-allowed' && networkAllowed ? 'held-back' : cause)} />{' '}
                {detail} {/* The age keeps changing, and must not be announced. */}
                <span aria-live="off">
                  <ChangingText text={age && say('saved', age)} />
                </span>
              </p>
            );
          })}
          {!listing && !isFinal && (
            <button type="button" part="button" onClick={actions.reload}>
              {say('retry')}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
