import type { ProfileBody, SetupBody } from '@backline/gateway/bodies';
import { type ReactNode, useEffect, useState } from 'react';
import { SignIn } from './account/sign-in.tsx';
import { KEY_REFUSED } from './api/http.ts';
import { currentKey, forgetKey } from './api/key.ts';
import { SessionContext } from './session.ts';
import { Brand, Shell } from './shell.tsx';
import { Loaded, Notice } from './ui/states.tsx';
import { useResource } from './ui/use-resource.ts';

export function App(): ReactNode {
  const me = useResource<ProfileBody>('/users/me');
  const setup = useResource<SetupBody>(me.data && '/setup');
  const [needsKey, setNeedsKey] = useState(false);
  const [wasRefused, setWasRefused] = useState(false);

  useEffect(() => {
    function ask(): void {
      if (currentKey()) setWasRefused(true);
      // Kept, it would also lock its holder out of a server that needs none.
      forgetKey();
      setNeedsKey(true);
    }
    addEventListener(KEY_REFUSED, ask);
    return () => removeEventListener(KEY_REFUSED, ask);
  }, []);

  if (!needsKey && me.data && setup.data) {
    return (
      <SessionContext value={{ me: me.data, setup: setup.data, refresh: me.reload }}>
        <Shell />
      </SessionContext>
    );
  }
  const hasFailed = !me.data && me.error !== undefined;
  return (
    <main className="door stack">
      <h1>
        <Brand />
      </h1>
      {wasRefused && <Notice tone="warn">Your key no longer works. Sign in with another.</Notice>}
      {!needsKey && (
        <Loaded<object> resource={me.data ? setup : me} what="the studio">
          {() => null}
        </Loaded>
      )}
      {(needsKey || (hasFailed && currentKey())) && <SignIn />}
    </main>
  );
}
