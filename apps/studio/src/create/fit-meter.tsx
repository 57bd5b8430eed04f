import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { useSession } from '../session.ts';
import { Badge, type Tone } from '../ui/badge.tsx';
import { counted } from '../ui/format.ts';
import { estimateFit, type Fit } from './fit.ts';

const VERDICTS: Record<Fit['verdict'], [label: string, tone: Tone, advice: (words: string) => string]> = {
  short: ['Short', 'warn', (words) => `There is room for about ${words} more, or choose a shorter slot.`],
  fits: ['Fits', 'good', (words) => `About ${words} to spare.`],
  tight: ['Tight', 'warn', () => 'It should fit with a quicker read.'],
  long: ['Too long', 'bad', (words) => `About ${words} must go, or choose a longer slot.`],
};

export function FitMeter({ copy, legal, slot }: { copy: string; legal: string; slot: number }): ReactNode {
  const { max_tempo: maxTempo } = useSession().setup;
  const settled = useDeferredValue(copy);
  const fit = useMemo(
    () => estimateFit({ copy: settled, legal, slot }, maxTempo),
    [settled, legal, slot, maxTempo],
  );
  const { words, seconds } = fit;
  const [label, tone, advice] = VERDICTS[fit.verdict];
  const total = seconds.main + seconds.legal;
  const share = (length: number): string => `${(100 * length) / Math.max(slot, total)}%`;
  return (
    <div className="fit wide">
      <div className="meter" aria-hidden="true">
        <span className="read" style={{ width: share(seconds.main) }} />
        <span className="legal" style={{ width: share(seconds.legal) }} />
        {total > slot && <span className="over" style={{ left: share(slot) }} />}
      </div>
      <p className="row muted" role="status" aria-label="Fit">
        {words.main === 0 ? (
          `Type the copy to see whether it fits ${slot} seconds.`
        ) : (
          <>
            <Badge tone={tone}>{label}</Badge>
            <span>
              {counted(words.main + words.legal, 'spoken word')}, about {total.toFixed(1)} of {slot} s.{' '}
              {advice(counted(fit.difference, 'word'))}
            </span>
          </>
        )}
      </p>
    </div>
  );
}
