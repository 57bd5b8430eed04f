import { peakOf } from '@backline/media/levels';
import type { Stereo } from './stereo.ts';

/** Fades the last `frames` in place along a half cosine, which reaches zero with no corner to click. */
export function fadeOut(audio: Stereo, frames: number): void {
  for (const channel of audio) {
    const tail = channel.subarray(-frames);
    for (let frame = 0; frame < tail.length; frame++) {
      tail[frame] = ((tail[frame] ?? 0) * (1 + Math.cos((Math.PI * (frame + 1)) / tail.length))) / 2;
    }
  }
}

/** Scales both channels in place so that the highest sample is at `peakDb`. Silence stays silent. */
export function normalisePeak(audio: Stereo, peakDb: number): void {
  const peak = Math.max(...audio.map((channel) => peakOf(channel)));
  if (peak === 0) return;
  for (const channel of audio) amplify(channel, 10 ** (peakDb / 20) / peak);
}

function amplify(channel: Float32Array, gain: number): void {
  for (let frame = 0; frame < channel.length; frame++) channel[frame] = (channel[frame] ?? 0) * gain;
}
