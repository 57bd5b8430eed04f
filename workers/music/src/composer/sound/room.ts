import type { Stereo } from './stereo.ts';

const WET_GAIN = 0.2;
/** Bass stays out of the room, where it would only muddy the mix. */
const LOW_CUT_HZ = 250;
const HIGH_CUT_HZ = 4500;

/** A delay that loses, on each pass, its share of the room's decay. */
class Echo {
  private readonly memory: Float32Array;
  private readonly gain: number;
  private position = 0;

  constructor(seconds: number, reverbSeconds: number, sampleRate: number) {
    this.memory = new Float32Array(Math.round(seconds * sampleRate));
    this.gain = 0.001 ** (seconds / reverbSeconds);
  }

  read(): number {
    return this.memory[this.position] ?? 0;
  }

  write(sample: number): void {
    this.memory[this.position] = sample * this.gain;
    if (++this.position === this.memory.length) this.position = 0;
  }
}

/** Adds reverberation in place, from a network of four delays that feed one another. */
export function addRoom([left, right]: Stereo, reverbSeconds: number, sampleRate: number): void {
  const echo = (seconds: number): Echo => new Echo(seconds, reverbSeconds, sampleRate);
  // Lengths with no simple ratio, so that the echoes never line up into a pitch.
  const [first, second, third, fourth] = [echo(0.0231), echo(0.0337), echo(0.0463), echo(0.0613)];
  const lowCut = onePoleCoefficient(LOW_CUT_HZ, sampleRate);
  const highCut = onePoleCoefficient(HIGH_CUT_HZ, sampleRate);
  let lows = 0;
  let send = 0;

  for (let frame = 0; frame < left.length; frame++) {
    const dryLeft = left[frame] ?? 0;
    const dryRight = right[frame] ?? 0;
    const mono = (dryLeft + dryRight) / 2;
    lows += lowCut * (mono - lows);
    send += highCut * (mono - lows - send);

    const a = first.read();
    const b = second.read();
    const c = third.read();
    const d = fourth.read();
    // A Hadamard matrix scatters every echo into all four delays without changing its energy.
    first.write(send + (a + b + c + d) / 2);
    second.write(send + (a - b + c - d) / 2);
    third.write(send + (a + b - c - d) / 2);
    fourth.write(send + (a - b - c + d) / 2);

    left[frame] = dryLeft + WET_GAIN * (a - d);
    right[frame] = dryRight + WET_GAIN * (b - c);
  }
}

export function onePoleCoefficient(hertz: number, sampleRate: number): number {
  return 1 - Math.exp((-2 * Math.PI * hertz) / sampleRate);
}
