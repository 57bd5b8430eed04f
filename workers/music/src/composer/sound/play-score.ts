import { InterpolationTypes, MIDIControllers, SpessaSynthProcessor } from 'spessasynth_core';
import { INSTRUMENTS } from '../instruments.ts';
import type { Part, Score } from '../score.ts';
import { soundBank } from './sound-bank.ts';
import type { Stereo } from './stereo.ts';

/** The synthesiser updates its envelopes once a block. */
const BLOCK_FRAMES = 128;
/** Every slot is visited once a block, sounding or not. The busiest bed needs under half of these. */
const VOICE_SLOTS = 128;

interface KeyEvent {
  frame: number;
  channel: number;
  pitch: number;
  /** Zero releases the key. */
  velocity: number;
}

/** Plays each part on its own channel, dry: SpessaSynth's effects cost three times what its voices do. */
export async function playScore(score: Score, sampleRate: number): Promise<Stereo> {
  const synth = new SpessaSynthProcessor(sampleRate, {
    effectsEnabled: false,
    eventsEnabled: false,
    maxBufferSize: BLOCK_FRAMES,
  });
  await synth.processorInitialized;
  // Cheaper than the default, for a little less treble.
  synth.setSystemParameter('interpolationType', InterpolationTypes.linear);
  synth.setSystemParameter('voiceCap', VOICE_SLOTS);
  synth.soundBankManager.addSoundBank(soundBank(), 'main');
  for (const [channel, part] of score.parts.entries()) setUpChannel(synth, channel, part);

  const frames = Math.round(score.seconds * sampleRate);
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)];
  let rendered = 0;
  function renderUpTo(frame: number): void {
    while (rendered < frame) {
      const count = Math.min(BLOCK_FRAMES, frame - rendered);
      synth.process(left, right, rendered, count);
      rendered += count;
    }
  }

  for (const { frame, channel, pitch, velocity } of keyEvents(score, sampleRate)) {
    renderUpTo(Math.min(frame, frames));
    if (velocity > 0) synth.noteOn(channel, pitch, velocity);
    else synth.noteOff(channel, pitch);
  }
  renderUpTo(frames);
  return [left, right];
}

function setUpChannel(synth: SpessaSynthProcessor, index: number, part: Part): void {
  const channel = synth.midiChannels[index];
  if (!channel) throw new RangeError(`A score can have at most ${synth.midiChannels.length} parts.`);
  const { program, release = 1, isKit = false } = INSTRUMENTS[part.instrument];
  channel.setDrums(isKit);
  synth.programChange(index, program);
  // The controller rests at 64, and 64 steps scale the time by three doublings.
  synth.controllerChange(index, MIDIControllers.releaseTime, Math.round(64 + (64 * Math.log2(release)) / 3));
  channel.setSystemParameter('gain', 10 ** (part.gainDb / 20));
  channel.setSystemParameter('pan', part.pan);
}

function keyEvents({ parts, bpm }: Score, sampleRate: number): KeyEvent[] {
  const frameAt = (beat: number): number => Math.round((beat * 60 * sampleRate) / bpm);
  const events = parts.flatMap(({ instrument, notes }, channel) =>
    notes.flatMap(({ start, beats, pitch, velocity }) => {
      const press = { frame: frameAt(start), channel, pitch, velocity };
      // A drum rings for as long as it likes.
      if (INSTRUMENTS[instrument].isKit) return [press];
      // A frame early, so that rounding never lets a release cut off the next note on that key.
      return [press, { ...press, frame: frameAt(start + beats) - 1, velocity: 0 }];
    }),
  );
  return events.sort((a, b) => a.frame - b.frame || a.velocity - b.velocity);
}
