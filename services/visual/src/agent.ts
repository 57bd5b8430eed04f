import {
  type AgentResult,
  aspectField,
  card,
  choiceField,
  dataArtifact,
  defineAgent,
  type FileInput,
  fileArtifact,
  IMAGE_FIELDS,
  lettersIn,
  makeClip,
  makeImage,
  type StepOutput,
  secondsField,
  type TaskContext,
  textField,
  wholeNumberField,
} from '@backline/contracts';
import { z } from 'zod';

const SHORTEST_PROMPT = 5;

const visualInput = z.object({
  prompt: textField(2500).optional().describe('What to show'),
  taskType: choiceField(z.enum(['text2image', 'text2video'], 'must be text2image or text2video.'))
    .default('text2image')
    .describe('text2image for a picture, text2video for a clip'),
  imageUrls: z
    .preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(z.string()).max(20))
    .optional()
    .describe("Reference pictures, of which the first four are used. One alone is a clip's first frame"),
  duration: secondsField({ min: 0.1, max: 15 }).default(5).describe("A clip's length, in seconds"),
  aspect: aspectField.default('16:9').describe('16:9, 9:16 or 1:1'),
  seed: wholeNumberField({ min: 0, max: 2 ** 31 - 1 })
    .default(0)
    .describe('Another seed gives another picture'),
  card: card.optional().describe('The text and palette of an offline card'),
});
type VisualInput = z.output<typeof visualInput>;

function reference(index: number): FileInput {
  return {
    description: 'A reference picture',
    mediaTypes: ['image/*'],
    urlIn: ({ imageUrls }) => [imageUrls].flat()[index],
  };
}

export const visualAgent = defineAgent({
  name: 'visual',
  title: 'Backline pictures and clips',
  description: 'Makes a picture, or a clip of a few seconds, from a prompt and reference pictures.',
  skills: [
    {
      id: 'image-generation',
      name: 'Picture',
      description: 'Makes a picture: taskType text2image.',
      tags: ['image'],
      examples: ['a lighthouse at dusk'],
    },
    {
      id: 'video-generation',
      name: 'Clip',
      description: 'Makes a clip: taskType text2video, with imageUrls and a duration.',
      tags: ['video'],
    },
  ],
  outputTypes: ['image/png', 'image/jpeg', 'video/mp4', 'application/json'],
  input: visualInput,
  files: Object.fromEntries(IMAGE_FIELDS.map((name, index) => [name, reference(index)])),
  estimate({ taskType, duration }, prices, files) {
    if (taskType === 'text2image') return prices.image;
    return prices.clip(duration) + (Object.keys(files).length === 1 ? 0 : prices.image);
  },
  run: makeVisual,
});

async function makeVisual(input: VisualInput, task: TaskContext<VisualInput>): Promise<AgentResult> {
  const { prompt = '', taskType, duration: seconds, aspect, seed } = input;
  if (lettersIn(prompt) < SHORTEST_PROMPT)
    await task.ask('prompt', 'What should the picture show? Describe it in a sentence.');
  const references = IMAGE_FIELDS.flatMap((name) => task.files[name] ?? []);
  const draw = (): Promise<StepOutput<typeof makeImage>> =>
    task.step(makeImage, { prompt, aspect, references, card: input.card, seed });
  if (taskType === 'text2image') return deliver(task, 'image', await draw());

  // A clip starts from one frame, so with none, or with several references, that frame is drawn first.
  const [only] = references;
  const keyframe = only && references.length === 1 ? { file: only, warnings: [] } : await draw();
  const clip = await task.step(makeClip, { prompt, aspect, image: keyframe.file, seconds, seed });
  return deliver(task, 'clip', { ...clip, warnings: [...keyframe.warnings, ...clip.warnings] });
}

function deliver(
  { id }: TaskContext<VisualInput>,
  kind: 'image' | 'clip',
  { file, ...facts }: StepOutput<typeof makeImage>,
): AgentResult {
  const { width, height, provider, warnings } = facts;
  const what = `A ${width}×${height} ${kind === 'image' ? 'picture' : 'clip'}`;
  return {
    summary: [
      `${what}, made ${provider === 'offline' ? 'offline' : `by ${provider}`}.`,
      ...warnings.map((warning) => `Warning: ${warning}`),
    ].join('\n'),
    artifacts: [
      fileArtifact(file, what, kind),
      dataArtifact('report', 'Its size, and who made it', { taskId: id, ...facts }),
    ],
  };
}
