import type { AdBody } from '@backline/gateway/bodies';
import { type ReactNode, useState } from 'react';
import { path, request, rest, withQuery } from '../api/http.ts';
import { DownloadButton } from '../task/downloads.tsx';
import { ActionButton } from '../ui/action-button.tsx';
import { ActionForm } from '../ui/action-form.tsx';
import { Badge } from '../ui/badge.tsx';
import { Panel } from '../ui/layout.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { useResource } from '../ui/use-resource.ts';

function Playout({ ad, cut }: { ad: AdBody; cut: AdBody['cuts'][number] }): ReactNode {
  const { duration_seconds: seconds, vast_url: link, scte35 } = cut;
  const tag = withQuery(path`api/v1/ads/${ad.ad_id}/vast`, { duration: String(seconds) });
  return (
    <>
      <div className="downloads">
        <DownloadButton
          name={`vast-${seconds}.xml`}
          about="The VAST tag"
          content={async () => (await request(tag)).blob()}
        />
        <DownloadButton
          name={`cue-${seconds}.json`}
          about="The SCTE-35 cue"
          content={() => JSON.stringify(scte35, null, 2)}
        />
      </div>
      {link && (
        <label className="field">
          <span>Link for an ad server, {seconds} s</span>
          <input readOnly value={link} onFocus={({ target }) => target.select()} />
        </label>
      )}
    </>
  );
}

function OtherVersions({ ad, onReplaced }: { ad: AdBody; onReplaced(): void }): ReactNode {
  const replaceWith = (id: string) => () =>
    rest(path`/ads/${id}/replace`, { method: 'POST' }).then(onReplaced);
  if (ad.superseded_by && ad.network_active) {
    return (
      <Notice tone="warn">
        <p>A later version has been made, and this one is still on the network.</p>
        <ActionButton action={replaceWith(ad.superseded_by)}>Air the latest in its place</ActionButton>
      </Notice>
    );
  }
  if (ad.superseded_by) return <p className="muted">A later version has been made.</p>;
  if (ad.earlier_on_network.length === 0) return null;
  return (
    <Notice tone="warn">
      <p>An earlier version is still on the network.</p>
      <ActionButton className="primary" action={replaceWith(ad.ad_id)}>
        Air this one in its place
      </ActionButton>
    </Notice>
  );
}

/** An ad's dates, its place on the network, and what playout systems take. */
export function AirPanel({ taskId }: { taskId: string }): ReactNode {
  const route = path`/ads/${taskId}`;
  const resource = useResource<AdBody>(route);
  const [isSaved, setSaved] = useState(false);

  async function schedule(values: FormData): Promise<void> {
    const body = {
      start_date: values.get('start') || null,
      end_date: values.get('end') || null,
      network_active: values.has('active'),
    };
    setSaved(false);
    await rest(route, { method: 'PATCH', body });
    setSaved(true);
    resource.reload();
  }
  const unsave = (): void => setSaved(false);
  const saved = (
    <span className="muted" role="status">
      {isSaved && 'Saved'}
    </span>
  );
  return (
    <Panel
      title="On air"
      actions={resource.data?.network_active && <Badge tone="good">On the network</Badge>}
    >
      <Loaded resource={resource} what="the schedule">
        {(ad) => (
          <>
            <OtherVersions ad={ad} onReplaced={resource.reload} />
            <ActionForm submit="Save" action={schedule} footer={saved}>
              <div className="dates">
                <label className="field">
                  <span>First day</span>
                  <input type="date" name="start" defaultValue={ad.start_date ?? ''} onChange={unsave} />
                </label>
                <label className="field">
                  <span>Last day</span>
                  <input type="date" name="end" defaultValue={ad.end_date ?? ''} onChange={unsave} />
                </label>
              </div>
              <label className="flag">
                <input
                  key={String(ad.network_active)}
                  type="checkbox"
                  name="active"
                  defaultChecked={ad.network_active}
                  onChange={unsave}
                />
                Put it on the network
              </label>
            </ActionForm>
            <details>
              <summary>VAST and SCTE-35</summary>
              <div className="stack tight">
                {ad.cuts.map((cut) => (
                  <Playout key={cut.duration_seconds} ad={ad} cut={cut} />
                ))}
              </div>
            </details>
          </>
        )}
      </Loaded>
    </Panel>
  );
}
