import type { ProfileBody } from '@backline/gateway/bodies';
import type { ReactNode } from 'react';
import { ApiError, rest } from '../api/http.ts';
import { keepKey } from '../api/key.ts';
import { closeBoardSession } from '../session.ts';
import { ActionForm } from '../ui/action-form.tsx';
import { Panel } from '../ui/layout.tsx';

const UNKNOWN =
  'This key is unknown, or was revoked. Check that you have all of it, or ask an admin for a new one.';

async function signIn(values: FormData): Promise<void> {
  const key = String(values.get('key')).trim();
  // No header could carry it.
  if (!/^[ -~]+$/.test(key)) throw new Error(UNKNOWN);
  const { role } = await rest<ProfileBody>('/users/me', { key }).catch((error: unknown) => {
    throw error instanceof ApiError && error.status === 401 ? new Error(UNKNOWN) : error;
  });
  // A server that needs no key lets a wrong one in as a guest.
  if (role === 'guest') throw new Error(UNKNOWN);
  await closeBoardSession();
  keepKey(key, values.has('remember'));
  location.reload();
}

export function SignIn(): ReactNode {
  return (
    <Panel title="Sign in">
      <ActionForm submit="Sign in" action={signIn}>
        <label className="field">
          <span>API key</span>
          <input type="password" name="key" autoComplete="current-password" placeholder="blk_…" required />
        </label>
        <label className="flag">
          <input type="checkbox" name="remember" />
          Remember it on this device
        </label>
      </ActionForm>
      <p className="hint">
        An admin gives out keys. The first comes from <code>backline admin create</code>.
      </p>
    </Panel>
  );
}
