import type { WorkDetail } from '@backline/gateway/bodies';
import type { ReactNode } from 'react';
import { path } from '../api/http.ts';
import { taskLink } from '../route.ts';
import { useSession } from '../session.ts';
import { headingOf } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { Page } from '../ui/layout.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { useResource } from '../ui/use-resource.ts';
import { BriefForm } from './brief-form.tsx';
import { PRODUCTS, productOf } from './products.ts';

function NoForm(): ReactNode {
  return (
    <Empty icon="other" title="The studio has no form for this agent">
      Send it a task over A2A, and follow that in the <a href="#/library">library</a>.
    </Empty>
  );
}

export function CreatePage({ name }: { name: string }): ReactNode {
  const { agents } = useSession().setup;
  const offered = PRODUCTS.filter(({ agent }) => agents.some((served) => served.name === agent));
  const product = offered.find((candidate) => candidate.name === name) ?? offered[0];
  return (
    <Page title="Create" about={product?.about}>
      <nav className="tabs" aria-label="What to make">
        {offered.map((tab) => (
          <a key={tab.name} href={`#/create/${tab.name}`} aria-current={tab === product ? 'page' : undefined}>
            <Icon name={tab.name} />
            {headingOf(tab.name)}
          </a>
        ))}
      </nav>
      {product ? <BriefForm product={product} /> : <NoForm />}
    </Page>
  );
}

export function RevisePage({ id }: { id: string }): ReactNode {
  const work = useResource<WorkDetail>(path`/tasks/${id}`);
  const about = (
    <span>
      A new version of <a href={taskLink(id)}>{work.data?.title ?? 'this task'}</a>. Only the steps that your
      changes touch are done again.
    </span>
  );
  return (
    <Page title="Revise" about={about}>
      <Loaded resource={work} what="the brief">
        {(revised) => {
          const product = productOf(revised.agent);
          return product ? <BriefForm product={product} revised={revised} /> : <NoForm />;
        }}
      </Loaded>
    </Page>
  );
}
