import type { ReactNode } from 'react';
import { useSession } from '../session.ts';
import { ProviderBadge } from '../ui/badge.tsx';
import { Panel } from '../ui/layout.tsx';
import type { Work } from './products.ts';

const WORK: Record<Work, { label: string; offline: string; keys: string }> = {
  text: { label: 'Writing', offline: 'Rules arrange your own words.', keys: 'OPENAI_API_KEY' },
  speech: {
    label: 'Voice',
    offline: 'Plainly synthetic, and English only.',
    keys: 'BACKLINE_SPEECH=local',
  },
  music: { label: 'Music', offline: 'Synthesised, and never sung.', keys: 'SUNO_API_KEY' },
  picture: { label: 'Pictures', offline: 'Designed cards.', keys: 'FAL_KEY' },
  clip: { label: 'Clips', offline: 'Slow moves over the pictures.', keys: 'FAL_KEY' },
};

/** Said beside the button too, since on a phone the panel comes after the form. */
export function OfflineNote({ uses }: { uses: Work[] }): ReactNode {
  const { providers } = useSession().setup;
  const offline = uses.filter((work) => providers[work][0] === 'offline').map((work) => WORK[work].label);
  return (
    offline.length > 0 && <span className="hint">Made offline: {offline.join(', ').toLowerCase()}.</span>
  );
}

export function ProvidersPanel({ uses }: { uses: Work[] }): ReactNode {
  const { providers } = useSession().setup;
  return (
    <Panel title="Providers in use">
      <ul className="divided">
        {uses.map((work) => {
          const [first = 'offline', ...fallbacks] = providers[work];
          const { label, offline, keys } = WORK[work];
          return (
            <li key={work}>
              <div className="row spread">
                <strong>{label}</strong>
                <ProviderBadge name={first} />
              </div>
              {first === 'offline' && (
                <p className="hint">{`${offline} For more, set ${keys} on the server.`}</p>
              )}
              {first === 'local' && (
                <p className="hint">
                  Runs on the server, in English only. Its first use downloads its model.
                </p>
              )}
              {fallbacks.length > 0 && <p className="hint">Falls back to {fallbacks.join(', then ')}.</p>}
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
