import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Session } from '../../worker/admin/contract.ts';
import { ENDPOINT, readSession, SIGNED_IN, SIGNED_OUT, signOut } from './api.ts';
import { Closed } from './auth/closed.tsx';
import { NoBinding } from './auth/no-binding.tsx';
import { SignIn } from './auth/sign-in.tsx';
import { ActionButton } from './common/action.tsx';
import { Progress, useLoaded } from './common/loading.tsx';
import { useToast } from './common/toast.tsx';
import { Dashboard } from './dashboard.tsx';
import { IS_MOUNTED } from './routes.ts';

export function App(): VNode {
  const session = useLoaded(readSession);
  const showToast = useToast();
  const isSignedIn = session.value?.state === 'signed-in';
  // When a session expires, the dashboard is hidden but stays mounted, so that unsaved input is kept.
  const [isInterrupted, setInterrupted] = useState(false);

  useEffect(() => {
    if (!isSignedIn) return;
    setInterrupted(false);
    dispatchEvent(new Event(SIGNED_IN));
  }, [session.value]);

  useEffect(() => {
    function leave(): void {
      showToast('You have been signed out. Sign in again to go on.');
      setInterrupted(true);
      session.reload();
    }
    addEventListener(SIGNED_OUT, leave);
    return () => removeEventListener(SIGNED_OUT, leave);
  }, []);

  return (
    <>
      <header>
        <h1>
          <img src="icon.svg" alt="" width="40" height="40" /> Feedwren
        </h1>
        <div class="actions">
          {!IS_MOUNTED && (
            <a class="button" href={ENDPOINT}>
              Write a tag
            </a>
          )}
          {isSignedIn && <ActionButton action={() => signOut().then(session.reload)}>Sign out</ActionButton>}
        </div>
      </header>
      <main>
        <Progress of={session} />
        {session.value && <AuthScreen session={session.value} onChange={session.reload} />}
        {(isSignedIn || isInterrupted) && (
          <div class="dashboard" hidden={!isSignedIn}>
            <Dashboard />
          </div>
        )}
      </main>
    </>
  );
}

function AuthScreen({ session, onChange }: { session: Session; onChange(): Promise<void> }): VNode | null {
  switch (session.state) {
    case 'no-binding':
      return <NoBinding lines={session.lines} onRetry={onChange} />;
    case 'closed':
      return <Closed isShort={session.reason === 'short-key'} minLength={session.min_length} onRetry={onChange} />;
    case 'open':
      return <SignIn onSignedIn={onChange} />;
    case 'signed-in':
      return null;
  }
}
