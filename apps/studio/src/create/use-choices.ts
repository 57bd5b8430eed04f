import type { Dj } from '@backline/contracts';
import type { DjBody, VoiceList } from '@backline/gateway/bodies';
import { useSession } from '../session.ts';
import { headingOf } from '../ui/format.ts';
import { useResource } from '../ui/use-resource.ts';
import type { ChoiceList } from './field-specs.ts';

export interface Choices {
  options: Array<[value: string, label: string]>;
  error?: Error;
}

export function useChoices(list: ChoiceList): Choices {
  const { tones, profiles } = useSession().setup;
  const voices = useResource<VoiceList>(list === 'voices' ? '/voices' : undefined);
  const djs = useResource<{ djs: DjBody[] }>(list === 'djs' ? '/dj/list?limit=200' : undefined);
  switch (list) {
    case 'tones': {
      const listed: Choices['options'] = tones.map((tone) => [tone, headingOf(tone)]);
      return { options: [['', "The audience's, or friendly"], ...listed] };
    }
    case 'profiles':
      return {
        options: profiles.map(({ name, lufs, true_peak_dbtp: peak }) => [
          name,
          `${name} (${lufs} LUFS, ${peak} dBTP)`,
        ]),
      };
    case 'aspects':
      return {
        options: [
          ['16:9', 'Wide, 16:9'],
          ['9:16', 'Vertical, 9:16'],
          ['1:1', 'Square, 1:1'],
        ],
      };
    case 'beds':
      return {
        options: [
          ['auto', 'A composed bed'],
          ['none', 'None'],
        ],
      };
    case 'visuals':
      return {
        options: [
          ['text2image', 'A still picture'],
          ['text2video', 'A clip'],
        ],
      };
    case 'voices': {
      const listed: Choices['options'] = (voices.data?.voices ?? []).map(({ id, name, description }) => [
        id,
        description ? `${name}: ${description}` : name,
      ]);
      return { options: [['', "The DJ's, or the default"], ...listed], error: voices.error };
    }
    case 'djs': {
      const listed: Choices['options'] = (djs.data?.djs ?? []).map(({ id, name, traits }) => [
        id,
        traits.length ? `${name}: ${traits.join(', ')}` : name,
      ]);
      return { options: [['', 'No DJ'], ...listed], error: djs.error };
    }
  }
}

export function useDj(id: string | undefined): Dj | undefined {
  const found = useResource<{ djs: DjBody[] }>(id ? '/dj/list?limit=200' : undefined).data?.djs.find(
    (dj) => dj.id === id,
  );
  return found && { name: found.name, traits: found.traits, catchphrases: found.catchphrases };
}
