import { useScene } from '../scene.ts';
import { Panel } from '../ui/panel.tsx';
import { Copyable } from '../ui/parts.tsx';

/** The answer to a post that makes a secret. A redirect would have to store it on the way. */
export const ShownOnce = ({
  title,
  lead,
  secret,
  back,
}: {
  title: string;
  lead: string;
  secret: string;
  back: string;
}) => (
  <Panel title={title} lead={lead} icon="lock">
    <Copyable label={title} value={secret} />
    <a class="button" href={back}>
      {useScene().t('Done')}
    </a>
  </Panel>
);
