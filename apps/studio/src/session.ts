import type { ProfileBody, SetupBody } from '@backline/gateway/bodies';
import { createContext, useContext } from 'react';
import { rest } from './api/http.ts';
import { forgetKey } from './api/key.ts';

export interface Session {
  setup: SetupBody;
  me: ProfileBody;
  /** Reads the profile again, as when the balance may have changed. */
  refresh(): void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('A screen was shown outside a session.');
  return session;
}

export function isStaff({ role }: ProfileBody): boolean {
  return role === 'admin' || role === 'service';
}

export function closeBoardSession(): Promise<void> {
  return rest('/admin/board-session', { method: 'DELETE' });
}

/** The key goes first, whatever the server does. Reloading leaves nothing of the account in memory. */
export async function signOut(): Promise<void> {
  forgetKey();
  await closeBoardSession();
  location.reload();
}
