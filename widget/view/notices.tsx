import type { VNode } from 'preact';
import { relativeTime } from './time.ts';
import type { Ui } from './ui.ts';

/** The question, or else the warnings and errors. It stays in the page, so that changes are announced. */
export function Notices({ ui }: { ui: Ui }): VNode {
  const { question, notices, listing } = ui;
  return (
    <div aria-live="polite" dir="auto">
      {question ? (
        <div part="question">
          <p>{ui.say('question', question.hosts.join(', '))}</p>
          <button type="button" part="button primary" onClick={question.confirm}>
            {ui.say('download')}
          </button>
          <button type="button" part="button" onClick={question.cancel}>
            {ui.say('cancel')}
          </button>
        </div>
      ) : (
        notices[0] && (
          <div part={listing ? 'notice warning' : 'notice error'} role={listing ? 'status' : 'alert'}>
            {notices.map(({ feedName, cause, detail, savedAt }) => {
              const age = relativeTime(savedAt, ui.textLanguage);
              return (
                <p>
                  {feedName && <b>{feedName}: </b>}
                  {ui.say(cause)} {detail} {/* The age keeps changing, which is no news. */}
                  <span aria-live="off">{age && ui.say('saved', age)}</span>
                </p>
              );
            })}
            {!listing && (
              <button type="button" part="button" onClick={ui.controller.reload}>
                {ui.say('retry')}
              </button>
            )}
          </div>
        )
      )}
    </div>
  );
}
