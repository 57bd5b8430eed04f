import { defineAgent, z } from 'backline';
import { commandIn } from './commands.ts';
import { type Answer, converse, NAMELESS, type Task } from './converse.ts';
import { forget, memorySteps, recall, type Speaker } from './memory.ts';
import { lastWeek, weekText } from './week.ts';

const EMPTY = 'is empty. Say how you feel, or "show my week".';
const NOT_A_THERAPIST = 'I am a program, not a therapist.';
const FORGOTTEN =
  'I have deleted your check-ins, your journal and our conversation, with the tasks in which I read or answered them. ' +
  "This request remains, with your id. So does anything in your chat app, in this server's backups or at its model's provider.";

const id = z.string().regex(/^[^\p{Cc}\p{Cs}]{0,200}$/u, 'must be plain text of up to 200 characters.');

export default defineAgent({
  name: 'companion',
  title: 'Wellbeing companion',
  description: 'Keeps check-ins and a journal for each person. It is not a therapist.',
  skills: [{ examples: ['I feel anxious today, 4/10', 'Show my week', 'Forget me'] }],
  // Fields are also read from metadata, which is where Telex puts the two ids.
  input: z.object({
    message: z.string(EMPTY).trim().min(1, EMPTY),
    telex_user_id: id.optional().describe('Who is speaking. Without it, nothing is remembered'),
    telex_channel_id: id.optional().describe('The channel that will read the answer'),
  }),
  // Whoever revises a task must not become the person who sent it.
  uninherited: ['message', 'telex_user_id', 'telex_channel_id'],
  // A channel's lines are other people's too, and a copy in their tasks would outlive "forget me".
  keepsChat: false,
  steps: memorySteps,
  async run({ message, telex_user_id: person, telex_channel_id: channel }, task) {
    const speaker = person?.trim() ? { person, channel: channel || undefined } : undefined;
    const { paragraphs, data } = await answer(task, message, speaker);
    return {
      summary: [...paragraphs, NOT_A_THERAPIST].filter(Boolean).join('\n\n'),
      artifacts: [{ name: 'record', parts: [{ type: 'data', data }] }],
    };
  },
});

async function answer(task: Task, message: string, speaker: Speaker | undefined): Promise<Answer> {
  const command = commandIn(message);
  if (!command) return converse(task, message, speaker);
  if (!speaker) {
    const remains = 'I can neither show nor delete earlier messages: they remain as tasks on this server.';
    return { paragraphs: [NAMELESS, remains], data: { command, done: false } };
  }
  if (command === 'forget') {
    await task.step(forget, speaker);
    return { paragraphs: [FORGOTTEN], data: { command, done: true } };
  }
  const { entries, now } = await task.step(recall, speaker);
  const week = lastWeek(entries, now);
  return { paragraphs: [weekText(week)], data: { command, done: true, entries: week } };
}
