import type { BusinessBody } from '@backline/gateway/bodies';
import { type ReactNode, useEffect } from 'react';
import { rest } from '../api/http.ts';
import { currentKey } from '../api/key.ts';
import { signOut, useSession } from '../session.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { ActionForm } from '../ui/action-form.tsx';
import { Badge } from '../ui/badge.tsx';
import { headingOf } from '../ui/format.ts';
import { Page, Panel } from '../ui/layout.tsx';
import { Empty, Failure } from '../ui/states.tsx';
import { useResource } from '../ui/use-resource.ts';
import { CreditsPanel } from './credits-panel.tsx';
import { KeysPanel } from './keys-panel.tsx';
import { SignIn } from './sign-in.tsx';
import { UsagePanel } from './usage-panel.tsx';

function BusinessChoice({ current }: { current: BusinessBody }): ReactNode {
  const { refresh } = useSession();
  const { data, error, reload } = useResource<{ businesses: BusinessBody[] }>('/businesses?limit=1000');
  if (!data || data.businesses.length < 2) return <Failure error={error} retry={reload} />;
  const choose = (values: FormData): Promise<void> =>
    rest('/users/me', { method: 'PATCH', body: { default_business_id: values.get('business') } }).then(
      refresh,
    );
  return (
    <Panel title="Business">
      <ActionForm submit="Switch" action={choose}>
        <label className="field half">
          <span>Work for, here and wherever your keys name no business</span>
          <select name="business" defaultValue={current.id}>
            {data.businesses.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
      </ActionForm>
    </Panel>
  );
}

export function AccountPage(): ReactNode {
  const { me, refresh } = useSession();
  useEffect(refresh, [refresh]);
  if (!currentKey()) {
    return (
      <Page title="Account" about="You are working without a key.">
        <SignIn />
      </Page>
    );
  }
  const about = (
    <>
      <Badge tone="plain">{headingOf(me.role)}</Badge>
      {me.email ?? me.name}
    </>
  );
  return (
    <Page title="Account" about={about} actions={<ActionButton action={signOut}>Sign out</ActionButton>}>
      {me.business && <CreditsPanel business={me.business} />}
      {me.business && <UsagePanel business={me.business} />}
      {me.id && <KeysPanel />}
      {me.business && <BusinessChoice current={me.business} />}
      {!me.id && (
        <div className="panel">
          <Empty icon="account" title="This is a service key">
            It is never charged, and has no keys of its own. Sign in with a user’s key to see those.
          </Empty>
        </div>
      )}
    </Page>
  );
}
